package io.wpcs.pipeline.window;

import io.wpcs.cluster.Position;

/**
 * A partition's own state. It is stored with every transaction, so the position outlives the group's offsets.
 *
 * @param forgottenUntil the end of the newest round of any access point that has been forgotten
 */
public record Checkpoint(Origin origin, Position position, long forgottenUntil) {}
