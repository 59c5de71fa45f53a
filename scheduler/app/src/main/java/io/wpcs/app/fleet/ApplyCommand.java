package io.wpcs.app.fleet;

import static java.util.Objects.requireNonNull;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Json;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.command.Wording;
import io.wpcs.app.operator.OperatorCommand;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.ClusterException;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.fleet.FleetSettings;
import io.wpcs.operations.fleet.StoredFleet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wpcs apply}. */
@Command(
        name = "apply",
        description = {
            "Make the profiles and the access points' settings what a file says.",
            "It checks the whole file first, and writes only what differs."
        },
        footer = {
            "  wpcs apply examples/fleet.yaml --dry-run -b localhost:9092",
            "  wpcs apply fleet.yaml --prune -b localhost:9092"
        })
public final class ApplyCommand extends OperatorCommand {
    private static final int MOST_WARNINGS = 20;

    @Parameters(paramLabel = "FILE", description = "YAML or JSON, as 'wpcs export' prints it; - is standard input.")
    private Path path = Path.of("-");

    @Option(names = "--dry-run", description = "Print the difference, and write nothing.")
    private boolean dryRun;

    @Option(names = "--prune", description = "Also remove the profiles and settings that the file lacks.")
    private boolean prune;

    private @Nullable FleetFile file;

    @Override
    protected void check(Settings settings) {
        file = new FleetFile(path, this::note);
    }

    @Override
    protected int run(Settings settings, Deployment deployment) {
        FleetFile checked = requireNonNull(file);
        StoredFleet stored = new StoredFleet(deployment, settings.ofAccessPoints());
        List<String> warnings = checked.checkAgainst(stored, prune);
        if (!dryRun
                && createIfMissing(
                        settings,
                        deployment.topics().accessPoints(),
                        deployment.topics().profiles())) {
            stored = new StoredFleet(deployment, settings.ofAccessPoints());
        }
        StoredFleet.Difference difference = stored.differenceTo(checked.wanted(), prune);
        if (!dryRun) {
            write(stored, difference, checked.wanted());
        }
        if (isJson()) {
            Json.print(out(), Json.object(difference).put("dryRun", dryRun));
        } else {
            difference.profiles().forEach(change -> print("profile", change));
            difference.accessPoints().forEach(change -> print("access point", change));
            out().println(summary(difference));
        }
        warnings.stream().limit(MOST_WARNINGS).forEach(warning -> note("warning: " + warning));
        if (warnings.size() > MOST_WARNINGS) {
            note("and " + Wording.count(warnings.size() - MOST_WARNINGS, "more warning"));
        }
        return ExitCode.OK;
    }

    private static void write(StoredFleet stored, StoredFleet.Difference difference, FleetSettings wanted) {
        try {
            stored.write(difference, wanted);
        } catch (ClusterException e) {
            throw new FailureException(
                    e.getMessage() + "; a part may be written, so run this again once that is mended", e);
        }
    }

    private void print(String kind, StoredFleet.Change change) {
        Map<String, Object> before = change.before();
        Map<String, Object> after = change.after();
        String what;
        if (before == null || after == null) {
            Map<String, Object> values = requireNonNull(before == null ? after : before);
            what = values.keySet().stream()
                    .map(key -> key + "=" + shown(values.get(key)))
                    .collect(Collectors.joining(" "));
        } else {
            what = before.equals(after)
                    ? "its record is bad or lost, and is written again"
                    : changedKeys(before, after);
        }
        String sign = before == null ? "+" : after == null ? "-" : "~";
        out().println(Terminal.printable(
                sign + " " + kind + " " + change.name() + (what.isEmpty() ? "" : ": " + what)));
    }

    private static String changedKeys(Map<String, Object> before, Map<String, Object> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .map(key -> key + " " + shown(before.get(key)) + " -> " + shown(after.get(key))
                        + (shown(before.get(key)).equals(shown(after.get(key))) ? " with other values" : ""))
                .collect(Collectors.joining(", "));
    }

    private static String shown(@Nullable Object value) {
        return value instanceof List<?> curve ? "(" + Wording.count(curve.size(), "point") + ")" : Wording.value(value);
    }

    private String summary(StoredFleet.Difference difference) {
        List<StoredFleet.Change> all = Stream.concat(difference.profiles().stream(), difference.accessPoints().stream())
                .toList();
        long added = all.stream().filter(change -> change.before() == null).count();
        long removed = all.stream().filter(change -> change.after() == null).count();
        return "%s added, %s changed, %s removed, %s unchanged."
                        .formatted(
                                Wording.count(added),
                                Wording.count(all.size() - added - removed),
                                Wording.count(removed),
                                Wording.count(difference.unchanged()))
                + (difference.notInFile() == 0
                        ? ""
                        : " " + Wording.count(difference.notInFile()) + " not in the file, which --prune would remove.")
                + (dryRun || all.isEmpty() ? " Nothing was written." : "");
    }
}
