/**
 * What a round is decided under: the scheduler's rules and limits, and each access point's own settings.
 * Uses the optimizer and the schemas, and no stage.
 */
@NullMarked
package io.wpcs.pipeline.settings;

import org.jspecify.annotations.NullMarked;
