/** The interface through which a model's own methods reach the inside, so that no import points up. */
@NullMarked
package dev.modelorm.internal.bridge;

import org.jspecify.annotations.NullMarked;
