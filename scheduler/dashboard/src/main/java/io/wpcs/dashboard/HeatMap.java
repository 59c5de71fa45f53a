package io.wpcs.dashboard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The access points on a grid of bounded size. If their ids are a common name with a row and a column, as in
 * {@code zone-3-7}, they keep those places. Otherwise they are in the order of their ids.
 *
 * @param placed whether the ids gave the places
 */
record HeatMap(int rows, int columns, boolean placed, List<Tile> tiles) {
    static final int MAX_SIDE = 24;
    private static final Pattern PLACE = Pattern.compile("(?s)(.*\\D)?(\\d{1,6})[-_](\\d{1,6})");

    /**
     * One access point, or neighbours added up.
     *
     * @param id of the one that serves the smallest share of its sensors
     * @param latencyMs the longest
     */
    record Tile(
            int row,
            int column,
            String id,
            int accessPoints,
            long sensors,
            long selected,
            long outOfReach,
            double reward,
            long latencyMs) {}

    private record Place(int row, int column, RoundFigures round) {}

    static HeatMap of(List<RoundFigures> rounds) {
        List<Place> named = named(rounds);
        return named.isEmpty() ? fold(inOrder(rounds), false) : fold(named, true);
    }

    /** None unless every id names a place. */
    private static List<Place> named(List<RoundFigures> rounds) {
        List<Place> places = new ArrayList<>();
        String common = null;
        for (RoundFigures round : rounds) {
            Matcher id = PLACE.matcher(round.id());
            if (!id.matches()) {
                return List.of();
            }
            String name = round.id().substring(0, id.start(2));
            if (common != null && !common.equals(name)) {
                return List.of();
            }
            common = name;
            places.add(new Place(Integer.parseInt(id.group(2)), Integer.parseInt(id.group(3)), round));
        }
        return places;
    }

    private static List<Place> inOrder(List<RoundFigures> rounds) {
        List<RoundFigures> sorted = rounds.stream()
                .sorted(Comparator.comparing(RoundFigures::id, NaturalOrder::compare))
                .toList();
        int perTile = Math.max(1, (int) Math.ceil((double) sorted.size() / (MAX_SIDE * MAX_SIDE)));
        int side = (int) Math.ceil(Math.sqrt(Math.ceil((double) sorted.size() / perTile)));
        List<Place> places = new ArrayList<>();
        for (int index = 0; index < sorted.size(); index++) {
            places.add(new Place(index / perTile / side, index / perTile % side, sorted.get(index)));
        }
        return places;
    }

    private static HeatMap fold(List<Place> places, boolean placed) {
        if (places.isEmpty()) {
            return new HeatMap(0, 0, false, List.of());
        }
        var rows = places.stream().mapToInt(Place::row).summaryStatistics();
        var columns = places.stream().mapToInt(Place::column).summaryStatistics();
        int rowStep = (rows.getMax() - rows.getMin()) / MAX_SIDE + 1;
        int columnStep = (columns.getMax() - columns.getMin()) / MAX_SIDE + 1;
        Map<Integer, List<RoundFigures>> byTile = new TreeMap<>();
        for (Place place : places) {
            int row = (place.row() - rows.getMin()) / rowStep;
            int column = (place.column() - columns.getMin()) / columnStep;
            byTile.computeIfAbsent(row * MAX_SIDE + column, key -> new ArrayList<>())
                    .add(place.round());
        }
        return new HeatMap(
                (rows.getMax() - rows.getMin()) / rowStep + 1,
                (columns.getMax() - columns.getMin()) / columnStep + 1,
                placed,
                byTile.entrySet().stream()
                        .map(tile -> tile(tile.getKey(), tile.getValue()))
                        .toList());
    }

    private static Tile tile(int index, List<RoundFigures> rounds) {
        RoundFigures worst = rounds.stream()
                .min(Comparator.comparingDouble(RoundFigures::shareServed).thenComparing(RoundFigures::id))
                .orElseThrow();
        return new Tile(
                index / MAX_SIDE,
                index % MAX_SIDE,
                worst.id(),
                rounds.size(),
                rounds.stream().mapToLong(RoundFigures::sensors).sum(),
                rounds.stream().mapToLong(RoundFigures::selected).sum(),
                rounds.stream().mapToLong(RoundFigures::outOfReach).sum(),
                rounds.stream().mapToDouble(RoundFigures::shownReward).sum(),
                rounds.stream().mapToLong(RoundFigures::latencyMs).max().orElse(0));
    }
}
