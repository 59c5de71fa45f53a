package io.wpcs.files.profile;

import io.wpcs.files.Names;
import io.wpcs.files.PowerUnit;
import io.wpcs.files.Row;
import io.wpcs.files.RowFilter;
import io.wpcs.files.RowNotes;
import io.wpcs.files.Table;
import io.wpcs.files.TextFile;
import io.wpcs.optimizer.Harvester;
import io.wpcs.optimizer.InvalidQuantityException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads a harvester's curve from a table, as a lab or a datasheet gives it. Any doubt is a refusal that names its option. */
final class CurveFile {
    /** A meter's offset makes an idle harvester read a little below 0. */
    private static final double LOWEST_BENCH_EFFICIENCY = -0.05;

    private static final List<String> PERCENT_SIGN = List.of("%");
    private static final List<String> HERTZ = List.of("kHz", "MHz", "GHz", "Hz");

    private final Table table;
    private final CurveOptions options;
    private final CurveColumns columns;
    private final RowNotes rowNotes = new RowNotes();

    private CurveFile(Table table, CurveOptions options) {
        this.table = table;
        this.options = options;
        this.columns = CurveColumns.find(table, options);
    }

    /** @param notes is told how the file was understood, and what was changed or left out */
    static Harvester read(TextFile file, CurveOptions options, Consumer<String> notes) {
        Table table = Table.read(file, CurveColumns::isKnown);
        return new CurveFile(table, options).read(note -> notes.accept(file.name() + ": " + note));
    }

    private Harvester read(Consumer<String> notes) {
        List<Row> rows = rows();
        List<Row> chosen = atOneFrequency(rows);
        // The other frequencies' rows are evidence of the units too.
        EfficiencyUnit efficiencyUnit = efficiencyUnit(rows);
        Optional<PowerUnit> inputUnit = inputUnit(rows);
        Map<Double, DoubleSummaryStatistics> byInput = new TreeMap<>();
        chosen.forEach(row -> add(row, inputUnit, efficiencyUnit, byInput));
        List<Harvester.Point> points = new ArrayList<>();
        byInput.forEach((dbm, measured) -> points.add(new Harvester.Point(
                dbm, options.repeats == CurveOptions.Repeats.MEAN ? measured.getAverage() : measured.getMin())));
        if (points.stream().allMatch(point -> point.efficiency() == 0)) {
            throw table.error("no efficiency is above 0, so this harvester would never turn on");
        }
        Harvester harvester = checked(points);
        notes.accept(String.format(
                Locale.ROOT,
                "%d points from %.4g to %.4g dBm, at best %.1f%%; input in column %d (%s), efficiency in column %d (%s)",
                points.size(),
                points.get(0).inputDbm(),
                points.get(points.size() - 1).inputDbm(),
                100
                        * points.stream()
                                .mapToDouble(Harvester.Point::efficiency)
                                .max()
                                .orElseThrow(),
                columns.input() + 1,
                inputUnit.map(PowerUnit::symbol).orElse("each cell's unit"),
                columns.efficiency() + 1,
                efficiencyUnit.name().toLowerCase(Locale.ROOT)));
        rowNotes.sentences().forEach(notes);
        return harvester;
    }

    private Harvester checked(List<Harvester.Point> points) {
        try {
            return Harvester.of(points);
        } catch (InvalidQuantityException e) {
            throw table.error(String.valueOf(e.getMessage()));
        }
    }

    private List<Row> rows() {
        RowFilter wanted = new RowFilter(table, options.where);
        List<Row> rows = new ArrayList<>();
        if (table.header().isEmpty()) {
            table.skippedLines().forEach(line -> rowNotes.add(line, "skipped # line(s) above the table"));
        }
        for (Row row = table.next(); row != null; row = table.next()) {
            row.requireWithinHeader();
            if (!wanted.test(row)) {
                continue;
            }
            if (row.hasNoValue(columns.input()) || row.hasNoValue(columns.efficiency())) {
                rowNotes.add(row.line(), "left out # row(s) where a value is missing");
            } else {
                rows.add(row);
            }
        }
        if (rows.isEmpty()) {
            throw table.error("holds no points" + (options.where.isEmpty() ? "" : " with " + options.where));
        }
        return rows;
    }

    private List<Row> atOneFrequency(List<Row> rows) {
        if (columns.frequency().isEmpty()) {
            return rows;
        }
        int column = columns.frequency().getAsInt();
        Map<Double, List<Row>> byFrequency = rows.stream()
                .collect(Collectors.groupingBy(row -> row.number(column, HERTZ), TreeMap::new, Collectors.toList()));
        String present = byFrequency.keySet().stream().map(CurveFile::plain).collect(Collectors.joining(", "));
        Double wanted = options.frequency;
        if (wanted == null && byFrequency.size() > 1) {
            throw table.error("holds curves at several frequencies (" + table.name(column) + " is " + present
                    + "); choose one with --frequency");
        }
        List<Row> chosen = wanted == null ? rows : byFrequency.get(wanted);
        if (chosen == null) {
            throw table.error("--frequency must be one of the file's: " + table.name(column) + " is " + present);
        }
        return chosen;
    }

    private EfficiencyUnit efficiencyUnit(List<Row> rows) {
        int column = columns.efficiency();
        if (Names.endsWithWord(table.name(column), "dB")) {
            throw table.headerError(column, "the efficiency must be a fraction or in percent, not in dB");
        }
        double[] values = rows.stream()
                .mapToDouble(row -> row.number(column, PERCENT_SIGN))
                .toArray();
        // Public bench data has this column, and is in percent even where it stays below 1.
        boolean benchData =
                table.column("level_dbm").isPresent() && columns.frequency().isPresent();
        return Optional.ofNullable(options.efficiencyUnit)
                .or(() -> EfficiencyUnit.statedBy(table.name(column)))
                .or(() -> Optional.of(EfficiencyUnit.PERCENT)
                        .filter(unit -> rows.stream().allMatch(this::hasPercentSign)))
                .or(() -> EfficiencyUnit.shownBy(values)
                        .filter(unit -> unit == EfficiencyUnit.PERCENT || !benchData)
                        .filter(unit -> rows.stream().noneMatch(this::hasPercentSign)))
                .orElseThrow(() -> table.error("the efficiencies in column " + (column + 1)
                        + " may be fractions or in percent; give --efficiency-unit percent or fraction"));
    }

    private boolean hasPercentSign(Row row) {
        return row.text(columns.efficiency()).endsWith("%");
    }

    /** Empty if every cell has its own. No power in watts is negative. */
    private Optional<PowerUnit> inputUnit(List<Row> rows) {
        int column = columns.input();
        Optional<PowerUnit> stated =
                Optional.ofNullable(options.inputUnit).or(() -> PowerUnit.statedBy(table.name(column)));
        if (stated.isPresent()
                || rows.stream()
                        .allMatch(row -> PowerUnit.statedBy(row.text(column)).isPresent())) {
            return stated;
        }
        if (rows.stream().noneMatch(row -> row.number(column, PowerUnit.spellings()) < 0)) {
            throw table.error("the input in column " + (column + 1)
                    + " does not show its unit; give --input-unit dBm, W, mW or uW");
        }
        return Optional.of(PowerUnit.DBM);
    }

    private void add(
            Row row,
            Optional<PowerUnit> inputUnit,
            EfficiencyUnit efficiencyUnit,
            Map<Double, DoubleSummaryStatistics> byInput) {
        PowerUnit unit = PowerUnit.statedBy(row.text(columns.input()))
                .or(() -> inputUnit)
                .orElseThrow();
        double dbm = unit.toDbm(unit.read(row, columns.input())) + 0.0;
        if (Double.isNaN(dbm)) {
            throw row.error(
                    columns.input(), "a power in " + unit.symbol() + " cannot be negative; try --input-unit dBm");
        }
        double efficiency = (hasPercentSign(row) ? EfficiencyUnit.PERCENT : efficiencyUnit)
                .toFraction(row.number(columns.efficiency(), PERCENT_SIGN));
        if (Double.isInfinite(dbm)) {
            rowNotes.add(row.line(), "left out # row(s) with no input power");
        } else if (isPossible(row, efficiency)) {
            if (efficiency < 0) {
                rowNotes.add(row.line(), "took # slightly negative value(s) of the efficiency for 0");
            }
            DoubleSummaryStatistics measured = byInput.computeIfAbsent(dbm, first -> new DoubleSummaryStatistics());
            measured.accept(Math.max(0, efficiency));
            if (measured.getMin() != measured.getMax() && options.repeats == null) {
                throw row.error(
                        columns.input(),
                        "an earlier row has another efficiency at this input; pick one curve with --where COLUMN=VALUE,"
                                + " or give --repeats lowest or mean");
            }
        }
    }

    private boolean isPossible(Row row, double efficiency) {
        if (efficiency >= LOWEST_BENCH_EFFICIENCY && efficiency <= 1) {
            return true;
        }
        if (!options.dropImpossible) {
            throw row.error(
                    columns.efficiency(),
                    String.format(Locale.ROOT, "an efficiency of %.1f%% is impossible;", 100 * efficiency)
                            + " check --efficiency-unit, or leave such rows out with --drop-impossible");
        }
        rowNotes.add(row.line(), "left out # row(s) with an impossible efficiency");
        return false;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
