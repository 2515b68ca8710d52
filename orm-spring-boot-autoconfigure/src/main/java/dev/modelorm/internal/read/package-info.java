/** Compiles queries to statements, and turns their rows into models. */
@NullMarked
package dev.modelorm.internal.read;

import org.jspecify.annotations.NullMarked;
