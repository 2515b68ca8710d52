/** Reads and writes models with Jackson. */
@NullMarked
package dev.modelorm.internal.json;

import org.jspecify.annotations.NullMarked;
