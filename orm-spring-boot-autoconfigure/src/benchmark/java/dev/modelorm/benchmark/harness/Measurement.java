package dev.modelorm.benchmark.harness;

/** The time and the allocation of one operation. */
public record Measurement(Estimate micros, double bytes) {}
