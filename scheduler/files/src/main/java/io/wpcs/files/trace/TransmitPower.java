package io.wpcs.files.trace;

import io.wpcs.files.BadInputException;
import io.wpcs.files.PowerUnit;
import io.wpcs.files.Row;
import io.wpcs.files.Table;

/**
 * The power with which a trace's signals were sent: one for the file, or each row's own.
 *
 * @param column {@link TraceColumns#NONE} if all rows have {@code fixedDbm}
 * @param understood where it comes from, to follow "transmit power"
 */
record TransmitPower(int column, PowerUnit unit, double fixedDbm, String understood) {
    static final double MOST_DBM = 100;

    /** No radio sends with less. A beacon's "txPower" is often its RSSI at 1 m, about -59 dBm. */
    private static final double WEAKEST_RADIO_DBM = -45;

    /** The option overrides a column that was found by its name. */
    static TransmitPower of(Table table, int column, TraceOptions options) {
        Double given = options.transmitPowerDbm;
        if (given == null && column != TraceColumns.NONE) {
            // A name that is only recognized with its unit, such as txpowermw, has no word break before it.
            PowerUnit unit = PowerUnit.statedBy(
                            table.name(column).replaceFirst("(?i)power|pwr|level|txp(?!ow)|ptx|eirp", "$0 "))
                    .orElse(PowerUnit.DBM);
            return new TransmitPower(column, unit, 0, "in column " + (column + 1) + ", in " + unit.symbol());
        }
        double dbm = given == null ? 0 : given;
        if (Double.isNaN(dbm) || Math.abs(dbm) > MOST_DBM) {
            throw new BadInputException("--transmit-power-dbm must be from -100 to 100, not " + dbm);
        }
        String overridden = column == TraceColumns.NONE ? "" : ", in place of column " + (column + 1);
        return new TransmitPower(TraceColumns.NONE, PowerUnit.DBM, dbm, dbm + " dBm" + overridden);
    }

    double dbm(Row row) {
        if (column == TraceColumns.NONE) {
            return fixedDbm;
        }
        double dbm = unit.toDbm(unit.read(row, column));
        if (Double.isFinite(dbm) && dbm < WEAKEST_RADIO_DBM) {
            throw row.error(
                    column,
                    row.text(column) + " is too weak for a transmit power, and may be a beacon's RSSI at 1 m;"
                            + " give the real power with --transmit-power-dbm");
        }
        return dbm;
    }
}
