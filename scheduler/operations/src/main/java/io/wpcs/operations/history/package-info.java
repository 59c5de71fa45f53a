/**
 * Reads the past back: a topic from its end, and decided rounds joined with their reports and decisions.
 * Uses the cluster, and the pipeline's settings and feedback.
 */
@NullMarked
package io.wpcs.operations.history;

import org.jspecify.annotations.NullMarked;
