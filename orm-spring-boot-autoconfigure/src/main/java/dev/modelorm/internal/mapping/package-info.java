/** A model class read once into an immutable description, and access to its fields and state. */
@NullMarked
package dev.modelorm.internal.mapping;

import org.jspecify.annotations.NullMarked;
