package io.wpcs.app.schema;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.app.command.Terminal;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.v2.AccessPointSettings;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.DeviceProfile;
import io.wpcs.schemas.v2.RejectedFeedback;
import io.wpcs.schemas.v2.RewardTelemetry;
import io.wpcs.schemas.v2.SensorFeedback;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wpcs schema}. The fingerprint is a property of the printed schema, so the output is still a valid .avsc file. */
@Command(
        name = "schema",
        footer = "  wpcs schema feedback --v2",
        description = "Print a record's Avro schema and its fingerprint, or list the records.")
public final class SchemaCommand implements Callable<Integer> {
    private static final Topics TOPICS = new Topics("");

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "A record, such as SensorFeedback, or its topic, such as feedback.")
    private @Nullable String name;

    @Option(names = "--v2", description = "The second version, which has short reports, profiles and charging slots.")
    private boolean second;

    private record Published(String topic, Schema schema) {
        boolean isCalled(String name) {
            return Stream.of(topic, Topics.DEFAULT.prefix() + topic, schema.getName(), schema.getFullName())
                    .anyMatch(known -> Names.fold(known).equals(Names.fold(name)));
        }

        /** In the order of its bytes in a record, which is also how Avro's own tools print it. */
        String fingerprint() {
            return HexFormat.of().toHexDigits(Long.reverseBytes(Codecs.fingerprint(schema)));
        }
    }

    @Override
    public Integer call() throws JsonProcessingException {
        PrintWriter out = spec.commandLine().getOut();
        if (name == null) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("RECORD", "TOPIC", "FINGERPRINT")));
            (second ? secondVersions() : firstVersions())
                    .forEach(one -> rows.add(List.of(one.schema().getName(), one.topic(), one.fingerprint())));
            Terminal.printTable(out, rows, column -> false);
        } else {
            Published chosen = find(name);
            ObjectNode schema = new ObjectMapper().readValue(chosen.schema().toString(), ObjectNode.class);
            out.println(schema.put("fingerprint", chosen.fingerprint()).toPrettyString());
        }
        return 0;
    }

    /** Without the option, a name that has no first version, such as a profile's, still finds the second. */
    private Published find(String name) {
        List<String> records =
                secondVersions().stream().map(one -> one.schema().getName()).toList();
        return Stream.concat(second ? Stream.empty() : firstVersions().stream(), secondVersions().stream())
                .filter(one -> one.isCalled(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "no record is called " + Names.quote(name) + "; choose from " + String.join(", ", records)));
    }

    private static List<Published> firstVersions() {
        return List.of(
                new Published(TOPICS.feedback(), io.wpcs.schemas.SensorFeedback.getClassSchema()),
                new Published(TOPICS.accessPoints(), io.wpcs.schemas.AccessPointSettings.getClassSchema()),
                new Published(TOPICS.decisions(), io.wpcs.schemas.AllocationDecision.getClassSchema()),
                new Published(TOPICS.telemetry(), io.wpcs.schemas.RewardTelemetry.getClassSchema()),
                new Published(TOPICS.rejected(), io.wpcs.schemas.RejectedFeedback.getClassSchema()));
    }

    private static List<Published> secondVersions() {
        return List.of(
                new Published(TOPICS.feedback(), SensorFeedback.getClassSchema()),
                new Published(TOPICS.profiles(), DeviceProfile.getClassSchema()),
                new Published(TOPICS.accessPoints(), AccessPointSettings.getClassSchema()),
                new Published(TOPICS.decisions(), AllocationDecision.getClassSchema()),
                new Published(TOPICS.telemetry(), RewardTelemetry.getClassSchema()),
                new Published(TOPICS.rejected(), RejectedFeedback.getClassSchema()));
    }
}
