/**
 * First stage: decodes a record, and judges its ids, quantities and timestamp.
 * Uses settings. It does no I/O and has no clock.
 */
@NullMarked
package io.wpcs.pipeline.feedback;

import org.jspecify.annotations.NullMarked;
