package io.wpcs.pipeline.rounds;

/** A round that is ready to solve, with its access point's history once it is decided. */
record ClosedRound(RoundSummary summary, SensorTable sensors, History history) {}
