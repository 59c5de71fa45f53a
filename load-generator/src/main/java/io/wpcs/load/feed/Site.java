package io.wpcs.load.feed;

/**
 * An access point of a feed.
 *
 * @param roundOffsetMs how long after the unshifted rounds its own start
 */
public record Site(String accessPointId, long roundOffsetMs) {
    /** The same access point, with this text before its id. */
    public Site prefixed(String prefix) {
        return new Site(prefix + accessPointId, roundOffsetMs);
    }
}
