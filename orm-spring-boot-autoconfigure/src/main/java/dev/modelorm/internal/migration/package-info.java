/** Compares models with tables, and writes the steps from one to the other. */
@NullMarked
package dev.modelorm.internal.migration;

import org.jspecify.annotations.NullMarked;
