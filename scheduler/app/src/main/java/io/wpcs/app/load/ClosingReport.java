package io.wpcs.app.load;

import io.wpcs.app.command.Terminal;
import io.wpcs.load.LoadReport;
import io.wpcs.schemas.RejectionReason;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a load came to, for people. */
final class ClosingReport {
    /** A slip beyond this is a large part of the latency, and the generator's doing. */
    private static final long NOTABLE_SLIP_MS = 500;

    /** More late decisions than this are no accident. */
    private static final double LATE_SHARE = 0.1;

    private final List<List<String>> rows = new ArrayList<>();

    private ClosingReport() {}

    static void print(LoadReport report, PrintWriter out) {
        ClosingReport table = new ClosingReport();
        table.addSent(report.sent());
        table.addOutcome(report);
        if (report.delivery() != null) {
            table.addDelivery(report.delivery());
        }
        Terminal.printTable(out, table.rows, column -> false);
        advice(report).forEach(out::println);
    }

    private void addSent(LoadReport.Sent sent) {
        add(
                "Sent",
                "%,d events in %.1f s, %,.0f a second; at most %,d ms behind schedule",
                sent.events(),
                sent.elapsed().toMillis() / 1000.0,
                sent.eventsPerSecond(),
                sent.worstSlip().toMillis());
    }

    private void addDelivery(LoadReport.Delivery delivery) {
        add(
                "Delivered",
                "%,.0f bits from %,d of %,d wearables, under %,d decisions; %,d of those came after their startAt",
                delivery.bits(),
                delivery.senders(),
                delivery.wearables(),
                delivery.decisions(),
                delivery.late());
    }

    private void addOutcome(LoadReport report) {
        LoadReport.Outcome outcome = report.outcome();
        if (answered(outcome)) {
            add(
                    "Decided",
                    "%,d rounds; %,d events used, %,d of them served; %,d superseded, %,d rejected",
                    outcome.decisions(),
                    outcome.used(),
                    outcome.served(),
                    outcome.superseded(),
                    outcome.rejected());
        }
        if (outcome.decisions() > 0) {
            add(
                    "Latency",
                    "p50 %,.1f ms, p90 %,.1f ms, p99 %,.1f ms, p99.9 %,.1f ms, max %,.1f ms",
                    outcome.latencyMs(50),
                    outcome.latencyMs(90),
                    outcome.latencyMs(99),
                    outcome.latencyMs(99.9),
                    outcome.latencyMs(100));
        }
        outcome.rejections()
                .forEach((reason, rejections) ->
                        add("Rejected", "%,d %s; the first: %s", rejections.count(), reason, rejections.firstDetail()));
        if (answered(outcome) && report.unanswered() > 0) {
            add(
                    "Waiting",
                    "%,d events had no answer when load ended; the latency leaves them out",
                    report.unanswered());
        }
    }

    private static List<String> advice(LoadReport report) {
        LoadReport.Outcome outcome = report.outcome();
        List<String> advice = new ArrayList<>();
        if (!answered(outcome) && report.sent().events() > 0) {
            advice.add("No scheduler answered. The events wait in Kafka for 'wpcs run'.");
        }
        boolean slipped = report.sent().worstSlip().toMillis() > NOTABLE_SLIP_MS;
        if (slipped) {
            advice.add("The generator or the broker could not keep up with the schedule; the latency includes that.");
        }
        LoadReport.Rejections late = outcome.rejections().get(RejectionReason.LATE);
        if (late != null) {
            advice.add(causeOfLate(late.firstDetail(), slipped));
        }
        LoadReport.Delivery delivery = report.delivery();
        if (delivery != null && delivery.late() > LATE_SHARE * delivery.decisions()) {
            advice.add(
                    "Late decisions lose slots and tasks. Give load a leadMs above the latency times its --speed, plus graceMs if rounds wait for their deadline, as with --loss.");
        }
        if (outcome.used() > 0 && outcome.served() == 0) {
            advice.add(
                    "No sensor was served: the channels are too weak for the noise (see --noise-power), or for a harvester to turn on.");
        }
        return advice;
    }

    private static String causeOfLate(String detail, boolean slipped) {
        if (detail.contains("idleTimeoutMs")) {
            return "LATE events came after a silence had closed a replayed round. Raise the scheduler's idleTimeoutMs, or"
                    + " use --speed max, which sends each round whole if it fits a batch and load's heap. If an earlier load used"
                    + " these ids, give this one its own --id-prefix.";
        }
        if (slipped && !detail.contains("COMPLETE")) {
            return "LATE events were sent after their round's deadline, because the load was behind its schedule. Send a"
                    + " smaller load, or raise the scheduler's graceMs.";
        }
        return "LATE events came after their round was decided. If you asked for no imperfections: give load the"
                + " scheduler's roundLengthMs and roundOffsetMs, and give each load that overlaps another its own"
                + " --id-prefix.";
    }

    private static boolean answered(LoadReport.Outcome outcome) {
        return outcome.decisions() + outcome.used() + outcome.rejected() > 0;
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation's library is not a dependency.
    private void add(String label, String format, Object... values) {
        rows.add(List.of(label, String.format(Locale.ROOT, format, values)));
    }
}
