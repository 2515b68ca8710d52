/** Gives the library the application's beans and event listeners. */
@NullMarked
package dev.modelorm.internal.boot.context;

import org.jspecify.annotations.NullMarked;
