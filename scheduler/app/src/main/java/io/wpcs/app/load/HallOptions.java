package io.wpcs.app.load;

import io.wpcs.files.BadInputException;
import io.wpcs.files.Names;
import io.wpcs.load.world.Hall;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a synthetic hall. */
public final class HallOptions {
    private static final Pattern SIDES = Pattern.compile("(\\d+(?:\\.\\d+)?) *[xX×] *(\\d+(?:\\.\\d+)?)");

    @Option(names = "--hall", paramLabel = "WxD", description = "A hall's width and depth in metres. Default: 20x20.")
    private @Nullable String sides;

    @Option(
            names = "--walking",
            paramLabel = "SHARE",
            description = "Share of the wearers who walk about. Default: 0.5.")
    private double walking = Hall.DEFAULT.walking();

    @Option(
            names = "--rician",
            paramLabel = "K",
            description = "Power of the direct path over the scattered ones; about 4 in line of sight. Default: 0.")
    private double rician = Hall.DEFAULT.rician();

    public Hall hall(int accessPoints) {
        if (sides == null) {
            return new Hall(Hall.DEFAULT.width(), Hall.DEFAULT.depth(), accessPoints, walking, rician);
        }
        Matcher metres = SIDES.matcher(sides.strip());
        if (!metres.matches()) {
            throw new BadInputException(
                    "--hall must be a width and a depth in metres, such as 30x12.5, not " + Names.quote(sides));
        }
        return new Hall(
                Double.parseDouble(metres.group(1)),
                Double.parseDouble(metres.group(2)),
                accessPoints,
                walking,
                rician);
    }
}
