package io.wpcs.load.feed;

import java.util.function.IntToLongFunction;

/**
 * Brings what the next access points need into the processor's cache, and changes nothing. For one thread.
 *
 * <p>A city's reports run through its access points in order, and each waits for memory several times in a row. In one
 * short loop the processor waits for many at once.
 */
public final class SiteLookahead {
    private static final int SITES = 64;

    private final int sites;
    private final IntToLongFunction read;
    private int until;
    private int last;

    /** Keeps the compiler from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private long checksum;

    /** @param read reads what an access point needs, and returns anything that depends on all of it */
    public SiteLookahead(int sites, IntToLongFunction read) {
        this.sites = sites;
        this.read = read;
    }

    /** Call it before each use of an access point. It reads ahead only while they come in order, and close together. */
    public void reach(int site) {
        if (site < last) {
            until = 0;
        } else if (site >= until && site - last < SITES / 8) {
            until = Math.min(site + SITES, sites);
            long sum = 0;
            for (int ahead = site; ahead < until; ahead++) {
                sum += read.applyAsLong(ahead);
            }
            checksum = sum;
        }
        last = site;
    }
}
