/**
 * The edge of the planner: checks records and turns them into its types, and turns its plans into records.
 * Uses the planner and the schemas, and no Kafka client.
 */
@NullMarked
package io.wpcs.records;

import org.jspecify.annotations.NullMarked;
