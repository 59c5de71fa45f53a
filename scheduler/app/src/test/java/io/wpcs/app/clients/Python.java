package io.wpcs.app.clients;

import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Debian's Python, with its Avro and Kafka packages. */
final class Python {
    private Python() {}

    static Child start(Processes processes, String... arguments) {
        String python = Programs.require("/usr/bin/python3").toString();
        int imported = processes
                .start("import", Map.of(), List.of(python, "-c", "import avro, confluent_kafka"))
                .awaitExit();
        Programs.require(imported == 0, "python3-avro or python3-confluent-kafka");
        return processes.start(
                "python",
                Map.of(),
                Stream.concat(Stream.of(python), Stream.of(arguments)).toList());
    }
}
