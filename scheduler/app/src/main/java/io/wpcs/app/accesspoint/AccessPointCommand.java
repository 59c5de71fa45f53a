package io.wpcs.app.accesspoint;

import io.wpcs.app.command.Wording;
import io.wpcs.app.operator.IdSlips;
import io.wpcs.app.operator.OperatorCommand;
import io.wpcs.app.operator.SettingArguments;
import io.wpcs.app.profile.UnknownProfile;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.ClusterException;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.accesspoints.Activity;
import io.wpcs.operations.accesspoints.SettingsInForce;
import io.wpcs.operations.accesspoints.SettingsWarnings;
import io.wpcs.operations.accesspoints.StoredSettings;
import io.wpcs.operations.history.SettingsChange;
import io.wpcs.operations.profiles.StoredProfiles;
import io.wpcs.planner.AppliedSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

/** {@code wpcs access-point}. */
@Command(
        name = "access-point",
        description = "Show and change the settings that access points have for themselves.",
        footer = {
            "  wpcs access-point list -b localhost:9092",
            "  wpcs access-point set dock powerBudget=3 beams=1 -b localhost:9092"
        },
        subcommands = {
            AccessPointCommand.ListAll.class,
            AccessPointCommand.Get.class,
            AccessPointCommand.SetKeys.class,
            AccessPointCommand.UnsetKeys.class,
            AccessPointCommand.Remove.class
        })
public final class AccessPointCommand {
    private AccessPointCommand() {}

    @Command(
            name = "list",
            description = "Show the access points that have settings or have reported.",
            footer = "  wpcs access-point list -b localhost:9092")
    static final class ListAll extends OperatorCommand {
        @Override
        protected int run(Settings settings, Deployment deployment) {
            StoredSettings stored = new StoredSettings(deployment, settings.ofAccessPoints());
            Activity activity = Activity.read(deployment);
            stored.faults().values().forEach(fault -> note("a record is ignored: " + fault));
            if (activity.searchedSinceMs() != null) {
                note("rounds decided before " + Wording.time(activity.searchedSinceMs()) + " were not read");
            }
            new AccessPointOutput(out(), isJson()).printAll(stored, activity);
            return ExitCode.OK;
        }
    }

    /** What the subcommands on one access point share. */
    private abstract static class OnOne extends OperatorCommand {
        @Parameters(index = "0", paramLabel = "ID", description = "The access point.")
        String id = "";

        @Override
        protected void check(Settings settings) {
            IdSlips.check(id);
        }

        StoredSettings read(Settings settings, Deployment deployment) {
            StoredSettings stored = new StoredSettings(deployment, settings.ofAccessPoints());
            if (stored.faults().containsKey(id)) {
                note("its newest record is ignored, and any good one before it is in force: "
                        + stored.faults().get(id));
            }
            return stored;
        }

        void warnIfSilent(Deployment deployment) {
            IdSlips.warnOfSilent(List.of(id), () -> Activity.lookFor(deployment, id), this::note);
        }

        void warnOf(AppliedSettings before, AppliedSettings after) {
            Stream.concat(SettingsWarnings.of(after).stream(), SettingsWarnings.overlapAtChange(before, after).stream())
                    .forEach(warning -> note("warning: " + warning));
        }

        BadInputException hasNoSettings(StoredSettings stored) {
            return new BadInputException(
                    Names.quote(id) + " has no settings of its own" + IdSlips.advice(id, stored.ids()));
        }

        int change(StoredSettings stored, SettingsChange change) {
            Map<String, Object> before = stored.own(id);
            AppliedSettings appliedBefore = stored.applied(id);
            try {
                stored.change(id, change);
            } catch (IllegalArgumentException e) {
                throw new BadInputException("nothing was written: " + e.getMessage(), e);
            }
            new AccessPointOutput(out(), isJson()).printChange(id, before, stored.own(id));
            warnOf(appliedBefore, stored.applied(id));
            return ExitCode.OK;
        }
    }

    @Command(
            name = "get",
            description = "Show each setting of an access point, and where its value comes from.",
            footer = "  wpcs access-point get dock -b localhost:9092")
    static final class Get extends OnOne {
        @Override
        protected int run(Settings settings, Deployment deployment) {
            Map<String, Object> own = read(settings, deployment).own(id);
            SettingsInForce inForce = SettingsInForce.read(deployment, id);
            if (inForce.schedulers().size() > 1) {
                note("the schedulers' settings differ; see 'wpcs status'");
            } else if (inForce.schedulers().isEmpty()) {
                note("no running scheduler has told its settings, so this command's own stand in for them");
            }
            warnIfSilent(deployment);
            new AccessPointOutput(out(), isJson()).printOne(id, own, inForce, settings);
            return ExitCode.OK;
        }
    }

    @Command(
            name = "set",
            description = {
                "Change settings of an access point, and keep its others.",
                "If any is wrong, nothing is written. They apply from the next round that opens."
            },
            footer = "  wpcs access-point set dock powerBudget=3 beams=1 -b localhost:9092")
    static final class SetKeys extends OnOne {
        @Parameters(
                index = "1..*",
                arity = "1..*",
                paramLabel = "KEY=VALUE",
                description = "'wpcs access-point get' lists the keys.")
        private List<String> assignments = new ArrayList<>();

        private SettingsChange change = SettingsChange.NONE;

        @Override
        protected void check(Settings settings) {
            super.check(settings);
            change = SettingArguments.change(assignments, "access-point set");
        }

        @Override
        protected int run(Settings settings, Deployment deployment) {
            createIfMissing(settings, deployment.topics().accessPoints());
            int exitCode = change(read(settings, deployment), change);
            if (change.set().get("defaultProfile") instanceof String name) {
                warnIfUnknown(deployment, name);
            }
            warnIfSilent(deployment);
            return exitCode;
        }

        private void warnIfUnknown(Deployment deployment, String profile) {
            try {
                Set<String> known = new StoredProfiles(deployment).all().keySet();
                if (!known.contains(profile)) {
                    note("warning: " + UnknownProfile.asDefault(profile, known));
                }
            } catch (ClusterException | KafkaException e) {
                note("cannot tell whether there is a profile " + Names.quote(profile) + ": " + e.getMessage());
            }
        }
    }

    @Command(
            name = "unset",
            description = "Give some keys of an access point the scheduler's values again.",
            footer = "  wpcs access-point unset dock powerBudget -b localhost:9092")
    static final class UnsetKeys extends OnOne {
        @Parameters(index = "1..*", arity = "1..*", paramLabel = "KEY", description = "Such as powerBudget.")
        private List<String> names = new ArrayList<>();

        private Set<String> keys = Set.of();

        @Override
        protected void check(Settings settings) {
            super.check(settings);
            keys = names.stream().map(SettingArguments::key).collect(Collectors.toCollection(TreeSet::new));
        }

        @Override
        protected int run(Settings settings, Deployment deployment) {
            StoredSettings stored = read(settings, deployment);
            if (!stored.has(id)) {
                throw hasNoSettings(stored);
            }
            keys.stream().filter(key -> !stored.own(id).containsKey(key)).forEach(key -> note(key + " was not set"));
            return change(stored, new SettingsChange(Map.of(), keys));
        }
    }

    @Command(
            name = "remove",
            description = "Give all keys of an access point the scheduler's values again.",
            footer = "  wpcs access-point remove dock -b localhost:9092")
    static final class Remove extends OnOne {
        /** Any key that is in the topic can be removed, also one that is no id. */
        @Override
        protected void check(Settings settings) {}

        @Override
        protected int run(Settings settings, Deployment deployment) {
            StoredSettings stored = new StoredSettings(deployment, settings.ofAccessPoints());
            if (!stored.has(id)) {
                throw hasNoSettings(stored);
            }
            Map<String, Object> before = stored.own(id);
            AppliedSettings appliedBefore = stored.applied(id);
            stored.remove(List.of(id));
            new AccessPointOutput(out(), isJson()).printChange(id, before, Map.of());
            warnOf(appliedBefore, stored.schedulers());
            return ExitCode.OK;
        }
    }
}
