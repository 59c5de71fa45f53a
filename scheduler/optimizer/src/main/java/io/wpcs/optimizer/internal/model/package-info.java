/**
 * What every solver works with: a round's constants, one sensor's costs and their tangent, the plan and its certificate.
 * Uses the API's quantities, and the timetable of the slots.
 */
@NullMarked
package io.wpcs.optimizer.internal.model;

import org.jspecify.annotations.NullMarked;
