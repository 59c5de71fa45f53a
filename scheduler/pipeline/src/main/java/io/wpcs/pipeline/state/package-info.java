/**
 * What a partition stores in the state topic, and how a new owner reads it back.
 * Uses the stages. It does no I/O.
 */
@NullMarked
package io.wpcs.pipeline.state;

import org.jspecify.annotations.NullMarked;
