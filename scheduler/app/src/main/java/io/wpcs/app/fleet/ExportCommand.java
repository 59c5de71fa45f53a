package io.wpcs.app.fleet;

import io.wpcs.app.command.Json;
import io.wpcs.app.operator.DeploymentCommand;
import io.wpcs.app.settings.Settings;
import io.wpcs.operations.Deployment;
import io.wpcs.operations.fleet.FleetSettings;
import io.wpcs.operations.fleet.StoredFleet;
import io.wpcs.planner.Ids;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** {@code wpcs export}. */
@Command(
        name = "export",
        description = {
            "Print all profiles and access points' settings as one file.",
            "'wpcs apply' restores them from it."
        },
        footer = {
            "  wpcs export -b localhost:9092 > fleet.yaml",
            "  wpcs export --format json -b localhost:9092 | jq .accessPoints"
        })
public final class ExportCommand extends DeploymentCommand {
    @Option(names = "--format", paramLabel = "NAME", order = 90, description = "yaml (default) or json.")
    private Format format = Format.YAML;

    private enum Format {
        YAML,
        JSON
    }

    @Override
    protected int run(Settings settings, Deployment deployment) {
        // A wrong topicPrefix must not give an empty backup.
        if (!deployment.hasTopic(deployment.topics().accessPoints())) {
            throw deployment.cluster().missingTopic(deployment.topics().accessPoints());
        }
        StoredFleet stored = new StoredFleet(deployment, settings.ofAccessPoints());
        FleetSettings fleet = stored.now();
        if (format == Format.JSON) {
            Json.print(out(), FleetText.sections(fleet));
        } else {
            FleetText.printYaml(fleet, out());
        }
        stored.faults().forEach(fault -> note("warning: the schedulers ignore a record: " + fault));
        List<String> dangling = fleet.accessPoints().entrySet().stream()
                .filter(own -> own.getValue().get("defaultProfile") instanceof String name
                        && !fleet.profiles().containsKey(name))
                .map(Map.Entry::getKey)
                .toList();
        if (!dangling.isEmpty()) {
            note("warning: 'wpcs apply' will refuse this file, since the defaultProfile of " + Ids.listed(dangling)
                    + " is no profile");
        }
        return ExitCode.OK;
    }
}
