/** What the public classes need from the inside, declared beneath them so that no import points up. */
@NullMarked
package dev.modelorm.internal.bridge;

import org.jspecify.annotations.NullMarked;
