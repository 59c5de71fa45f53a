/**
 * The slow solvers that cannot diverge: the paper's bisection, and the fast solver's fallback.
 * Uses the model and Commons Math.
 */
@NullMarked
package io.wpcs.optimizer.internal.bracketed;

import org.jspecify.annotations.NullMarked;
