package io.wpcs.schemas;

import static io.wpcs.schemas.Samples.refusal;
import static io.wpcs.schemas.StandInRegistry.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.schemas.v2.AccessPointSettings;
import io.wpcs.schemas.v2.AllocationDecision;
import io.wpcs.schemas.v2.SensorFeedback;
import java.net.URI;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers that a real registry does not give on demand. The app's tests use a real one. */
class SchemaRegistryTest {
    private static final String VERSIONS = "/subjects/topic-value/versions";
    private static final String FORBIDDEN = "{\"error_code\":403,\"message\":\"Forbidden (missing required ACLs)\"}";
    private static final String BUDGET = """
            {"type":"record","name":"AccessPointSettings","fields":[{"name":"powerBudget","type":"double"}]}""";
    private static final byte[] ONE_WATT = {0, 0, 0, 0, 0, 0, (byte) 0xF0, 0x3F};

    @RegisterExtension
    final StandInRegistry registry = new StandInRegistry();

    @Test
    void aRecordGoesOutAndComesBackUnderItsRegisteredId() {
        registry.answerOthers(200, entry(Samples.feedback().getSchema()).put("id", 9));

        byte[] value = Samples.write(registry.codecs(), Samples.feedback());

        assertThat(value).startsWith(0, 0, 0, 0, 9);
        assertThat(registry.codecs().reader(Samples.feedback().getClass()).read(value))
                .isEqualTo(Samples.feedback());
        assertThat(registry.requests)
                .containsExactly(
                        "/api/subjects/topic-value/versions Basic YW5uOnMzY3JldA==",
                        "/api/schemas/ids/9 Basic YW5uOnMzY3JldA==");
    }

    @Test
    void theSecondVersionIsRegisteredWhenFirstNeededAndAnOutageThenLosesNothing() {
        AllocationDecision plain = SecondSamples.newer(Samples.decision(), AllocationDecision.class);
        registry.answer(VERSIONS, 200, "{\"id\":1}");
        RecordWriter<AllocationDecision> writer = registry.codecs().writer(AllocationDecision.class, "topic");

        assertThat(writer.write(plain)).startsWith(0, 0, 0, 0, 1);
        assertThat(registry.posted)
                .containsExactly(Samples.decision().getSchema().toString());

        registry.answer(VERSIONS, 503, "");
        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> writer.write(SecondSamples.decision()))
                .withMessageContaining("topic-value");
        assertThat(writer.write(plain)).startsWith(0, 0, 0, 0, 1);

        registry.answer(VERSIONS, 200, "{\"id\":2}");
        writer.write(SecondSamples.decision());
        byte[] value = writer.write(SecondSamples.decision());
        assertThat(registry.posted).hasSize(3);
        assertThat(new Schema.Parser().parse(registry.posted.get(2)).getFullName())
                .isEqualTo(Samples.decision().getSchema().getFullName());
        registry.answer("/schemas/ids/2", 200, entry(registry.posted.get(2)));
        assertThat(registry.codecs().reader(AllocationDecision.class).read(value))
                .isEqualTo(SecondSamples.decision());
        assertThat(registry.codecs().reader(Samples.decision().getClass()).read(value))
                .isEqualTo(Samples.decision());
    }

    @ParameterizedTest
    @CsvSource({
        "500,{}",
        "401,{}",
        "403,{}",
        "429,{}",
        "302,{}",
        "404,<html>not found</html>",
        "200,<html>sign in</html>"
    })
    void anythingButTheRegistrysOwnRefusalIsAnOutage(int code, String text) {
        registry.answerOthers(code, text);

        assertOutage(registry.codecs().reader(AccessPointSettings.class), "HTTP " + code);
    }

    @Test
    void soIsARegistryThatIsDown() {
        RecordReader<?> reader = registry.codecs().reader(AccessPointSettings.class);
        registry.stop();

        assertOutage(reader, "refused");
    }

    @Test
    void anUnknownIdIsMalformed() {
        assertThat(refusal(registry.codecs().reader(SensorFeedback.class), framed(9)))
                .hasMessage("schema id 9 is not in the registry");
    }

    @Test
    void oneForbiddenIdIsMalformedIfTheRegistryListsItsSubjects() {
        registry.answerOthers(403, FORBIDDEN);
        registry.answer("/subjects", 200, "[\"topic-value\"]");
        RecordReader<?> reader = registry.codecs().reader(SensorFeedback.class);

        assertThat(refusal(reader, framed(9))).hasMessageContainingAll("schema id 9", "403");
        int asked = registry.requests.size();
        assertThat(refusal(reader, framed(9)).reason()).isEqualTo(RejectionReason.MALFORMED);
        assertThat(registry.requests).hasSize(asked);
    }

    @Test
    void aForbiddenIdIsMalformedOnlyWhileAKnownOneIsStillServed() {
        registry.answerOthers(403, FORBIDDEN);
        registry.answer("/schemas/ids/7", 200, entry(BUDGET));
        RecordReader<AccessPointSettings> reader = registry.codecs().reader(AccessPointSettings.class);

        assertThat(reader.read(framed(7)).getPowerBudget()).isEqualTo(1);
        assertThat(refusal(reader, framed(8))).hasMessageContaining("schema id 8");

        registry.answer("/schemas/ids/7", 403, FORBIDDEN);
        registry.answer("/subjects", 200, "[]");
        assertOutage(reader, "user and password");
    }

    @Test
    void referencesAreFollowedEachOnce() {
        String unit = "{\"type\":\"enum\",\"name\":\"x.Kind\",\"symbols\":[\"lossless\",\"lossy\"]}";
        String place =
                "{\"type\":\"record\",\"name\":\"x.Place\",\"fields\":[{\"name\":\"kind\",\"type\":\"x.Kind\"}]}";
        registry.answer("/subjects/x%2Fkind%20a/versions/2", 200, entry(unit));
        registry.answer("/subjects/place/versions/2", 200, referring(place, "x/kind a"));
        registry.answer("/schemas/ids/9", 200, referring("""
                {"type":"record","name":"AccessPointSettings","fields":[
                 {"name":"place","type":["null","x.Place"]},{"name":"compression","type":"x.Kind"}]}""", "place", "x/kind a"));

        AccessPointSettings settings =
                registry.codecs().reader(AccessPointSettings.class).read(new byte[] {0, 0, 0, 0, 9, 0, 2});

        assertThat(settings.getCompression()).isEqualTo("lossy");
        assertThat(registry.requests).hasSize(3);
    }

    @Test
    void aReferenceIsMissingOrOutOfReachLikeAnId() {
        registry.answer("/schemas/ids/9", 200, referring(BUDGET, "place"));

        assertThat(refusal(registry.codecs().reader(AccessPointSettings.class), framed(9)))
                .hasMessage("schema id 9 refers to version 2 of place, which is not in the registry");
        registry.answerOthers(500, "");
        assertOutage(registry.codecs().reader(AccessPointSettings.class), "HTTP 500");
    }

    @Test
    void aCircleOfReferencesEnds() {
        registry.answerOthers(200, referring("\"Unknown\"", "place"));

        assertThat(refusal(registry.codecs().reader(AccessPointSettings.class), framed(9)))
                .hasMessageContaining("not an Avro schema");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "\"none\"", "[]"})
    void aDefaultOfTheWrongTypeDoesNoHarm(String value) {
        registry.answerOthers(200, entry(BUDGET.replace("\"double\"", "\"double\",\"default\":" + value)));

        assertThat(registry.codecs()
                        .reader(AccessPointSettings.class)
                        .read(framed(9))
                        .getPowerBudget())
                .isEqualTo(1);
    }

    @Test
    void aSchemaInAnotherLanguageIsNamed() {
        registry.answerOthers(200, entry("syntax = \"proto3\";").put("schemaType", "PROTOBUF"));

        assertThat(refusal(registry.codecs().reader(SensorFeedback.class), framed(9)))
                .hasMessageContainingAll("schema id 9", "PROTOBUF");
    }

    @Test
    void aHostMayHaveAnUnderscoreAndAPasswordAnyCharacter() {
        registry.answerOthers(200, entry(BUDGET));

        Codecs codecs = registry.codecs("ann:a+b%40%2F@schema_registry");

        assertThat(codecs.reader(AccessPointSettings.class).read(framed(9)).getPowerBudget())
                .isEqualTo(1);
        assertThat(registry.requests).containsExactly("/api/schemas/ids/9 Basic YW5uOmErYkAv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ftp://ann:s3cret@127.0.0.1",
                "localhost:8081",
                "http:///s3cret",
                "http://ann:s3cret@",
                "http://ann:s3cret@127.0.0.1:99999",
                "http://ann:s3cret/x@127.0.0.1"
            })
    void aBadUrlIsRefusedWithoutItsPassword(String url) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Codecs.defaults().withRegistry(URI.create(url)))
                .withMessageStartingWith("schemaRegistry must")
                .withMessageNotContaining("s3cret");
    }

    @Test
    void aRefusedSchemaIsNoOutage() {
        registry.answerOthers(409, "{\"message\":\"incompatible\"}");

        assertThatIllegalStateException()
                .isThrownBy(() -> registry.codecs().writer(SensorFeedback.class, "topic"))
                .withMessageContaining("incompatible");
    }

    private static void assertOutage(RecordReader<?> reader, String words) {
        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> reader.read(framed(9)))
                .withMessageContainingAll("127.0.0.1", "schema id 9", words)
                .withMessageNotContaining("s3cret");
    }

    private static ObjectNode referring(String schema, String... subjects) {
        ObjectNode entry = entry(schema);
        for (String subject : subjects) {
            entry.withArray("references").addObject().put("subject", subject).put("version", 2);
        }
        return entry;
    }

    private static byte[] framed(int id) {
        return ByteBuffer.allocate(Framing.CONFLUENT_BYTES + ONE_WATT.length)
                .put(Framing.confluentHeader(id))
                .put(ONE_WATT)
                .array();
    }
}
