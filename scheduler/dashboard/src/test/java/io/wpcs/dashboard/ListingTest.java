package io.wpcs.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ListingTest {
    private static final Listing<String> LISTING =
            new Listing<>(id -> id, Listing.ID, Map.of("length", String::length), Map.of());
    private static final List<String> SIXTY =
            IntStream.range(0, 60).mapToObj(n -> "ap-" + (60 - n)).toList();

    private static Listing.Page<String> page(String query, List<String> rows) {
        return LISTING.select(Query.of("/?" + query)).page(rows);
    }

    @Test
    void idsAreInTheOrderThatPeopleCount() {
        assertThat(page("", List.of("ap-10-2", "b", "ap-10", "ap-9", "ap-10-10", "ap-19", "ap-100"))
                        .rows())
                .containsExactly("ap-9", "ap-10", "ap-10-2", "ap-10-10", "ap-19", "ap-100", "b");
    }

    @Test
    void theOrderOfIdsIsTotal() {
        Random random = new Random(1);
        List<String> sorted = Stream.generate(() -> random.ints(random.nextInt(6), 0, 5)
                        .mapToObj(index -> "019-a".substring(index, index + 1))
                        .collect(Collectors.joining()))
                .distinct()
                .limit(600)
                .sorted(NaturalOrder::compare)
                .toList();

        for (int i = 0; i < sorted.size(); i++) {
            String id = sorted.get(i);
            assertThat(sorted.subList(i + 1, sorted.size()))
                    .allMatch(later -> NaturalOrder.compare(id, later) < 0 && NaturalOrder.compare(later, id) > 0);
        }
    }

    @Test
    void aColumnDescendsByDefaultWithTiesById() {
        assertThat(page("sort=length", List.of("b", "cc", "a")).rows()).containsExactly("cc", "a", "b");
        assertThat(page("sort=length&order=asc", List.of("b", "cc", "a")).rows())
                .containsExactly("a", "b", "cc");
    }

    @Test
    void aSearchIsLiteralAndIgnoresCase() {
        var page = page("search=+A.*+", List.of("xa.*", "abc", "A.*y"));

        assertThat(page.rows()).containsExactly("A.*y", "xa.*");
        assertThat(page.matches()).isEqualTo(2);
        assertThat(page.total()).isEqualTo(3);
    }

    @Test
    void aPagePastTheEndIsTheLastOne() {
        assertThat(page("page=2", SIXTY).rows()).hasSize(25).startsWith("ap-26");
        assertThat(page("page=999999999", SIXTY).rows()).hasSize(10).startsWith("ap-51");
        assertThat(page("page=2", List.of()).number()).isOne();
    }

    @Test
    void nonsenseGivesTheDefaults() {
        assertThat(page("page=-1&sort=colour&order=sideways&only=some", SIXTY)).isEqualTo(page("", SIXTY));
    }
}
