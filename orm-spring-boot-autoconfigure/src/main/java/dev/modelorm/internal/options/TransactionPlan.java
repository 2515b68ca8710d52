package dev.modelorm.internal.options;

import java.time.Duration;

/** A transaction's options as the user stated them. */
public record TransactionPlan(int isolation, boolean readOnly, int retries, Duration backOff) {}
