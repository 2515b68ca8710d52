/** The values behind the public option builders, in a form that the inside can read. */
@NullMarked
package dev.modelorm.internal.options;

import org.jspecify.annotations.NullMarked;
