package io.wpcs.dashboard;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * How the rows of a table are searched, sorted and paged. It forgives a query that makes no sense, which comes from an
 * edited or outdated link, by using its defaults.
 *
 * @param defaultSort {@link #ID}, which ascends by default, or one of the columns, which descend
 * @param filters what the parameter {@code only} may name
 */
record Listing<T>(
        Function<T, String> id,
        String defaultSort,
        Map<String, ToDoubleFunction<T>> columns,
        Map<String, Predicate<T>> filters) {
    static final String ID = "id";
    static final int PAGE_SIZE = 25;

    /**
     * Some rows.
     *
     * @param number of the page, from 1
     * @param first index of its first row among the matches, from 0
     */
    record Page<T>(List<T> rows, int number, int first, int matches, int total, String sort, boolean descending) {}

    Selection<T> select(Query query) {
        String asked = query.get("sort", defaultSort);
        String sort = asked.equals(ID) || columns.containsKey(asked) ? asked : defaultSort;
        boolean descending =
                query.get("order", sort.equals(ID) ? "asc" : "desc").equals("desc");
        String page = query.get("page", "");
        return new Selection<>(
                this,
                query.get("search", "").strip().toLowerCase(Locale.ROOT),
                filters.getOrDefault(query.get("only", ""), row -> true),
                sort,
                descending,
                page.matches("[1-9][0-9]{0,8}") ? Integer.parseInt(page) : 1);
    }

    /** What one viewer asked for. A page past the end gives the last one. */
    record Selection<T>(
            Listing<T> listing, String search, Predicate<T> filter, String sort, boolean descending, int number) {
        Page<T> page(List<T> all) {
            List<T> matches = all.stream()
                    .filter(filter)
                    .filter(this::matches)
                    .sorted(order())
                    .toList();
            int index = Math.min(number - 1, Math.max(0, matches.size() - 1) / PAGE_SIZE);
            int first = index * PAGE_SIZE;
            List<T> rows = matches.subList(first, Math.min(matches.size(), first + PAGE_SIZE));
            return new Page<>(rows, index + 1, first, matches.size(), all.size(), sort, descending);
        }

        private boolean matches(T row) {
            return search.isEmpty()
                    || listing.id().apply(row).toLowerCase(Locale.ROOT).contains(search);
        }

        private Comparator<T> order() {
            Comparator<T> byId = Comparator.comparing(listing.id(), NaturalOrder::compare);
            ToDoubleFunction<T> column = listing.columns().get(sort);
            Comparator<T> ascending = column == null ? byId : Comparator.comparingDouble(column);
            return (descending ? ascending.reversed() : ascending).thenComparing(byId);
        }
    }
}
