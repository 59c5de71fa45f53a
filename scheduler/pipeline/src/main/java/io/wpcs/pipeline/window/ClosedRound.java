package io.wpcs.pipeline.window;

/** A round that is ready to solve, with its access point's history once it is decided. */
public record ClosedRound(RoundSummary summary, SensorTable sensors, History history) {}
