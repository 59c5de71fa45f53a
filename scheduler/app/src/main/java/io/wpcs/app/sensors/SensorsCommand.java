package io.wpcs.app.sensors;

import io.wpcs.app.command.Json;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.command.TimeOption;
import io.wpcs.app.command.Wording;
import io.wpcs.app.operator.IdSlips;
import io.wpcs.app.operator.OperatorCommand;
import io.wpcs.app.settings.Settings;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.accesspoints.Activity;
import io.wpcs.operations.sensors.SensorList;
import io.wpcs.operations.sensors.SensorSummary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** {@code wpcs sensors}. */
@Command(
        name = "sensors",
        description = "List the sensors, when each was last heard, and what it lately got and delivered.",
        footer = {
            "  wpcs sensors --starved -b localhost:9092",
            "  wpcs sensors --access-point dock --since 1h -b localhost:9092"
        })
public final class SensorsCommand extends OperatorCommand {
    private static final int DIGITS = 3;

    /** With its row of the table, and room for the collector. */
    private static final int HEAP_BYTES_OF_A_SENSOR = 1500;

    private static final List<String> HEADER = List.of(
            "SENSOR",
            "ACCESS POINT",
            "LAST HEARD",
            "GAIN dB",
            "ROUNDS",
            "SERVED",
            "ENERGY J",
            "PLANNED BITS",
            "DELIVERED BITS",
            "STATE");

    @Option(names = "--starved", description = "Those that were heard, and given neither power nor a task.")
    private boolean starved;

    @Option(names = "--silent", description = "Those whose last report is over a minute and five rounds old.")
    private boolean silent;

    @Option(names = "--access-point", paramLabel = "ID", description = "Only this access point's rounds.")
    private @Nullable String accessPointId;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            converter = TimeOption.class,
            description =
                    "Rounds decided then or later: " + TimeOption.FORMS + " Default: 15m, or less in a large fleet.")
    private @Nullable Long sinceMs;

    @Override
    protected int run(Settings settings, Deployment deployment) {
        int room = (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / HEAP_BYTES_OF_A_SENSOR);
        SensorList list = SensorList.read(deployment, accessPointId, sinceMs, room);
        List<SensorSummary> shown = list.sensors().stream()
                .filter(sensor -> (!starved && !silent) || (starved && sensor.starved()) || (silent && sensor.silent()))
                .toList();
        if (isJson()) {
            shown.forEach(sensor -> Json.print(out(), sensor));
        } else {
            print(list, shown, System.currentTimeMillis());
        }
        if (list.roundsLeftOut() > 0) {
            note("left out " + Wording.count(list.roundsLeftOut(), "round")
                    + " whose reports or decision Kafka no longer has");
        }
        String id = accessPointId;
        if (id != null && list.sensors().isEmpty()) {
            IdSlips.warnOfSilent(List.of(id), () -> Activity.glance(deployment, List.of(id)), this::note);
        }
        if (!list.complete()) {
            note("there are more sensors than the " + Wording.count(room)
                    + " that fit this heap; raise -Xmx in JAVA_OPTS, or give --access-point");
        }
        return list.complete() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private void print(SensorList list, List<SensorSummary> shown, long nowMs) {
        if (!shown.isEmpty()) {
            List<List<String>> rows = new ArrayList<>(List.of(HEADER));
            shown.forEach(sensor -> rows.add(row(sensor, nowMs)));
            Terminal.printTable(out(), rows, column -> column > 2 && column < HEADER.size() - 1);
            out().println();
        }
        out().println("%s%s %s; %s starved, %s silent."
                .formatted(
                        starved || silent ? Wording.count(shown.size()) + " of " : "",
                        Wording.count(list.sensors().size(), "sensor"),
                        sinceMs == null
                                ? "in the last " + Wording.duration(nowMs - list.sinceMs())
                                : "since " + Wording.time(list.sinceMs()),
                        Wording.count(list.starved()),
                        Wording.count(list.silent())));
    }

    private static List<String> row(SensorSummary sensor, long nowMs) {
        return List.of(
                sensor.sensorId(),
                sensor.accessPointId(),
                Wording.ago(sensor.lastHeard(), nowMs),
                sensor.channelGainDb() == null ? "none" : Wording.number(sensor.channelGainDb(), DIGITS),
                Wording.count(sensor.rounds()),
                Wording.count(sensor.served()),
                Wording.number(sensor.energy(), DIGITS),
                Wording.number(sensor.plannedBits(), DIGITS),
                sensor.deliveredBits() == null ? "-" : Wording.number(sensor.deliveredBits(), DIGITS),
                (sensor.starved() ? "starved" : "")
                        + (sensor.starved() && sensor.silent() ? ", " : "")
                        + (sensor.silent() ? "silent" : ""));
    }
}
