package io.wpcs.files;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A unit in which a column may give a power. */
@SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
public enum PowerUnit {
    DBM(0, "dBm"),
    DBW(30, "dBW"),
    W(30, "W", "watts", "watt"),
    MW(0, "mW", "milliwatts"),
    UW(-30, "uW", "µW", "μW", "microwatts"),
    NW(-60, "nW"),
    PW(-90, "pW");

    private final double dbmOfUnit;
    private final List<String> spellings;

    PowerUnit(double dbmOfUnit, String... spellings) {
        this.dbmOfUnit = dbmOfUnit;
        this.spellings = List.of(spellings);
    }

    /** The unit at the end of a column's name or of a cell: {@code level_dbm}, {@code Pin (mW)}, {@code -12 dBm}. */
    public static Optional<PowerUnit> statedBy(String text) {
        // Nothing tells where the unit starts in PinW or PinmW.
        if (text.matches(".*\\p{L}[munpµμ]W\\W*")) {
            return Optional.empty();
        }
        return Arrays.stream(values())
                .filter(unit -> unit.spellings.stream().anyMatch(spelling -> Names.endsWithWord(text, spelling)))
                .findFirst();
    }

    /** Every way to write a unit. */
    public static List<String> spellings() {
        return Arrays.stream(values()).flatMap(unit -> unit.spellings.stream()).toList();
    }

    public String symbol() {
        return spellings.get(0);
    }

    /** Not finite if a power in watts is not above 0. */
    public double toDbm(double value) {
        return (this == DBM || this == DBW ? value : 10 * Math.log10(value)) + dbmOfUnit;
    }

    /** A cell's number, which this unit may follow. */
    public double read(Row row, int column) {
        return row.number(column, spellings);
    }
}
