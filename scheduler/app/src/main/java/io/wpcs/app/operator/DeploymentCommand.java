package io.wpcs.app.operator;

import io.wpcs.app.command.FailureException;
import io.wpcs.app.command.Terminal;
import io.wpcs.app.settings.KafkaOptions;
import io.wpcs.app.settings.Settings;
import io.wpcs.cluster.Cluster;
import io.wpcs.files.Names;
import io.wpcs.operations.Deployment;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that works on a deployment's topics. */
public abstract class DeploymentCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions options;

    @Override
    public final Integer call() {
        Settings settings = options.load(this::complete);
        check(settings);
        Deployment deployment = settings.deployment();
        Cluster cluster = deployment.cluster();
        cluster.checkReachable();
        try {
            return run(settings, deployment);
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    /** Takes the settings before they are checked against one another, and gives those to go on with. */
    protected Settings complete(Settings given) {
        return given;
    }

    /** Refuses bad arguments, before Kafka is asked anything. */
    protected void check(Settings settings) {}

    /** Does the work, and returns the exit code. */
    protected abstract int run(Settings settings, Deployment deployment);

    /** Creates the deployment's topics if one of these is missing, and says whether. Otherwise it needs no rights on any other. */
    protected final boolean createIfMissing(Settings settings, String... topics) {
        Deployment deployment = settings.deployment();
        if (Arrays.stream(topics).allMatch(deployment::hasTopic)) {
            return false;
        }
        settings.topicSetup().ensure();
        for (String topic : topics) {
            if (!deployment.hasTopic(topic)) {
                throw new FailureException(
                        "there is no topic " + topic + ", and Kafka refuses to create it; check the ACLs");
            }
        }
        note("created the topics that start with "
                + Names.quote(settings.topics().prefix()) + " and were missing");
        return true;
    }

    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** Tells the user something on standard error. */
    protected final void note(String text) {
        spec.commandLine().getErr().println("wpcs: " + Terminal.printable(text));
    }
}
