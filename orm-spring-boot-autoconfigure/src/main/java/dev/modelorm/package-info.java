/** The entry points: {@link dev.modelorm.ModelManager} and {@link dev.modelorm.Database}. */
@NullMarked
package dev.modelorm;

import org.jspecify.annotations.NullMarked;
