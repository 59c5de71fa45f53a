package io.wpcs.audit;

import io.wpcs.cluster.Position;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The evidence on each record of one feedback partition, gathered in any order and judged at the end. It takes one byte
 * for a record, four more near records that wait for a forwarded copy, and two more near batches. All the reports of a
 * batch that are not rejected share one outcome.
 */
final class Ledger {
    /** What can be known of a record. */
    enum Mark {
        /** It is in the topic. */
        PRESENT,
        /** It is an event of a decided round. */
        IN_ROUND,
        REJECTED,
        /** A report in it was rejected, by its index. */
        PARTLY_REJECTED,
        /** It was rejected as late. */
        LATE,
        /** It has a copy on another partition. */
        COPIED,
        /** No open round can hold it. */
        CANNOT_BE_OPEN,
        /** Retention may have deleted its outcome. */
        OUTCOME_MAY_HAVE_EXPIRED;

        @SuppressWarnings("EnumOrdinal") // The bits are never stored outside this process.
        private final int bit = 1 << ordinal();

        boolean in(int marks) {
            return (marks & bit) != 0;
        }
    }

    private static final int PAGE = 4096;

    private final Extent.Span span;
    private final String name;
    private final Report report;
    private final long settled;
    private final Map<Long, Page> pages = new TreeMap<>();
    private final Map<Long, Rejections> inBatches = new HashMap<>();
    private long handled;

    /** The indexes of a batch's rejected reports, and of those among them that were late. */
    record Rejections(BitSet all, BitSet late) {
        Rejections() {
            this(new BitSet(0), new BitSet(0));
        }
    }

    Ledger(Extent feedback, int partition, Position progress, Report report) {
        this.span = feedback.span(partition);
        this.name = feedback.topic() + "-" + partition;
        this.report = report;
        this.settled = progress.offset();
        this.handled = progress.handled();
    }

    /** Sets a mark, and says whether it is new. */
    boolean mark(long offset, Mark mark) {
        boolean isNew = !has(offset, mark);
        byte[] marks = page(offset).marks;
        marks[slot(offset)] = (byte) (marks[slot(offset)] | mark.bit);
        return isNew;
    }

    boolean has(long offset, Mark mark) {
        return mark.in(page(offset).marks[slot(offset)]);
    }

    /** Notes the rejection of one report of a batch, and says whether it is new. */
    boolean reject(long offset, int index, boolean late) {
        mark(offset, Mark.PARTLY_REJECTED);
        Rejections known = inBatches.computeIfAbsent(offset, unused -> new Rejections());
        boolean isNew = !known.all().get(index);
        known.all().set(index);
        known.late().set(index, late);
        return isNew;
    }

    /** Hands them over, once. */
    Rejections takeRejections(long offset) {
        return Objects.requireNonNullElseGet(inBatches.remove(offset), Rejections::new);
    }

    /** Takes the number of a batch's reports that are not rejected. */
    void holds(long offset, int reports) {
        Page page = page(offset);
        if (page.beyondOne.length == 0) {
            page.beyondOne = new short[PAGE];
        }
        page.beyondOne[slot(offset)] = (short) (reports - 1);
    }

    /** Takes a hash of a record or of its copy. The two cancel out if they are equal. */
    void compare(long offset, int hash) {
        Page page = page(offset);
        if (page.differences.length == 0) {
            page.differences = new int[PAGE];
        }
        page.differences[slot(offset)] ^= hash;
    }

    /** An output shows that the scheduler came this far, even if the group's offsets have expired. */
    void handledThrough(long offset) {
        if (offset < span.end()) {
            handled = Math.max(handled, offset + 1);
        }
    }

    /** Gives each record outside the decided rounds its outcome. Call when all partitions have been read. */
    void close() {
        pages.forEach((number, page) -> {
            for (int slot = 0; slot < PAGE; slot++) {
                long offset = number * PAGE + slot;
                boolean expired = offset >= 0 && offset < span.start();
                if (page.marks[slot] != 0 && !expired) {
                    int reports = 1 + (page.beyondOne.length == 0 ? 0 : page.beyondOne[slot]);
                    judge(
                            offset,
                            reports,
                            page.marks[slot],
                            page.differences.length > 0 && page.differences[slot] != 0);
                }
            }
        });
    }

    private void judge(long offset, int reports, int marks, boolean differsFromCopy) {
        if (!Mark.PRESENT.in(marks)) {
            Violation kind = Mark.COPIED.in(marks) && !Mark.REJECTED.in(marks)
                    ? Violation.FALSE_COPY
                    : Violation.FALSE_REJECTION;
            violation(kind, offset, "is rejected or forwarded, but there is no such record");
        } else if (Mark.IN_ROUND.in(marks) || Mark.REJECTED.in(marks)) {
            report.count(Outcome.REJECTED, Mark.REJECTED.in(marks) ? 1 : 0);
            if (Mark.COPIED.in(marks)) {
                violation(Violation.COUNTED_TWICE, offset, "was forwarded, and also used or rejected where it lies");
            }
        } else if (Mark.COPIED.in(marks)) {
            report.count(Outcome.FORWARDED, reports);
            if (differsFromCopy) {
                violation(Violation.FALSE_COPY, offset, "differs from its forwarded copy");
            }
        } else if (reports > 0) {
            report.count(withoutOutput(offset, marks), reports);
        }
    }

    private Outcome withoutOutput(long offset, int marks) {
        if (offset >= handled) {
            return Outcome.WAITING;
        }
        if (offset >= settled && !Mark.CANNOT_BE_OPEN.in(marks)) {
            return Outcome.OPEN;
        }
        if (Mark.OUTCOME_MAY_HAVE_EXPIRED.in(marks)) {
            return Outcome.EXPIRED;
        }
        violation(Violation.LOST_RECORD, offset, "was handled, but is not used, superseded, rejected or open");
        return Outcome.LOST;
    }

    void violation(Violation kind, long offset, String what) {
        report.violation(kind, "%s offset %d %s", name, offset, what);
    }

    private Page page(long offset) {
        return pages.computeIfAbsent(Math.floorDiv(offset, PAGE), number -> new Page());
    }

    private static int slot(long offset) {
        return Math.floorMod(offset, PAGE);
    }

    private static final class Page {
        final byte[] marks = new byte[PAGE];
        int[] differences = {};
        short[] beyondOne = {};
    }
}
