/**
 * One partition's work, from bytes in to bytes out: decode, validate, window, solve, encode, restore.
 * Uses the optimizer and the schemas. It does no I/O and has no clock: time is an argument.
 */
@NullMarked
package io.wpcs.pipeline.rounds;

import org.jspecify.annotations.NullMarked;
