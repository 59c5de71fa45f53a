/**
 * Checks the topics against the scheduler's promises, with mathematics and a reader of its own.
 * Uses the cluster and the schemas, and neither the optimizer nor the pipeline.
 */
@NullMarked
package io.wpcs.audit;

import org.jspecify.annotations.NullMarked;
