package io.wpcs.app.settings;

import io.wpcs.app.command.Terminal;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wpcs config}. */
@Command(
        name = "config",
        footer = "  wpcs config --describe --set powerBudget=3",
        description = "Print each setting, its value and its source. Secrets are masked.")
public final class ConfigCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--describe", description = "Also say what each setting means.")
    private boolean describe;

    @Mixin
    private ServerOptions options;

    @Override
    public void run() {
        Settings settings = options.load();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("SETTING", "VALUE", "SOURCE", describe ? "MEANING" : ""));
        for (Key<?> key : Keys.all()) {
            Entry entry = settings.entry(key);
            String value =
                    key.equals(Keys.GROUP_ID) ? settings.groupId() : entry.unsets(key) ? "(unset)" : entry.shown();
            rows.add(List.of(key.name(), value, entry.source(), describe ? key.description() : ""));
        }
        for (Entry entry : settings.kafkaEntries()) {
            rows.add(List.of(
                    entry.name(), entry.shown(), entry.source(), describe ? "Passed to the Kafka clients" : ""));
        }
        Terminal.printTable(spec.commandLine().getOut(), rows, column -> false);
    }
}
