package io.wpcs.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import io.wpcs.bridge.mapping.Translation.Report;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins the reports that one access point gave in a row with one timestamp. Each access point's reports keep their order. */
final class Batcher {
    /** Well within a batch's limits, since no report has fewer than 50 bytes. */
    private static final int MOST_BYTES = 256 << 10;

    private Batcher() {}

    /** Reports, and batches in their place. */
    static List<Report> join(List<Report> reports) {
        List<Report> records = new ArrayList<>();
        Map<String, Run> runs = new LinkedHashMap<>();
        for (Report report : reports) {
            Run run = runs.get(report.accessPointId());
            if (run == null || !run.takes(report)) {
                if (run != null) {
                    records.add(run.record());
                }
                runs.put(report.accessPointId(), new Run(report));
            }
        }
        runs.values().forEach(run -> records.add(run.record()));
        return records;
    }

    private static final class Run {
        private final Report first;
        private final ByteArrayOutputStream others = new ByteArrayOutputStream(0);

        Run(Report first) {
            this.first = first;
        }

        boolean takes(Report report) {
            if (report.timestamp() != first.timestamp()
                    || first.json().length + others.size() + report.json().length > MOST_BYTES) {
                return false;
            }
            others.write(',');
            others.writeBytes(report.json());
            return true;
        }

        Report record() {
            if (others.size() == 0) {
                return first;
            }
            String batch =
                    "{\"accessPointId\":" + new TextNode(first.accessPointId()) + ",\"timestamp\":" + first.timestamp()
                            + ",\"reports\":[" + new String(first.json(), UTF_8) + others.toString(UTF_8) + "]}";
            return new Report(first.accessPointId(), first.timestamp(), batch.getBytes(UTF_8));
        }
    }
}
