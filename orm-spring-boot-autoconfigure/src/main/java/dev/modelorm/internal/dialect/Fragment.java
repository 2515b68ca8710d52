package dev.modelorm.internal.dialect;

import java.util.List;

/** SQL text, with a driver value for each of its {@code ?} marks. */
public record Fragment(String sql, List<Object> values) {}
