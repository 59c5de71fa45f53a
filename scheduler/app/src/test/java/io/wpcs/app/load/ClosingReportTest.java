package io.wpcs.app.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.load.LoadReport;
import io.wpcs.schemas.RejectionReason;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosingReportTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0    | paused for longer than idleTimeoutMs | a silence had closed
                    3000 | paused for longer than idleTimeoutMs | a silence had closed
                    3000 | by DEADLINE, graceMs after its end   | the load was behind its schedule
                    0    | by DEADLINE, graceMs after its end   | roundLengthMs
                    3000 | as COMPLETE                          | roundLengthMs
                    """)
    void theHintAfterLateEventsNamesTheirCause(long slipMs, String detail, String cause) {
        LoadReport report = new LoadReport(
                new LoadReport.Sent(1, Duration.ofSeconds(4), Duration.ofMillis(slipMs)),
                new LoadReport.Outcome(
                        0,
                        0,
                        0,
                        0,
                        0,
                        Map.of(RejectionReason.LATE, new LoadReport.Rejections(1, detail)),
                        new Histogram(2)),
                null);
        StringWriter out = new StringWriter();

        ClosingReport.print(report, new PrintWriter(out, true));

        assertThat(out.toString().lines().filter(line -> line.startsWith("LATE events")))
                .singleElement()
                .asString()
                .contains(cause);
    }
}
