/** Finds the application's models and repositories, and registers them. */
@NullMarked
package dev.modelorm.internal.boot.scan;

import org.jspecify.annotations.NullMarked;
