/**
 * The closed loop: plans for devices that store energy, from what they deliver. {@code LoopPlanner} reads top to bottom.
 * Uses the planner's types and the optimizer's calculus.
 */
@NullMarked
package io.wpcs.planner.loop;

import org.jspecify.annotations.NullMarked;
