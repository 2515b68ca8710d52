/** All that differs between database engines. */
@NullMarked
package dev.modelorm.internal.dialect;

import org.jspecify.annotations.NullMarked;
