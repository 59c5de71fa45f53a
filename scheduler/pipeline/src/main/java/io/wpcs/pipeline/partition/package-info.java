/**
 * One partition's owner, which joins the stages and the state: events in, records out.
 * Uses every package of the pipeline but kafka. It does no I/O.
 */
@NullMarked
package io.wpcs.pipeline.partition;

import org.jspecify.annotations.NullMarked;
