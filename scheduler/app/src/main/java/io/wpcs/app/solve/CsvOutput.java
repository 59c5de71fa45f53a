package io.wpcs.app.solve;

import io.wpcs.optimizer.Allocation;
import java.io.PrintWriter;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Prints a row for each sensor, which ends with its round's figures. */
final class CsvOutput implements Consumer<SolvedRound> {
    private static final String HEADER =
            "accessPointId,roundStart,sensorId,beamPower,sensedBits,compressionRatio,sensingTime,"
                    + "compressionTime,transmitTime,transmitPower,energyReward,priority,lambda,reward,upperBound";
    private static final Pattern FORMULA = Pattern.compile("[\t\r\n]|\\h*[-=+@＝＋－＠]");

    private final PrintWriter out;
    private boolean first = true;

    CsvOutput(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void accept(SolvedRound solved) {
        if (first) {
            out.append(HEADER).append('\n');
        }
        first = false;
        for (Allocation allocation : solved.solution().allocations()) {
            out.append(CSVFormat.DEFAULT.format(
                            asText(solved.round().accessPointId()),
                            solved.telemetry().getRoundStart().toEpochMilli(),
                            asText(allocation.sensorId()),
                            allocation.beamPower(),
                            allocation.sensedBits(),
                            allocation.compressionRatio(),
                            allocation.sensingTime(),
                            allocation.compressionTime(),
                            allocation.transmitTime(),
                            allocation.transmitPower(),
                            allocation.energyReward(),
                            allocation.priority(),
                            solved.solution().lambda(),
                            solved.solution().reward(),
                            solved.solution().upperBound()))
                    .append('\n');
        }
    }

    /** A leading apostrophe keeps a spreadsheet from running the id as a formula. */
    private static String asText(String id) {
        return FORMULA.matcher(id).lookingAt() ? "'" + id : id;
    }
}
