package io.wpcs.app.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.load.FeedbackEncoder;
import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.FeedEvent;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.WireFormat;
import java.io.PrintWriter;
import java.time.Instant;

/** Prints a feed's reports as JSON lines, from a fixed time, so that one seed gives one text. */
final class FeedPrinter {
    private static final long ORIGIN_MS = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();

    private FeedPrinter() {}

    static void print(Feed feed, String idPrefix, PrintWriter out) {
        FeedbackEncoder encoder = new FeedbackEncoder(
                Codecs.defaults().withOutputFormat(WireFormat.JSON),
                "",
                feed.sites().stream().map(site -> site.prefixed(idPrefix)).toList(),
                feed.scans(),
                (site, value) -> out.println(new String(value, UTF_8)));
        FeedEvent report = new FeedEvent();
        while (feed.next(report) && !out.checkError()) {
            encoder.add(report, ORIGIN_MS + report.timestampMs());
        }
        encoder.endBatch();
    }
}
