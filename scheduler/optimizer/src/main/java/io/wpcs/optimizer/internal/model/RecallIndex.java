package io.wpcs.optimizer.internal.model;

import java.util.Arrays;

/**
 * Finds sensors in a warm start by the hashes of their ids. While they come in the old order that takes one comparison
 * each; the first that does not has a table built. A wrong or missed match only costs time.
 */
public final class RecallIndex {
    public static final int UNKNOWN = -1;

    /** Keeps a look-up short even if many ids share a hash. */
    private static final int MAX_PROBES = 16;

    private int[] hashes = new int[0];
    private int[] table = new int[0];
    private int tableBits;
    private int next;

    public void open(Recall start) {
        hashes = start.idHashes();
        tableBits = 0;
        next = 0;
    }

    /** The sensor's place in the warm start, or {@link #UNKNOWN}. */
    public int find(int hash) {
        if (next < hashes.length && hashes[next] == hash) {
            return next++;
        }
        if (hashes.length == 0) {
            return UNKNOWN;
        }
        if (tableBits == 0) {
            index();
        }
        int found = table[slotOf(hash)];
        if (found == UNKNOWN || hashes[found] != hash) {
            return UNKNOWN;
        }
        next = found + 1;
        return found;
    }

    private void index() {
        tableBits = Integer.SIZE - Integer.numberOfLeadingZeros(hashes.length) + 1;
        if (table.length < 1 << tableBits) {
            table = new int[1 << tableBits];
        }
        Arrays.fill(table, 0, 1 << tableBits, UNKNOWN);
        for (int j = 0; j < hashes.length; j++) {
            table[slotOf(hashes[j])] = j;
        }
    }

    /** Fibonacci hashing with linear probing: the slot that holds this hash, or where it would go. */
    private int slotOf(int hash) {
        int slot = (hash * 0x9E3779B9) >>> (Integer.SIZE - tableBits);
        for (int probe = 0; probe < MAX_PROBES && table[slot] != UNKNOWN && hashes[table[slot]] != hash; probe++) {
            slot = (slot + 1) & ((1 << tableBits) - 1);
        }
        return slot;
    }
}
