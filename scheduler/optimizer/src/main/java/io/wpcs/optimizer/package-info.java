/**
 * The model of wirelessly powered crowd sensing, its solvers and their certificate; start at {@link io.wpcs.optimizer.Optimizer}.
 * A plain library: it uses Commons Math alone, and no I/O, clock or threads.
 */
@NullMarked
package io.wpcs.optimizer;

import org.jspecify.annotations.NullMarked;
