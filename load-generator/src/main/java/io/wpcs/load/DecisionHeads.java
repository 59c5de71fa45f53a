package io.wpcs.load;

import io.wpcs.schemas.AllocationDecision;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/** Reads which round a decision is for. In Avro that skips the allocations, which cost as much to read as the load to write. */
final class DecisionHeads {
    private static final byte[] HEADER = ByteBuffer.allocate(10)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xC3)
            .put((byte) 0x01)
            .putLong(Codecs.fingerprint(AllocationDecision.getClassSchema()))
            .array();

    private final RecordReader<AllocationDecision> reader;

    record Head(String accessPointId, long roundStart, boolean lastPart) {}

    DecisionHeads(RecordReader<AllocationDecision> reader) {
        this.reader = reader;
    }

    Head read(byte[] value) throws IOException {
        if (value.length < HEADER.length || !Arrays.equals(value, 0, HEADER.length, HEADER, 0, HEADER.length)) {
            AllocationDecision decision = reader.read(value);
            return new Head(
                    decision.getAccessPointId(),
                    decision.getRoundStart().toEpochMilli(),
                    decision.getPart() == decision.getParts() - 1);
        }
        BinaryDecoder fields =
                DecoderFactory.get().binaryDecoder(value, HEADER.length, value.length - HEADER.length, null);
        String accessPointId = fields.readString();
        long roundStart = fields.readLong();
        fields.readLong(); // roundEnd
        int part = fields.readInt();
        return new Head(accessPointId, roundStart, part == fields.readInt() - 1);
    }
}
