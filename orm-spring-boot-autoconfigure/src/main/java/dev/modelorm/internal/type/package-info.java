/** How each Java type is converted, compared and stored. */
@NullMarked
package dev.modelorm.internal.type;

import org.jspecify.annotations.NullMarked;
