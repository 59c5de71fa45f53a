package io.wpcs.app.schema;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.app.command.Terminal;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.Topics;
import io.wpcs.schemas.internal.Versions;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    private static final List<Map.Entry<String, String>> TOPIC_OF = List.of(
            Map.entry("SensorFeedback", TOPICS.feedback()),
            Map.entry("FeedbackBatch", TOPICS.feedback()),
            Map.entry("DeviceProfile", TOPICS.profiles()),
            Map.entry("AccessPointSettings", TOPICS.accessPoints()),
            Map.entry("AllocationDecision", TOPICS.decisions()),
            Map.entry("RewardTelemetry", TOPICS.telemetry()),
            Map.entry("RejectedFeedback", TOPICS.rejected()));

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "A record, such as SensorFeedback, or its topic, such as feedback.")
    private @Nullable String name;

    @Option(names = "--v2", description = "The second version, which has short reports, profiles and charging slots.")
    private boolean second;

    @Option(
            names = "--v3",
            description = "The third version, which has stores, delivered data and the start of a plan.")
    private boolean third;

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
            asOf(version()).forEach(one -> rows.add(List.of(one.schema().getName(), one.topic(), one.fingerprint())));
            Terminal.printTable(out, rows, column -> false);
        } else {
            Published chosen = find(name);
            ObjectNode schema = new ObjectMapper().readValue(chosen.schema().toString(), ObjectNode.class);
            out.println(schema.put("fingerprint", chosen.fingerprint()).toPrettyString());
        }
        return 0;
    }

    private int version() {
        if (second && third) {
            throw new BadInputException("give --v2 or --v3, not both");
        }
        return third ? 3 : second ? 2 : 1;
    }

    /** A record that came later than the version asked for, such as a profile, is found in its first. */
    private Published find(String name) {
        return IntStream.rangeClosed(version(), Versions.newest())
                .mapToObj(SchemaCommand::asOf)
                .flatMap(List::stream)
                .filter(one -> one.isCalled(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("no record is called " + Names.quote(name) + "; choose from "
                        + TOPIC_OF.stream().map(Map.Entry::getKey).collect(Collectors.joining(", "))));
    }

    /** Each record as it stood in a version. */
    private static List<Published> asOf(int version) {
        Map<String, Schema> schemas = new HashMap<>();
        IntStream.rangeClosed(1, version)
                .forEach(one -> Versions.changedIn(one).forEach(schema -> schemas.put(schema.getName(), schema)));
        return TOPIC_OF.stream()
                .flatMap(record -> Stream.ofNullable(schemas.get(record.getKey()))
                        .map(schema -> new Published(record.getValue(), schema)))
                .toList();
    }
}
