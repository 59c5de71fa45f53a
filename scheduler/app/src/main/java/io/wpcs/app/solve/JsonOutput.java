package io.wpcs.app.solve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.records.OutputRecords;
import io.wpcs.records.Provenance;
import io.wpcs.schemas.RecordWriter;
import io.wpcs.schemas.v3.RewardTelemetry;
import io.wpcs.schemas.v3.SensorAllocation;
import java.io.PrintWriter;

/** Prints a line for each round: the telemetry as the scheduler writes it in JSON, with the decision's own fields added. */
final class JsonOutput implements RoundOutput {
    private final RecordWriter<RewardTelemetry> telemetryWriter = RecordWriter.json();
    private final RecordWriter<SensorAllocation> allocationWriter = RecordWriter.json();
    private final OutputRecords records = new OutputRecords();
    private final PrintWriter out;

    JsonOutput(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void print(SolvedRound solved) {
        Provenance from = solved.source().provenance();
        RewardTelemetry record =
                records.telemetry(solved.round(), solved.plan(), from, solved.micros(), from.closableAt());
        String telemetry = new String(telemetryWriter.write(record), UTF_8);
        out.append(telemetry, 0, telemetry.lastIndexOf('}'));
        if (solved.round().settings().tellsStart()) {
            out.append(",\"startAt\":").print(solved.round().startAt());
        }
        out.append(",\"allocations\":[");
        String separator = "";
        for (SensorAllocation allocation : OutputRecords.allocations(solved.round(), solved.plan())) {
            out.append(separator).append(new String(allocationWriter.write(allocation), UTF_8));
            separator = ",";
        }
        out.append("]}\n");
    }
}
