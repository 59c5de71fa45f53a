/**
 * The solver's speed under JMH, and its convergence on wide random rounds.
 * It uses the optimizer's public calls, as the pipeline does, and the figures' populations.
 */
@NullMarked
package io.wpcs.benchmarks.solver;

import org.jspecify.annotations.NullMarked;
