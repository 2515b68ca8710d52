/** Sets properties by name, from code and from input that is not trusted. */
@NullMarked
package dev.modelorm.internal.input;

import org.jspecify.annotations.NullMarked;
