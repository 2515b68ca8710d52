/** Migrates, creates and checks tables at start-up. */
@NullMarked
package dev.modelorm.internal.boot.schema;

import org.jspecify.annotations.NullMarked;
