package io.wpcs.optimizer;

/**
 * A stretch of time for which one beam points at one sensor.
 *
 * @param beam which beam, counted from 0
 * @param start in s from the start of charging
 * @param duration in s
 * @param power what the beam radiates, in W
 */
public record Slot(int beam, double start, double duration, double power) {}
