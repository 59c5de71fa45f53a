package io.wpcs.load.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SiteLookaheadTest {
    private static final int SITES = 1000;

    private final List<Integer> read = new ArrayList<>();
    private final SiteLookahead lookahead = new SiteLookahead(SITES, site -> read.add(site) ? 1 : 0);

    @Test
    void aPassInOrderReadsEachAccessPointOnceBeforeItsUse() {
        for (int site = 0; site < SITES; site++) {
            lookahead.reach(site);
            assertThat(read).contains(site);
        }

        assertThat(read).isEqualTo(IntStream.range(0, SITES).boxed().toList());
    }

    @Test
    void theNextPassReadsThemAgain() {
        IntStream.range(0, 2 * SITES).forEach(step -> lookahead.reach(step % SITES));

        assertThat(read).filteredOn(site -> site == SITES - 1).hasSize(2);
    }

    @Test
    void scatteredAccessPointsCostNothing() {
        IntStream.range(1, SITES).forEach(step -> lookahead.reach(step * 377 % SITES));

        assertThat(read).isEmpty();
    }
}
