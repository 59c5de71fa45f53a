package io.wpcs.load;

import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.RecordReader;
import io.wpcs.schemas.internal.Versions;
import io.wpcs.schemas.v3.AllocationDecision;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/** Reads which round a decision is for. In Avro that skips the allocations, which cost as much to read as the load to write. */
final class DecisionHeads {
    private static final int HEADER_BYTES = 10;

    /** All versions of the record start with the same fields. */
    private static final List<ByteBuffer> HEADERS = Versions.upTo(AllocationDecision.getClassSchema()).stream()
            .map(DecisionHeads::header)
            .toList();

    private final RecordReader<AllocationDecision> reader;

    record Head(String accessPointId, long roundStart, long roundEnd, boolean lastPart) {}

    DecisionHeads(RecordReader<AllocationDecision> reader) {
        this.reader = reader;
    }

    Head read(byte[] value) throws IOException {
        if (value.length < HEADER_BYTES || !HEADERS.contains(ByteBuffer.wrap(value, 0, HEADER_BYTES))) {
            AllocationDecision decision = reader.read(value);
            return new Head(
                    decision.getAccessPointId(),
                    decision.getRoundStart().toEpochMilli(),
                    decision.getRoundEnd().toEpochMilli(),
                    decision.getPart() == decision.getParts() - 1);
        }
        BinaryDecoder fields =
                DecoderFactory.get().binaryDecoder(value, HEADER_BYTES, value.length - HEADER_BYTES, null);
        String accessPointId = fields.readString();
        long roundStart = fields.readLong();
        long roundEnd = fields.readLong();
        int part = fields.readInt();
        return new Head(accessPointId, roundStart, roundEnd, part == fields.readInt() - 1);
    }

    private static ByteBuffer header(Schema schema) {
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 0xC3)
                .put((byte) 0x01)
                .putLong(Codecs.fingerprint(schema))
                .flip();
    }
}
