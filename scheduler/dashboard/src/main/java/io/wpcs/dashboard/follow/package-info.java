/**
 * Following Kafka for as long as someone looks: projections, their threads, and the updates that they publish.
 * Uses the cluster and the schemas.
 */
@NullMarked
package io.wpcs.dashboard.follow;

import org.jspecify.annotations.NullMarked;
