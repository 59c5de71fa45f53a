package io.wpcs.app.load;

import io.wpcs.files.profile.ProfileFiles;
import io.wpcs.load.feed.LoopPreset;
import io.wpcs.load.world.Fleet;
import io.wpcs.load.world.Readings;
import io.wpcs.planner.Profile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of wearables that carry out decisions. */
public final class FleetOptions {
    @Option(
            names = "--profiles",
            paramLabel = "FILE",
            description =
                    "The wearables' profiles, which they take in turn: JSON, CSV or a folder. May be repeated. Default: a band, a watch and a tag.")
    private List<Path> profiles = new ArrayList<>();

    @Option(
            names = "--readings",
            paramLabel = "NAME",
            description =
                    "What they report: energy (storedEnergy and deliveredBits; the default), voltage (storeVoltage and deliveredBits), bits or none.")
    private Readings readings = LoopPreset.FLEET.readings();

    @Option(
            names = "--least-harvest",
            paramLabel = "SHARE",
            description = "Each harvester achieves between this share of its curve and all of it. Default: 1.")
    private double leastHarvest = LoopPreset.FLEET.leastHarvest();

    @Option(
            names = "--gain-noise-db",
            paramLabel = "DB",
            description = "Standard deviation of the error in a reported gain. Default: 0.")
    private double gainNoiseDb = LoopPreset.FLEET.gainNoiseDb();

    /** Reads the profiles. */
    public Fleet fleet() {
        List<Profile> kinds = profiles.isEmpty()
                ? LoopPreset.FLEET.profiles()
                : List.copyOf(ProfileFiles.read(profiles, null).values());
        return new Fleet(kinds, readings, leastHarvest, gainNoiseDb);
    }
}
