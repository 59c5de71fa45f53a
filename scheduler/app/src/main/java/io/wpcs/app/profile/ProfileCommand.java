package io.wpcs.app.profile;

import io.wpcs.app.command.FormatOption;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.settings.KafkaOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.files.Place;
import io.wpcs.files.profile.CurveOptions;
import io.wpcs.files.profile.ProfileArguments;
import io.wpcs.files.profile.ProfileEdit;
import io.wpcs.operations.profiles.StoredProfiles;
import io.wpcs.planner.Profile;
import io.wpcs.records.SettingsRecords;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code wpcs profile}. */
@Command(
        name = "profile",
        description = "Show and change device profiles: the constants that short reports leave out.",
        footer = {"  wpcs profile set band examples/profiles/band.json -b localhost:9092"},
        subcommands = {
            ProfileCommand.ListAll.class,
            ProfileCommand.Get.class,
            ProfileCommand.Set.class,
            ProfileCommand.Unset.class,
            ProfileCommand.Remove.class
        })
public final class ProfileCommand {
    private ProfileCommand() {}

    private static StoredProfiles read(Settings settings) {
        settings.cluster().checkReachable();
        return new StoredProfiles(settings.deployment());
    }

    /** What the subcommands that print profiles share. */
    private abstract static class Printing implements Runnable {
        @Spec
        CommandSpec spec;

        @Mixin
        FormatOption format;

        @Mixin
        KafkaOptions options;

        PrintWriter out() {
            return spec.commandLine().getOut();
        }

        void print(Profile profile) {
            if (format.isJson()) {
                out().println(Terminal.printable(SettingsRecords.json(SettingsRecords.of(profile))));
            } else {
                ProfileTables.printOne(profile, out());
            }
        }

        void note(String text) {
            spec.commandLine().getErr().println("wpcs: " + Terminal.printable(text));
        }

        void noteFault(StoredProfiles stored, String name) {
            String fault = stored.faults().get(name);
            if (fault != null) {
                note("the newest record is bad, and any good one before it is in force: " + fault);
            } else if (stored.lost().contains(name)) {
                note("the topic has lost profile " + Names.quote(name) + ", and the schedulers' copy is in force");
            }
        }

        void change(StoredProfiles stored, String name, ProfileEdit edit, boolean fromNothing) {
            Profile before = fromNothing ? null : stored.find(name).orElse(null);
            Place refusal = cause -> new BadInputException("nothing was written: " + cause);
            Profile edited = edit.applyTo(name, before, refusal);
            stored.refusalOf(edited).ifPresent(cause -> {
                throw refusal.error(cause);
            });
            stored.put(List.of(edited));
            print(edited);
        }
    }

    @Command(
            name = "list",
            description = "Show all profiles.",
            footer = {"  wpcs profile list -b localhost:9092"})
    static final class ListAll extends Printing {
        @Override
        public void run() {
            StoredProfiles stored = read(options.load());
            stored.faults().keySet().forEach(name -> noteFault(stored, name));
            stored.lost().forEach(name -> noteFault(stored, name));
            if (format.isJson()) {
                stored.all().values().forEach(this::print);
            } else {
                ProfileTables.printAll(stored.all().values(), out());
            }
        }
    }

    @Command(
            name = "get",
            description = "Show one profile. Its JSON can be given to set.",
            footer = {"  wpcs profile get band -b localhost:9092 --format json > band.json"})
    static final class Get extends Printing {
        @Parameters(paramLabel = "NAME", description = "The profile.")
        private String name = "";

        @Override
        public void run() {
            StoredProfiles stored = read(options.load());
            noteFault(stored, name);
            print(stored.find(name).orElseThrow(() -> UnknownProfile.among(stored, name)));
        }
    }

    @Command(
            name = "set",
            description = "Add a profile, or change one. It keeps the keys that are not named.",
            footer = {
                "  wpcs profile set band examples/profiles/band.json -b localhost:9092",
                "  wpcs profile set band radioPower=0.002 -b localhost:9092",
                "  wpcs profile set band bench.csv --frequency 915 --dry-run"
            })
    static final class Set extends Printing {
        @Parameters(index = "0", paramLabel = "NAME", description = "The profile.")
        private String name = "";

        @Parameters(
                index = "1..*",
                arity = "1..*",
                paramLabel = "FILE|KEY=VALUE",
                description = "A profile in JSON, a harvester's curve in CSV (- is standard input), or a value such as"
                        + " radioPower=0.002. Later ones override earlier ones.")
        private List<String> sources = new ArrayList<>();

        @Option(names = "--replace", description = "Drop the keys that are not named.")
        private boolean replace;

        @Option(names = "--dry-run", description = "Show what the arguments alone give, with no Kafka.")
        private boolean dryRun;

        @Option(names = "--encoding", paramLabel = "NAME", description = "The files' encoding. Default: detected.")
        private @Nullable Charset encoding;

        @Mixin
        private CurveOptions curve;

        @Override
        public void run() {
            Settings settings = options.load();
            ProfileEdit edit = new ProfileArguments(name, curve, encoding, this::note).read(sources);
            Profile alone = edit.alone(name, BadInputException::new);
            if (dryRun) {
                print(alone);
                return;
            }
            settings.cluster().checkReachable();
            if (!settings.deployment().hasTopic(settings.topics().profiles())) {
                settings.topicSetup().ensure();
            }
            StoredProfiles stored = read(settings);
            noteFault(stored, name);
            change(stored, name, edit, replace);
        }
    }

    @Command(
            name = "unset",
            description = "Drop keys from a profile.",
            footer = {"  wpcs profile unset band harvester -b localhost:9092"})
    static final class Unset extends Printing {
        @Parameters(index = "0", paramLabel = "NAME", description = "The profile.")
        private String name = "";

        @Parameters(
                index = "1..*",
                arity = "1..*",
                paramLabel = "KEY",
                description = "Such as radioPower or harvester.")
        private List<String> keys = new ArrayList<>();

        @Override
        public void run() {
            ProfileEdit edit = new ProfileEdit();
            keys.forEach(key -> edit.drop(ProfileEdit.key(key, BadInputException::new)));
            StoredProfiles stored = read(options.load());
            noteFault(stored, name);
            if (stored.find(name).isEmpty()) {
                throw UnknownProfile.among(stored, name);
            }
            change(stored, name, edit, false);
        }
    }

    @Command(
            name = "remove",
            description = "Remove a profile. Reports that name it are then rejected.",
            footer = {"  wpcs profile remove band -b localhost:9092"})
    static final class Remove implements Runnable {
        @Spec
        private CommandSpec spec;

        @Parameters(paramLabel = "NAME", description = "The profile.")
        private String name = "";

        @Mixin
        private KafkaOptions options;

        @Override
        public void run() {
            StoredProfiles stored = read(options.load());
            if (!stored.has(name)) {
                throw UnknownProfile.among(stored, name);
            }
            stored.remove(List.of(name));
            spec.commandLine().getOut().println("Removed " + Terminal.printable(name) + ".");
        }
    }
}
