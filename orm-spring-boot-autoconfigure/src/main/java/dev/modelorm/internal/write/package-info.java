/** Saves and deletes models, with their hooks, validation and events. */
@NullMarked
package dev.modelorm.internal.write;

import org.jspecify.annotations.NullMarked;
