package io.wpcs.files.profile;

import io.wpcs.files.PowerUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a curve's file leaves open. */
public final class CurveOptions {
    @Option(
            names = "--frequency",
            paramLabel = "F",
            description = "Which of the file's frequencies to take, in its unit.")
    @Nullable
    Double frequency;

    @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Read only such rows. May be repeated.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--input-column",
            paramLabel = "COLUMN",
            description = "The input power: a name, or a position from 1.")
    @Nullable
    String inputColumn;

    @Option(names = "--input-unit", paramLabel = "UNIT", description = "dBm, dBW, W, mW, uW, nW or pW.")
    @Nullable
    PowerUnit inputUnit;

    @Option(names = "--efficiency-column", paramLabel = "COLUMN", description = "A name, or a position from 1.")
    @Nullable
    String efficiencyColumn;

    @Option(names = "--efficiency-unit", paramLabel = "UNIT", description = "percent or fraction.")
    @Nullable
    EfficiencyUnit efficiencyUnit;

    @Option(
            names = "--repeats",
            paramLabel = "RULE",
            description = "lowest or mean: what to take where one input was measured more than once.")
    @Nullable
    Repeats repeats;

    @Option(names = "--drop-impossible", description = "Leave out efficiencies above 100%% or well below 0.")
    boolean dropImpossible;

    boolean isAnyGiven() {
        return dropImpossible
                || !where.isEmpty()
                || Stream.<@Nullable Object>of(
                                frequency, inputColumn, inputUnit, efficiencyColumn, efficiencyUnit, repeats)
                        .anyMatch(Objects::nonNull);
    }

    enum Repeats {
        LOWEST,
        MEAN
    }
}
