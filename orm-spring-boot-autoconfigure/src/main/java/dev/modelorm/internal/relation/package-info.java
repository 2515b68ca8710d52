/** Loads relations, lazily and eagerly, for many models at once. */
@NullMarked
package dev.modelorm.internal.relation;

import org.jspecify.annotations.NullMarked;
