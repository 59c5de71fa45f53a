package io.wpcs.schemas;

import static io.wpcs.schemas.UnreadableRecordException.malformed;
import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wpcs.schemas.RegistryHttp.Answer;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/**
 * A client of the calls of Confluent's registry API that framing needs. It tells a fault of one schema id, which
 * condemns a record, from an outage, which does not. Thread-safe; calls block.
 */
final class SchemaRegistry {
    private static final Duration REFUSAL_LIFETIME = Duration.ofSeconds(5);
    private static final int MAX_REFUSALS = 10_000;
    private static final int MAX_REFERENCES = 100;
    private static final int INVALID_SCHEMA = 422;
    private static final int NONE = -1;
    private static final JsonMapper JSON =
            JsonMapper.builder().enable(JsonReadFeature.ALLOW_JAVA_COMMENTS).build();

    private final RegistryHttp http;
    private final Map<Registration, Integer> registered = new ConcurrentHashMap<>();

    /** Remembered briefly, so that a device that repeats a wrong id does not cost a request for each record. */
    private final Map<Integer, Refusal> refusals = new ConcurrentHashMap<>();

    private volatile int lastServedId = NONE;

    private record Registration(String subject, Schema schema) {}

    private record Refusal(String detail, long atNanos) {}

    SchemaRegistry(URI url) {
        this.http = new RegistryHttp(url);
    }

    Schema schema(int id) {
        if (id < 0) {
            throw malformed("schema id " + id + " is negative");
        }
        Refusal known = refusals.get(id);
        if (known != null && System.nanoTime() - known.atNanos() < REFUSAL_LIFETIME.toNanos()) {
            throw malformed(known.detail());
        }
        try {
            JsonNode entry = fetch(pathOf(id), "");
            lastServedId = id;
            return parse(entry);
        } catch (UnreadableRecordException fault) {
            if (refusals.size() >= MAX_REFUSALS) {
                refusals.clear();
            }
            String detail = "schema id " + id + " " + fault.getMessage();
            refusals.put(id, new Refusal(detail, System.nanoTime()));
            throw malformed(detail);
        } catch (IOException e) {
            throw unavailable("schema id " + id, e);
        }
    }

    int register(String subject, Schema schema) {
        return registered.computeIfAbsent(new Registration(subject, schema), unused -> {
            try {
                Answer answer =
                        http.post(pathOf(subject), JSON.createObjectNode().put("schema", schema.toString()));
                if (answer.status() == HTTP_CONFLICT || answer.status() == INVALID_SCHEMA) {
                    throw new IllegalStateException("the schema registry at " + http.address() + " refuses "
                            + schema.getName() + " under " + subject + ": "
                            + answer.body().path("message").asText());
                }
                if (answer.status() != HTTP_OK || !answer.body().path("id").isIntegralNumber()) {
                    throw unexpected(answer, "schema id");
                }
                return answer.body().path("id").asInt();
            } catch (IOException e) {
                throw unavailable("registering " + subject, e);
            }
        });
    }

    /** The id of the subject's latest schema, if it has one that is wanted. */
    OptionalInt latestId(String subject, Predicate<Schema> wanted) {
        try {
            Answer answer = http.get(pathOf(subject) + "/latest");
            return holdsSchema(answer) && answer.body().path("id").isInt() && wanted.test(parse(answer.body()))
                    ? OptionalInt.of(answer.body().path("id").asInt())
                    : OptionalInt.empty();
        } catch (UnreadableRecordException notAvro) {
            return OptionalInt.empty();
        } catch (IOException e) {
            throw unavailable("registering " + subject, e);
        }
    }

    /** The registry's entry for a schema. A fault's message continues "schema id 9 " and then {@code lead}. */
    private JsonNode fetch(String path, String lead) throws IOException {
        Answer answer = http.get(path);
        if (saysNoSuchSchema(answer)) {
            throw malformed(lead + "is not in the registry");
        }
        if (answer.status() == HTTP_FORBIDDEN && servesOtherRequests()) {
            throw malformed(lead + "is not in the registry, or this user may not read it: the registry answers"
                    + " HTTP 403 for it, and serves other requests");
        }
        if (!holdsSchema(answer)) {
            throw unexpected(answer, "schema");
        }
        return answer.body();
    }

    /**
     * With access control, a registry may answer 403 for an id that it does not have, and also for every request of a
     * user who is locked out. Only another request tells the two apart.
     */
    private boolean servesOtherRequests() throws IOException {
        int witness = lastServedId;
        Answer other = http.get(pathOf(witness == NONE ? 1 : witness));
        if (holdsSchema(other) || saysNoSuchSchema(other)) {
            return true;
        }
        // A list shows only what the user may read. If it is empty though an id was served before, access was revoked.
        Answer subjects = http.get("/subjects");
        return subjects.status() == HTTP_OK
                && subjects.body().isArray()
                && (witness == NONE || !subjects.body().isEmpty());
    }

    private Schema parse(JsonNode entry) throws IOException {
        return parse(entry, new Schema.Parser(NameValidator.NO_VALIDATION), new HashSet<>());
    }

    /** Parses the schemas that the entry refers to first, each once, so that the parser knows their names. */
    private Schema parse(JsonNode entry, Schema.Parser parser, Set<String> fetched) throws IOException {
        String kind = entry.path("schemaType").asText("AVRO");
        if (!kind.equals("AVRO")) {
            throw malformed("is not an Avro schema but " + kind + "; send Avro or plain JSON");
        }
        for (JsonNode reference : entry.path("references")) {
            String subject = reference.path("subject").asText();
            int version = reference.path("version").asInt();
            String path = pathOf(subject) + "/" + (version < 0 ? "latest" : String.valueOf(version));
            if (fetched.add(path)) {
                if (fetched.size() > MAX_REFERENCES) {
                    throw malformed("has more than " + MAX_REFERENCES + " references");
                }
                parse(fetch(path, "refers to version " + version + " of " + subject + ", which "), parser, fetched);
            }
        }
        try {
            JsonNode schema = JSON.readTree(entry.path("schema").asText());
            dropDefaults(schema);
            return parser.parse(schema.toString());
        } catch (JsonProcessingException e) {
            throw malformed("is not an Avro schema: " + e.getOriginalMessage());
        } catch (RuntimeException e) {
            throw malformed("is not an Avro schema: " + e.getMessage());
        }
    }

    /** A writer's defaults play no part in reading, and registries accept ones that Avro's parser does not. */
    private static void dropDefaults(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove("default");
        }
        node.forEach(SchemaRegistry::dropDefaults);
    }

    private static boolean holdsSchema(Answer answer) {
        return answer.status() == HTTP_OK && answer.body().path("schema").isTextual();
    }

    /** A bare 404 may come from a proxy or a wrong path; only the registry's own code condemns a record. */
    private static boolean saysNoSuchSchema(Answer answer) {
        return answer.status() == HTTP_NOT_FOUND
                && answer.body().path("error_code").asInt() / 100 == HTTP_NOT_FOUND;
    }

    private static String pathOf(int id) {
        return "/schemas/ids/" + id;
    }

    private static String pathOf(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20") + "/versions";
    }

    private static IOException unexpected(Answer answer, String wanted) {
        boolean denied = answer.status() == HTTP_UNAUTHORIZED || answer.status() == HTTP_FORBIDDEN;
        return new IOException("it answered HTTP " + answer.status()
                + (denied
                        ? "; check the user and password in schemaRegistry, and their rights"
                        : " with no " + wanted));
    }

    private RegistryUnavailableException unavailable(String purpose, IOException cause) {
        return new RegistryUnavailableException("cannot use the schema registry at " + http.address() + " for "
                + purpose + ": " + (cause.getMessage() == null ? "no connection" : cause.getMessage()));
    }
}
