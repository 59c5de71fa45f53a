/**
 * The command that gives a deployment more partitions.
 * Uses the settings and the repartition operation.
 */
@NullMarked
package io.wpcs.app.repartition;

import org.jspecify.annotations.NullMarked;
