package io.wpcs.schemas;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.wpcs.schemas.v2.RejectedFeedback;
import java.io.IOException;

/**
 * Carries a rejection's sensor in the first version of its schema, which has no field for it, as a start of the
 * detail: {@code sensor "w7": }. So a consumer that knows only that version reads every rejection.
 */
final class SensorInDetail {
    private static final String LEAD = "sensor ";
    private static final JsonFactory JSON = new JsonFactory();

    private SensorInDetail() {}

    /** The first version, made to hold every rejection. */
    static <T> Version<T> over(Version<T> first, Class<T> type) {
        return new Version<>(
                first.schema(),
                record -> true,
                (value, start) ->
                        type.cast(takeOut((RejectedFeedback) first.reader().read(value, start))),
                (record, out) -> first.writer().write(type.cast(putIn((RejectedFeedback) record)), out));
    }

    /** A copy whose detail names the sensor. */
    private static RejectedFeedback putIn(RejectedFeedback rejection) {
        if (rejection.getSensorId() == null) {
            return rejection;
        }
        return new RejectedFeedback(
                rejection.getAccessPointId(),
                rejection.getReason(),
                prefix(rejection.getSensorId()) + rejection.getDetail(),
                rejection.getPartition(),
                rejection.getOffset(),
                rejection.getLogTime(),
                rejection.getOriginal(),
                rejection.getOriginalSize(),
                null);
    }

    /** Moves the sensor, if the detail names one, into its own field. */
    private static RejectedFeedback takeOut(RejectedFeedback rejection) {
        String detail = rejection.getDetail();
        if (!detail.startsWith(LEAD + '"')) {
            return rejection;
        }
        try (JsonParser json = JSON.createParser(detail.substring(LEAD.length()))) {
            String sensorId = json.nextTextValue();
            String prefix = prefix(sensorId);
            if (detail.startsWith(prefix)) {
                rejection.setSensorId(sensorId);
                rejection.setDetail(detail.substring(prefix.length()));
            }
            return rejection;
        } catch (IOException notAnId) {
            return rejection;
        }
    }

    private static String prefix(String sensorId) {
        StringBuilder prefix = new StringBuilder(LEAD).append('"');
        JsonStringEncoder.getInstance().quoteAsString(sensorId, prefix);
        return prefix.append("\": ").toString();
    }
}
