package dev.modelorm.benchmark.harness;

/** A contender beside its baseline, and how many times as long it took. */
public record Comparison(Measurement baseline, Measurement contender, Estimate ratio) {}
