/** Reads and checks the settings under {@code orm}. */
@NullMarked
package dev.modelorm.internal.boot.settings;

import org.jspecify.annotations.NullMarked;
