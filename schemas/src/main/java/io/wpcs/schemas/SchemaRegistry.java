package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.malformed;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A client of the two calls of Confluent's registry API that framing needs. Thread-safe; calls block. */
final class SchemaRegistry {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration REFUSAL_LIFETIME = Duration.ofSeconds(5);
    private static final int MAX_REFUSALS = 10_000;
    private static final int OK = 200;
    private static final int NOT_FOUND = 404;
    private static final int INCOMPATIBLE = 409;
    private static final int INVALID_SCHEMA = 422;

    private final ObjectMapper json = new ObjectMapper();
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final String address;
    private final @Nullable String credentials;
    private final Map<String, Integer> idsBySubject = new ConcurrentHashMap<>();

    /** Remembered briefly, so that a device that repeats a wrong id does not cost a request for each record. */
    private final Map<Integer, Refusal> refusals = new ConcurrentHashMap<>();

    private record Refusal(String detail, long atNanos) {}

    private record Answer(int status, JsonNode body) {}

    SchemaRegistry(URI url) {
        String authority = url.getRawAuthority();
        if (url.getHost() == null || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
            throw new IllegalArgumentException("schemaRegistry must be an http:// or https:// URL with a host");
        }
        String host = authority.substring(authority.lastIndexOf('@') + 1);
        this.address = url.getScheme() + "://" + host + url.getRawPath().replaceAll("/+$", "");
        this.credentials = url.getUserInfo();
    }

    Schema schema(int id) {
        if (id < 0) {
            throw malformed("schema id " + id + " is negative");
        }
        Refusal known = refusals.get(id);
        if (known != null && System.nanoTime() - known.atNanos() < REFUSAL_LIFETIME.toNanos()) {
            throw malformed(known.detail());
        }
        Answer answer = send(request("/schemas/ids/" + id).GET());
        if (saysNoSuchSchema(answer)) {
            throw refuse(id, "is not in the registry");
        }
        if (answer.status() != OK || !answer.body().path("schema").isTextual()) {
            throw unavailable("it answered HTTP " + answer.status() + " with no schema");
        }
        try {
            return new Schema.Parser().parse(answer.body().path("schema").asText());
        } catch (RuntimeException e) {
            throw refuse(id, "is not an Avro schema");
        }
    }

    int register(String subject, Schema schema) {
        return idsBySubject.computeIfAbsent(subject, unused -> {
            String body =
                    json.createObjectNode().put("schema", schema.toString()).toString();
            Answer answer = send(request("/subjects/" + subject + "/versions")
                    .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                    .POST(HttpRequest.BodyPublishers.ofString(body)));
            if (answer.status() == INCOMPATIBLE || answer.status() == INVALID_SCHEMA) {
                throw new IllegalStateException("the schema registry at " + address + " refuses " + schema.getName()
                        + " under " + subject + ": "
                        + answer.body().path("message").asText());
            }
            if (answer.status() != OK || !answer.body().path("id").isIntegralNumber()) {
                throw unavailable("it answered HTTP " + answer.status() + " with no schema id");
            }
            return answer.body().path("id").asInt();
        });
    }

    /** A bare 404 may come from a proxy or a wrong path; only the registry's own code condemns a record. */
    private static boolean saysNoSuchSchema(Answer answer) {
        return answer.status() == NOT_FOUND && answer.body().path("error_code").asInt() / 100 == NOT_FOUND;
    }

    private UnreadableRecordException refuse(int id, String why) {
        if (refusals.size() >= MAX_REFUSALS) {
            refusals.clear();
        }
        String detail = "schema id " + id + " " + why;
        refusals.put(id, new Refusal(detail, System.nanoTime()));
        return malformed(detail);
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(address + path)).timeout(TIMEOUT);
        if (credentials != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
        }
        return request;
    }

    private Answer send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), parse(response.body()));
        } catch (IOException e) {
            throw unavailable(e.getMessage() == null ? "no connection" : e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("the request was interrupted");
        }
    }

    private JsonNode parse(String body) {
        try {
            return json.readTree(body);
        } catch (JsonProcessingException e) {
            return json.missingNode();
        }
    }

    private RegistryUnavailableException unavailable(String why) {
        return new RegistryUnavailableException("cannot use the schema registry at " + address + ": " + why);
    }
}
