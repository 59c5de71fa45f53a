package io.wpcs.dashboard.trouble;

import java.util.function.Supplier;

/** Makes a new {@link Judge} each time that a topic is read from its start. */
public record Judges(Supplier<Judge> settings, Supplier<Judge> profiles) {}
