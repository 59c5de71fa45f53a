package io.wpcs.pipeline.feedback;

import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.internal.FeedbackFields;
import io.wpcs.schemas.v2.SensorFeedback;
import org.jspecify.annotations.Nullable;

/** Reads feedback in any format, and the usual one without making a record. For one thread. */
public final class FeedbackReader {
    private final RecordReader<SensorFeedback> anyFormat;
    private final FeedbackFields fields = new FeedbackFields();

    public FeedbackReader(Codecs codecs) {
        this.anyFormat = codecs.reader(SensorFeedback.class);
    }

    /** The fields, until the next call. It throws what {@link RecordReader#read} does. */
    public FeedbackFields read(byte @Nullable [] value) {
        return fields.tryRead(value) ? fields : fields.copy(anyFormat.read(value));
    }
}
