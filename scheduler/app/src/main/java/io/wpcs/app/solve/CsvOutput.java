package io.wpcs.app.solve;

import io.wpcs.app.command.Spreadsheet;
import io.wpcs.files.BadInputException;
import io.wpcs.optimizer.Allocation;
import io.wpcs.optimizer.Slot;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;

/**
 * Prints a row for each sensor, which ends with its round's figures and, if any round has beams, its slots. The header
 * must know that, so where a later round may still bring beams, the first rows are held back.
 */
final class CsvOutput implements RoundOutput {
    private static final String HEADER =
            "accessPointId,roundStart,sensorId,beamPower,sensedBits,compressionRatio,sensingTime,"
                    + "compressionTime,transmitTime,transmitPower,energyReward,priority,lambda,reward,upperBound";

    /** The most that the optimizer gives one sensor. */
    private static final int MOST_SLOTS = 3;

    private static final String SLOT_HEADER = IntStream.rangeClosed(1, MOST_SLOTS)
            .mapToObj(slot -> ",slot#Beam,slot#Start,slot#Duration,slot#Power".replace("#", String.valueOf(slot)))
            .collect(Collectors.joining("", ",outOfReach", ""));
    private static final String NO_SLOTS = SLOT_HEADER.replaceAll("[^,]", "");
    private static final int MOST_HELD_ROWS = 50_000;

    private final PrintWriter out;
    private final List<String> held = new ArrayList<>();
    private boolean sawRound;
    private boolean sawSlots;
    private boolean started;

    CsvOutput(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void print(SolvedRound solved) {
        sawRound = true;
        List<Allocation> allocations = solved.plan().allocations();
        if (!solved.hasSlots()) {
            allocations.forEach(allocation -> held.add(row(solved, allocation)));
            if (started || !solved.source().ownSettings() || held.size() > MOST_HELD_ROWS) {
                release();
            }
            return;
        }
        if (started && !sawSlots) {
            throw new BadInputException("the CSV has begun without the columns of slots, which a later round needs;"
                    + " put a round with beams first, or use --format json");
        }
        sawSlots = true;
        release();
        allocations.forEach(allocation ->
                out.append(row(solved, allocation)).append(slots(allocation)).append('\n'));
    }

    @Override
    public void close() {
        if (sawRound) {
            release();
        }
    }

    private void release() {
        if (!started) {
            out.append(HEADER).append(sawSlots ? SLOT_HEADER : "").append('\n');
        }
        started = true;
        held.forEach(row -> out.append(row).append(sawSlots ? NO_SLOTS : "").append('\n'));
        held.clear();
    }

    private static String row(SolvedRound solved, Allocation allocation) {
        return CSVFormat.DEFAULT.format(
                Spreadsheet.noFormula(solved.round().accessPointId()),
                solved.round().start(),
                Spreadsheet.noFormula(allocation.sensorId()),
                allocation.beamPower(),
                allocation.sensedBits(),
                allocation.compressionRatio(),
                allocation.sensingTime(),
                allocation.compressionTime(),
                allocation.transmitTime(),
                allocation.transmitPower(),
                allocation.energyReward(),
                allocation.priority(),
                solved.plan().lambda(),
                solved.plan().reward(),
                solved.plan().upperBound());
    }

    private static String slots(Allocation allocation) {
        StringBuilder cells = new StringBuilder(",").append(allocation.outOfReach());
        for (Slot slot : allocation.charging()) {
            List.of(slot.beam(), slot.start(), slot.duration(), slot.power())
                    .forEach(cell -> cells.append(',').append(cell));
        }
        return cells.append(",,,,".repeat(MOST_SLOTS - allocation.charging().size()))
                .toString();
    }
}
