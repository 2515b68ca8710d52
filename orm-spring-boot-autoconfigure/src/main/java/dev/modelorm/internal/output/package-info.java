/** Reads properties by name, and decides how much of a model its output shows. */
@NullMarked
package dev.modelorm.internal.output;

import org.jspecify.annotations.NullMarked;
