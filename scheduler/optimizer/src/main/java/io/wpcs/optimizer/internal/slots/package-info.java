/**
 * The solver for real hardware: beam time, harvester curves and radios that draw power.
 * Uses the model.
 */
@NullMarked
package io.wpcs.optimizer.internal.slots;

import org.jspecify.annotations.NullMarked;
