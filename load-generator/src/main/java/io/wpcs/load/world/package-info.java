/**
 * Simulated wearables that store energy and carry out plans, and the channels to them. It does no I/O, and takes only
 * plain types from the planner, so that it cannot share a mistake with the planner's estimates.
 */
@NullMarked
package io.wpcs.load.world;

import org.jspecify.annotations.NullMarked;
