package io.wpcs.pipeline.partition;

import io.wpcs.cluster.Beams;
import io.wpcs.pipeline.output.OutputEncoder;
import io.wpcs.pipeline.settings.ProfileTable;
import io.wpcs.pipeline.settings.SettingsTable;
import io.wpcs.planner.Planner;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.OutputRecords;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.BatchReader;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RegistryUnavailableException;
import io.wpcs.schemas.Topics;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;

/** What all partitions on one thread share, so that buffers and the planner's arrays exist once. */
public final class SharedStages {

    /** Under Kafka's default limit of 1 MB, with room for the key and the record's other fields. */
    private static final int MAX_PART_BYTES = 900_000;

    final SettingsTable settings;
    final ProfileTable profiles;
    final Planner planner;
    final OutputRecords records = new OutputRecords();
    final OutputEncoder encoder;
    final Topics topics;
    final FeedbackDecoder lenientDecoder;
    final InstantSource clock;
    int partBytes = MAX_PART_BYTES;
    int forwardedBytes = BatchReader.MAX_BYTES;
    private Beams beams = Beams.ON;
    Consumer<RegistryUnavailableException> beforeWritingAgain = outage -> {
        throw outage;
    };

    /** With Confluent output, this registers the schemas. The clock times the work, and a hold. */
    public SharedStages(RoundRules rules, Topics topics, Codecs codecs, Planner planner, InstantSource clock) {

        this.settings = new SettingsTable(rules, codecs);
        this.profiles = new ProfileTable(codecs);
        this.planner = planner;
        this.encoder = new OutputEncoder(topics, codecs);
        this.topics = topics;
        this.lenientDecoder = FeedbackDecoder.lenient(codecs);
        this.clock = clock;
    }

    /** Says how to wait when a write needs the registry and it is away. The write is tried again if this returns. */
    public void onRegistryOutage(Consumer<RegistryUnavailableException> wait) {
        beforeWritingAgain = wait;
    }

    /** Splits large rounds further, for topics that take less than Kafka's default. */
    public void limitRecords(int bytes) {
        partBytes = Math.min(MAX_PART_BYTES, bytes / 8 * 7);
        // Room for the headers, and for what compression can add.
        forwardedBytes = bytes - bytes / 50 - 200;
    }

    /** Takes the next orders for beams. They apply to every round that is planned from now on, open ones included. */
    public void obey(List<Beams.Order> orders) {
        beams = beams.after(orders);
    }

    public Beams beams() {
        return beams;
    }

    /** The table from which new rounds take their settings. */
    public SettingsTable settings() {
        return settings;
    }

    /** The table from which rounds take their profiles. */
    public ProfileTable profiles() {
        return profiles;
    }
}
