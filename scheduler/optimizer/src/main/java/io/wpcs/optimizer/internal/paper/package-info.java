/**
 * The fast solver of the paper's model, in which all beams are on at once.
 * Uses the model, and hands other rounds to the slots and to the bracketed solver.
 */
@NullMarked
package io.wpcs.optimizer.internal.paper;

import org.jspecify.annotations.NullMarked;
