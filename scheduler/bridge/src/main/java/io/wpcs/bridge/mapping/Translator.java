package io.wpcs.bridge.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wpcs.bridge.mapping.Translation.Report;
import io.wpcs.planner.Ids;
import io.wpcs.records.Event;
import io.wpcs.records.FeedbackDecoder;
import io.wpcs.records.RawRecord;
import io.wpcs.records.RoundRules;
import io.wpcs.schemas.Codecs;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/**
 * Maps messages to reports, and checks each report as the scheduler will. The mapping runs in another process, so that
 * no loop or huge value in it can harm this one. For one thread, except {@link #close}.
 */
public final class Translator implements AutoCloseable {
    /** The most messages that one call of {@link #translate} takes. */
    public static final int BATCH_MESSAGES = 4096;

    /** It takes no more once they weigh this much. */
    public static final int BATCH_BYTES = 2 << 20;

    private static final int MAX_STARTS = 3;
    private static final int MAX_OBJECTIONS = 5;

    private final Mapping mapping;
    private final FeedbackDecoder decoder;
    private volatile MappingProcess process;

    /**
     * Starts the mapping's process.
     *
     * @throws MappingException if that fails, or the program does not compile
     */
    public Translator(Mapping mapping, RoundRules rules) {
        this.mapping = mapping;
        this.decoder = new FeedbackDecoder(rules, Codecs.defaults());
        this.process = MappingProcess.start(mapping);
    }

    /** Translates the first few of these messages, in order: at least one, and as many as are quickly done. */
    public List<Translation> translate(Iterator<Message> messages) {
        List<Message> batch = new ArrayList<>();
        for (int bytes = 0; messages.hasNext() && batch.size() < BATCH_MESSAGES && bytes < BATCH_BYTES; ) {
            Message message = messages.next();
            if (message.size() > mapping.maxMessageBytes() || message.size() > message.payload().length) {
                return batch.isEmpty() ? List.of(tooLarge(message)) : translate(batch);
            }
            batch.add(message);
            bytes += message.weight();
        }
        return translate(batch);
    }

    @Override
    public void close() {
        process.close();
    }

    private List<Translation> translate(List<Message> batch) {
        List<Outputs> outputs = batch.isEmpty() ? List.of() : map(batch);
        long now = System.currentTimeMillis();
        List<Translation> translations = new ArrayList<>(outputs.size());
        for (int i = 0; i < outputs.size(); i++) {
            translations.add(check(batch.get(i), outputs.get(i), now));
        }
        return translations;
    }

    /** If the process ends without a word, the first message is tried alone, and at last takes the blame. */
    private List<Outputs> map(List<Message> batch) {
        for (int tries = 0; tries < MAX_STARTS; tries++) {
            if (process.hasEnded()) {
                process = MappingProcess.start(mapping);
            }
            List<Outputs> outputs = process.apply(tries == 0 ? batch : batch.subList(0, 1));
            if (!outputs.isEmpty()) {
                return outputs;
            }
        }
        return List.of(Outputs.failed(
                Fault.Reason.OVER_LIMIT, "the mapping's process keeps ending; is the machine short of memory?"));
    }

    private Translation tooLarge(Message message) {
        String detail = message.size() > mapping.maxMessageBytes()
                ? "the message has %d bytes; maxMessageBytes is %d".formatted(message.size(), mapping.maxMessageBytes())
                : "the message's MQTT properties leave no room for its payload";
        return new Translation(message, List.of(), new Fault(Fault.Reason.OVER_LIMIT, detail));
    }

    private Translation check(Message message, Outputs outputs, long now) {
        List<byte[]> values = outputs.values();
        List<Report> reports = new ArrayList<>(values.size());
        List<String> objections = new ArrayList<>(0);
        for (int i = 0; i < values.size(); i++) {
            byte[] json = values.get(i);
            Event event = decoder.decode(new RawRecord(0, now, null, json));
            if (event instanceof Event.Feedback feedback && feedback.batch() == null) {
                reports.add(new Report(feedback.accessPointId(), feedback.timestamp(), json));
            } else if (objections.size() < MAX_OBJECTIONS) {
                objections.add("report " + (i + 1) + " of " + values.size() + objection(json, event));
            }
        }
        if (objections.isEmpty()) {
            return new Translation(message, reports, outputs.fault());
        }
        int others = values.size() - reports.size() - objections.size();
        String detail = String.join("; ", objections) + (others == 0 ? "" : " (and " + others + " more were refused)");
        return new Translation(message, reports, new Fault(Fault.Reason.BAD_REPORT, detail));
    }

    private static String objection(byte[] json, Event event) {
        if (!(event instanceof Event.Refusal refusal)) {
            return " is a batch; give each of its reports, with accessPointId and timestamp";
        }
        if (json[0] != '{') {
            return " is " + Ids.quote(new String(json, UTF_8)) + ", not an object; give 'empty' for no report";
        }
        String sensor = refusal.sensorId() == null
                ? ""
                : ", for sensor " + Ids.quote(Objects.requireNonNull(refusal.sensorId()));
        return sensor + ": " + refusal.detail();
    }
}
