package io.wpcs.app.status;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.app.command.Json;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.command.Wording;
import io.wpcs.app.operator.OperatorCommand;
import io.wpcs.app.settings.Settings;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.status.Bridges;
import io.wpcs.operations.status.Fleet;
import io.wpcs.operations.status.RecentOutput;
import io.wpcs.operations.status.Service;
import io.wpcs.operations.status.Status;
import io.wpcs.operations.status.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/** {@code wpcs status}. */
@Command(
        name = "status",
        description = {
            "Show the schedulers, the service that they give, and what is wrong.",
            "The last line says whether all is well. If not, the exit code is 1."
        },
        footer = {"  wpcs status -b localhost:9092", "  wpcs status --format json -b localhost:9092 | jq .problems"})
public final class StatusCommand extends OperatorCommand {
    @Override
    protected int run(Settings settings, Deployment deployment) {
        Status status = Status.read(deployment, settings.ofAccessPoints());
        Verdict verdict = Verdict.of(status);
        if (isJson()) {
            ObjectNode all = Json.object().put("ok", verdict.allIsWell()).put("lag", status.lag());
            all.setAll(Json.object(verdict));
            all.setAll(Json.object(status));
            Json.print(out(), all);
        } else {
            printInstances(status);
            printFigures(status);
            print(verdict);
        }
        return verdict.allIsWell() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private void printInstances(Status status) {
        if (status.instances().isEmpty()) {
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("INSTANCE", "HOST", "PARTITIONS", "LAG", "SETTINGS"));
        for (Status.Instance instance : status.instances()) {
            Map<String, String> changed = instance.settings();
            rows.add(List.of(
                    instance.id(),
                    instance.host(),
                    ranges(instance.partitions()),
                    Wording.count(instance.lag()),
                    changed == null ? "not told" : changed.isEmpty() ? "the defaults" : Wording.assignments(changed)));
        }
        Terminal.printTable(out(), rows, column -> column == 3);
        out().println();
    }

    private void printFigures(Status status) {
        RecentOutput recent = status.recent();
        String lag = Wording.count(status.lag(), "record") + " in "
                + Wording.count(status.partitions().size(), "partition")
                + (status.waitingMs() == 0 ? "" : ", waiting for up to " + Wording.duration(status.waitingMs()));
        String rejections = recent.rejections().entrySet().stream()
                .map(count -> Wording.count(count.getValue()) + " " + count.getKey())
                .collect(Collectors.joining(", "));
        String window = " in the last " + Wording.duration(Math.max(0, status.at() - recent.since()));
        Terminal.printTable(
                out(),
                List.of(
                        List.of("Lag", lag),
                        List.of(
                                "Last decision",
                                recent.lastDecidedAt() == null
                                        ? "none yet"
                                        : Wording.ago(recent.lastDecidedAt(), status.at())),
                        List.of(
                                "Decided",
                                Wording.count(recent.rounds(), "round") + " of "
                                        + Wording.count(recent.accessPoints(), "access point") + window),
                        List.of("On time", Wording.count(recent.service().onTime()) + " of them"),
                        List.of("Stale", Wording.count(recent.stale() + recent.arrivedStale()) + " of them"),
                        List.of("Served", served(recent.service())),
                        List.of("Access points", accessPoints(status.fleet())),
                        List.of(
                                "Beams",
                                status.beams() == null
                                        ? "not known"
                                        : status.beams().inWords()),
                        List.of("Bridges", bridges(status.bridges())),
                        List.of("Rejected", (rejections.isEmpty() ? "nothing" : rejections) + window),
                        List.of(
                                "Ignored",
                                Wording.count(status.ignoredSettings().size(), "settings record") + ", "
                                        + Wording.count(status.ignoredProfiles().size(), "profile record"))),
                column -> false);
        out().println();
    }

    private static String served(Service service) {
        return service.sensors() == 0
                ? "-"
                : Wording.number(100.0 * service.served() / service.sensors(), 3)
                        + "% of their sensors, for a reward of " + Wording.number(service.reward(), 4) + " and "
                        + Wording.number(service.energy(), 4) + " J";
    }

    private static String accessPoints(Fleet fleet) {
        return Wording.count(fleet.online()) + " online, "
                + Wording.count(fleet.silent().size()) + " silent, "
                + Wording.count(fleet.neverSeen().size()) + " never seen";
    }

    private static String bridges(Bridges bridges) {
        return bridges.waitingMs().isEmpty()
                ? "none seen to publish"
                : Wording.count(bridges.waitingMs().size()) + ", at most "
                        + Wording.duration(Collections.max(bridges.waitingMs().values())) + " behind";
    }

    private void print(Verdict verdict) {
        verdict.notes().forEach(note -> out().println("Note: " + Terminal.printable(note)));
        verdict.problems().forEach(problem -> out().println("Problem: " + Terminal.printable(problem)));
        out().println(
                        verdict.allIsWell()
                                ? "All is well."
                                : "Not well: "
                                        + Wording.count(verdict.problems().size(), "problem") + ".");
    }

    /** Such as {@code 0-2,5}. */
    private static String ranges(List<Integer> partitions) {
        StringBuilder text = new StringBuilder();
        for (int partition : partitions) {
            if (!partitions.contains(partition - 1)) {
                text.append(text.isEmpty() ? "" : ",").append(partition);
            } else if (!partitions.contains(partition + 1)) {
                text.append('-').append(partition);
            }
        }
        return text.isEmpty() ? "none" : text.toString();
    }
}
