package io.wpcs.app.operator;

import io.wpcs.app.command.FormatOption;
import picocli.CommandLine.Mixin;

/** One that prints a table or JSON. */
public abstract class OperatorCommand extends DeploymentCommand {
    @Mixin
    private FormatOption format;

    protected final boolean isJson() {
        return format.isJson();
    }
}
