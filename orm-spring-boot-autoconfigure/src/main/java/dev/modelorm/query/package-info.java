/** Immutable, typed queries. */
@NullMarked
package dev.modelorm.query;

import org.jspecify.annotations.NullMarked;
