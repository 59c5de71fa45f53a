package io.wpcs.app.load;

import io.wpcs.load.feed.DeviceClass;
import io.wpcs.load.feed.Feed;
import io.wpcs.load.feed.Reading;
import io.wpcs.load.feed.ShortReportFeed;
import io.wpcs.load.feed.TraceFeed;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a replayed trace's sensors their constants. */
final class TraceDeviceOptions {
    @Option(
            names = "--device-class",
            paramLabel = "NAME",
            description = "Where the sensors' constants come from: paper (the default), band, watch or glasses.")
    private DeviceClass deviceClass = DeviceClass.PAPER;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "Send short reports that name this profile: a stored one, or the built-in band or watch.")
    private @Nullable String profile;

    /** The profile that the reports name, if they are short. */
    @Nullable
    String profile() {
        return profile;
    }

    /** @param inThePast whether it is replayed faster than real time */
    Feed feed(List<Reading> readings, long seed, long roundLengthMs, boolean inThePast) {
        Feed feed = new TraceFeed(readings, deviceClass, seed, roundLengthMs, inThePast);
        return profile == null ? feed : new ShortReportFeed(feed, profile);
    }
}
