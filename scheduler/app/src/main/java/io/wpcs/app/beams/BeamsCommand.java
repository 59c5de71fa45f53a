package io.wpcs.app.beams;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Json;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.operator.IdSlips;
import io.wpcs.app.operator.OperatorCommand;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.Beams;
import io.wpcs.cluster.BeamsTopic;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.accesspoints.Activity;
import io.wpcs.operations.beams.BeamSwitch;
import io.wpcs.operations.status.Status;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wpcs beams}. */
@Command(
        name = "beams",
        description = {
            "Stop or resume charging, and keep all settings.",
            "This is no safety interlock: it needs Kafka, and gateways that obey."
        },
        footer = {"  wpcs beams off --all -b localhost:9092", "  wpcs beams on dock gate -b localhost:9092"},
        subcommands = {BeamsCommand.Off.class, BeamsCommand.On.class})
public final class BeamsCommand {
    private BeamsCommand() {}

    /** What the two subcommands share. */
    private abstract static class Turning extends OperatorCommand {
        @Parameters(paramLabel = "ID", description = "The access points.")
        private List<String> ids = new ArrayList<>();

        @Option(names = "--all", description = "All access points, also those that have never been seen.")
        private boolean all;

        private final boolean off;

        private record Result(boolean confirmed, int instances, List<String> failures, Status.Switches beams) {}

        Turning(boolean off) {
            this.off = off;
        }

        @Override
        protected void check(Settings settings) {
            if (all != ids.isEmpty()) {
                throw new BadInputException(
                        all ? "give ids or --all, not both" : "name the access points, or give --all");
            }
            ids.forEach(IdSlips::check);
        }

        @Override
        protected int run(Settings settings, Deployment deployment) {
            BeamsTopic topic = BeamsTopic.of(deployment.cluster(), deployment.topics());
            createIfMissing(settings, topic.name());
            refusePatterns(deployment, topic);
            Set<String> distinct = new LinkedHashSet<>(ids);
            BeamSwitch.Outcome outcome = new BeamSwitch(deployment, BeamSwitch.USUAL_PATIENCE).turn(distinct, off);
            print(outcome, topic.read());
            if (!outcome.failures().isEmpty()) {
                throw new FailureException((off ? "beams may still be on. " : "beams may still be off. ")
                        + String.join(" ", outcome.failures())
                        + " The order is stored; run this again to have it confirmed.");
            }
            if (!all) {
                IdSlips.warnOfSilent(distinct, () -> Activity.glance(deployment, distinct), this::note);
            }
            return ExitCode.OK;
        }

        /** Whoever gives {@code 'site-*'} must not believe that those sites are dark. */
        private void refusePatterns(Deployment deployment, BeamsTopic topic) {
            ids.stream()
                    .filter(IdSlips::looksLikePattern)
                    .filter(id -> !Activity.lookFor(deployment, id).reporting().contains(id))
                    .filter(id -> !topic.read().exceptions().contains(id))
                    .findFirst()
                    .ifPresent(id -> {
                        throw new BadInputException(
                                "nothing was switched: an id is no pattern, and no access point is called "
                                        + Names.quote(id) + "; name each one, or give --all");
                    });
        }

        private void print(BeamSwitch.Outcome outcome, Beams beams) {
            boolean confirmed = outcome.failures().isEmpty();
            if (isJson()) {
                Json.print(
                        out(),
                        new Result(confirmed, outcome.instances(), outcome.failures(), Status.Switches.of(beams)));
            } else if (confirmed) {
                out().println(Terminal.printable(
                        "Beams are " + Status.Switches.of(beams).inWords() + "."));
                out().println(
                                outcome.instances() == 0
                                        ? "No scheduler is running; those that start will obey."
                                        : "The schedulers have confirmed it.");
            }
        }
    }

    @Command(
            name = "off",
            description = {
                "Decide the rounds of these access points with no power, open ones included.",
                "Once it has returned with 0, no decision with power is committed for them."
            },
            footer = {"  wpcs beams off dock gate -b localhost:9092", "  wpcs beams off --all -b localhost:9092"})
    static final class Off extends Turning {
        Off() {
            super(true);
        }
    }

    @Command(
            name = "on",
            description = {
                "Charge again, under the settings as they are now.",
                "After 'off --all', the access points that are not named stay off."
            },
            footer = {"  wpcs beams on dock -b localhost:9092", "  wpcs beams on --all -b localhost:9092"})
    static final class On extends Turning {
        On() {
            super(false);
        }
    }
}
