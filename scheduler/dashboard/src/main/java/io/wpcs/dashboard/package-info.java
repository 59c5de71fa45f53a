/**
 * The live dashboard: projections of the output topics, streamed to a page.
 * Uses the cluster, the records, the operator's list of sensors and the HTTP server.
 */
@NullMarked
package io.wpcs.dashboard;

import org.jspecify.annotations.NullMarked;
