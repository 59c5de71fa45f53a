package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.invalid;
import static io.wpcs.schemas.UnreadableRecordException.malformed;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.avro.Schema;

/** A second look at a value that was refused, to name its sender and any common mistake in how it was packed. */
final class Diagnosis {
    private static final int HEAD_BYTES = 256;
    private static final String OR_A_BATCH =
            ", or send a batch: {\"accessPointId\": \"dock\", \"timestamp\": 1750000000100,"
                    + " \"reports\": [{\"sensorId\": \"w7\", ...}, {\"sensorId\": \"w8\", ...}]}";
    private static final List<Mistake> MISTAKES = List.of(
            new Mistake(
                    "Obj\\x01",
                    "an Avro container file; send each of its records as a Kafka record, in single-object encoding"),
            new Mistake("\\x1f\\x8b", "compressed with gzip; send it plain, and set compression.type on the producer"),
            new Mistake("ww[E-H][A-Za-z0-9+/]{13}", "Avro in Base64; send the bytes themselves"),
            new Mistake(
                    "\\x03[\\x00\\x05]", "in AWS Glue's framing; send single-object Avro, Confluent framing or JSON"),
            new Mistake(
                    "[\\w.-]+[|:\\t]\\{",
                    "a key followed by JSON; send the key as the Kafka key, as kcat does with -K"));

    private final Schema schema;
    private final List<Schema> ownSchemas;

    /** Something that is not a record, known by how it starts. */
    private record Mistake(Pattern start, String what) {
        Mistake(String start, String what) {
            this(Pattern.compile(start), what);
        }
    }

    Diagnosis(Schema schema, List<Schema> ownSchemas) {
        this.schema = schema;
        this.ownSchemas = ownSchemas;
    }

    /** For an Avro body whose schema is known. */
    UnreadableRecordException ofBody(byte[] value, int start, Schema written, UnreadableRecordException fault) {
        TokenBuffer tokens = new TokenBuffer(null, false);
        transcodes(value, start, written, tokens);
        return Outline.of(tokens.asParser(), value.length, schema).addSender(fault);
    }

    /** For a value that starts with no Avro header. */
    UnreadableRecordException ofJson(byte[] value, UnreadableRecordException fault) {
        if (fault.reason() == RejectionReason.MALFORMED) {
            Optional<UnreadableRecordException> other = asHeaderless(value).or(() -> byItsStart(value));
            if (other.isPresent()) {
                return other.get();
            }
        }
        try (JsonParser json = PlainJsonReader.JSON.createParser(value);
                JsonParser first = PlainJsonReader.JSON.createParser(value)) {
            JsonToken token = first.nextToken();
            if (token == JsonToken.VALUE_STRING
                    && first.getText().stripLeading().startsWith("{")) {
                return ofQuoted(first.getText());
            }
            Outline outline = Outline.of(json, value.length, schema);
            return outline.addSender(
                    token == JsonToken.START_ARRAY
                            ? malformed("the value is a JSON array; send each JSON object as a Kafka record of its own"
                                    + (schema.getName().equals("SensorFeedback") ? OR_A_BATCH : ""))
                            : ofObject(outline, fault));
        } catch (IOException notJson) {
            return fault;
        }
    }

    /** The refusal of a value that is a whole body in one of our schemas, with no header before it. */
    Optional<UnreadableRecordException> asHeaderless(byte[] value) {
        return ownSchemas.stream()
                .filter(own -> transcodes(value, 0, own, new TokenBuffer(null, false)))
                .findFirst()
                .map(own -> ofBody(
                        value,
                        0,
                        own,
                        malformed("the value is an Avro body with no header; use single-object encoding, which puts the"
                                + " bytes c301" + Framing.printed(Codecs.fingerprint(own)) + " before it")));
    }

    private static Optional<UnreadableRecordException> byItsStart(byte[] value) {
        String head = new String(value, 0, Math.min(value.length, HEAD_BYTES), ISO_8859_1);
        return MISTAKES.stream()
                .filter(mistake -> mistake.start().matcher(head).lookingAt())
                .findFirst()
                .map(mistake -> malformed("the value is " + mistake.what()));
    }

    private UnreadableRecordException ofQuoted(String text) throws IOException {
        try (JsonParser json = PlainJsonReader.JSON.createParser(text)) {
            return Outline.of(json, text.length(), schema)
                    .addSender(
                            malformed(
                                    "the value is JSON in quotes: it was encoded twice; send the JSON object itself, not a string"));
        }
    }

    private static UnreadableRecordException ofObject(Outline outline, UnreadableRecordException fault) {
        if (fault.reason() != RejectionReason.INVALID) {
            return fault;
        }
        if (outline.isConnectEnvelope()) {
            return invalid("the value is a Kafka Connect envelope of schema and payload; send the payload alone, with"
                    + " value.converter.schemas.enable=false");
        }
        String wrapper = outline.wrapper();
        return wrapper == null
                ? fault
                : invalid(fault.getMessage() + ": the value is an envelope; send the object in " + wrapper + " alone");
    }

    private boolean transcodes(byte[] value, int start, Schema written, TokenBuffer tokens) {
        try {
            ForeignBody.transcode(value, start, written, schema, tokens);
            return true;
        } catch (IOException damaged) {
            return false;
        }
    }
}
