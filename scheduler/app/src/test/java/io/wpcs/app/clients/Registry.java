package io.wpcs.app.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wpcs.testing.Child;
import io.wpcs.testing.Processes;
import io.wpcs.testing.Programs;
import io.wpcs.testing.TestKafka;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;

/** A real Apicurio registry, and Confluent framing done without any of wpcs's own code. */
record Registry(Child process, String url) {
    private static final Path JAR = Path.of("../../.ci/tools/registry/apicurio-registry-app-2.3.1.Final-runner.jar");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final int HEADER_BYTES = 5;

    static Registry start(Processes processes) {
        Programs.require(Files.exists(JAR), "the schema registry (.ci/run fetches it)");
        int port = Processes.freePort();
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Child process = processes.start(
                "registry",
                Map.of(),
                List.of(
                        java,
                        "-Xmx256m",
                        "-XX:TieredStopAtLevel=1",
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.http.port=" + port,
                        "-jar",
                        JAR.toString()));
        process.awaitOutput("Listening on");
        Registry registry = new Registry(process, "http://127.0.0.1:" + port + "/apis/ccompat/v6");
        await().atMost(TestKafka.PATIENCE)
                .ignoreExceptions()
                .until(() -> registry.get("/subjects").isArray());
        return registry;
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(url + path)));
    }

    int register(String subject, Schema schema) throws IOException, InterruptedException {
        String body = JSON.createObjectNode().put("schema", schema.toString()).toString();
        return send(HttpRequest.newBuilder(URI.create(url + "/subjects/" + subject + "/versions"))
                        .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                        .POST(HttpRequest.BodyPublishers.ofString(body)))
                .get("id")
                .asInt();
    }

    /** From now on, a schema must be able to read the data of the subject's latest one. */
    void requireBackwardCompatibility() throws IOException, InterruptedException {
        send(HttpRequest.newBuilder(URI.create(url + "/config"))
                .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                .PUT(HttpRequest.BodyPublishers.ofString("{\"compatibility\":\"BACKWARD\"}")));
    }

    String schemaOf(byte[] value) throws IOException, InterruptedException {
        assertThat(value[0]).isZero();
        return get("/schemas/ids/" + ByteBuffer.wrap(value).getInt(1))
                .get("schema")
                .asText();
    }

    static byte[] frame(int schemaId, GenericRecord record) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(
                ByteBuffer.allocate(HEADER_BYTES).put((byte) 0).putInt(schemaId).array());
        new GenericDatumWriter<GenericRecord>(record.getSchema())
                .write(record, EncoderFactory.get().directBinaryEncoder(out, null));
        return out.toByteArray();
    }

    /** Decodes a value with nothing but the schema that the registry has for its id. */
    GenericRecord unframe(byte[] value) throws IOException, InterruptedException {
        Schema schema = new Schema.Parser().parse(schemaOf(value));
        return new GenericDatumReader<GenericRecord>(schema)
                .read(null, DecoderFactory.get().binaryDecoder(value, HEADER_BYTES, value.length - HEADER_BYTES, null));
    }

    private static JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response =
                HTTP.send(request.timeout(TestKafka.PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JSON.readTree(response.body());
    }
}
