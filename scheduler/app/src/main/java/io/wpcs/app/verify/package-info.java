/**
 * The {@code verify} command: an audit of the topics against the scheduler's promises.
 * It shares no logic with what it audits, so it may use neither the optimizer nor the round state machine.
 */
@NullMarked
package io.wpcs.app.verify;

import org.jspecify.annotations.NullMarked;
