/**
 * Input that the scheduler did not use: rejected feedback, and ignored settings and profiles.
 * Uses the cluster, the schemas and the projections.
 */
@NullMarked
package io.wpcs.dashboard.trouble;

import org.jspecify.annotations.NullMarked;
