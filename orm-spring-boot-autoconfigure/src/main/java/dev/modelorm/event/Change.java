package dev.modelorm.event;

import org.jspecify.annotations.Nullable;

/**
 * One property's value before and after a write. Both are copies, which later edits of the model do not reach.
 *
 * @param before null for a row that is new
 * @param after null for a row that is gone
 */
public record Change(@Nullable Object before, @Nullable Object after) {}
