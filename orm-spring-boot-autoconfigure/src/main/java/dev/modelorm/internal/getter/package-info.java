/** Finds the property that a getter reference or a lambda names. */
@NullMarked
package dev.modelorm.internal.getter;

import org.jspecify.annotations.NullMarked;
