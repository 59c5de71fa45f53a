package io.wpcs.bridge.mapping;

import static io.wpcs.bridge.mapping.Fault.Reason.MAPPING_FAILED;
import static io.wpcs.bridge.mapping.Fault.Reason.NOT_JSON;
import static io.wpcs.bridge.mapping.Fault.Reason.OVER_LIMIT;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.thisptr.jackson.jq.JsonQuery;
import net.thisptr.jackson.jq.Output;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Versions;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** A compiled mapping. Nothing here can stop one that loops, so it runs only in {@link MappingMain}. */
final class JqProgram {
    private static final int MAX_OUTPUT_MB = 8;
    private static final Pattern PLACE = Pattern.compile("line (\\d+), column (\\d+)");

    // Python writes NaN, and a field that the mapping does not use should not fail a message.
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    private static final ObjectReader READER = JSON.readerFor(JsonNode.class);
    private static final ObjectWriter WRITER = JSON.writer();

    private final Mapping mapping;
    private final Scope scope = JqFunctions.newScope();
    private final JsonQuery query;

    /** Throws a {@link MappingException} if the text is not a program. */
    JqProgram(Mapping mapping) {
        this.mapping = mapping;
        if (mapping.program()
                .lines()
                .allMatch(line -> line.isBlank() || line.strip().startsWith("#"))) {
            throw new MappingException(mapping.name() + ": holds no jq program", null, true);
        }
        try {
            query = JsonQuery.compile(JqFunctions.PRELUDE + "\n" + mapping.program() + "\n", Versions.JQ_1_6);
        } catch (JsonQueryException e) {
            throw new MappingException(mapping.name() + syntaxError(e), e, true);
        }
        JqFunctions.undefinedIn(query, scope).ifPresent(function -> {
            throw new MappingException(
                    mapping.name() + placeOf(function) + ": the function " + function + " is not defined", null, true);
        });
    }

    /** As jq does, it runs once for each JSON value of the message. A failure drops the outputs before it too. */
    Outputs apply(Message message) {
        try {
            return map(message);
        } catch (StackOverflowError e) {
            return Outputs.failed(OVER_LIMIT, "the mapping recursed too deeply");
        } catch (OutOfMemoryError e) {
            return Outputs.failed(OVER_LIMIT, "the mapping needed more than " + Mapping.HEAP_MB + " MB of memory");
        }
    }

    private Outputs map(Message message) {
        List<JsonNode> inputs;
        try {
            byte[] bytes = Payload.unpack(message.payload(), mapping.maxMessageBytes());
            if (bytes.length > mapping.maxMessageBytes()) {
                return Outputs.failed(
                        OVER_LIMIT,
                        "unpacked, the message has more than maxMessageBytes (" + mapping.maxMessageBytes() + ")");
            }
            inputs = values(bytes);
        } catch (IOException e) {
            return Outputs.failed(NOT_JSON, "the message is not JSON: " + words(e));
        }
        if (inputs.isEmpty()) {
            return Outputs.failed(NOT_JSON, "the message is empty");
        }
        String key = message.key();
        scope.setValue("topic", TextNode.valueOf(message.topic()));
        scope.setValue("key", key == null ? NullNode.getInstance() : TextNode.valueOf(key));
        scope.setValue("receivedAt", LongNode.valueOf(message.receivedAt()));
        Collector collector = new Collector();
        try {
            for (JsonNode input : inputs) {
                query.apply(scope, input, collector);
            }
            return new Outputs(collector.values, null);
        } catch (TooMuchOutput e) {
            return Outputs.failed(OVER_LIMIT, words(e));
        } catch (JsonQueryException | RuntimeException e) {
            return Outputs.failed(MAPPING_FAILED, "the mapping failed: " + words(e));
        }
    }

    private static List<JsonNode> values(byte[] bytes) throws IOException {
        try {
            return values(Payload.isPlain(bytes) ? JSON.createParser(bytes) : JSON.createParser(Payload.text(bytes)));
        } catch (JsonProcessingException e) {
            return values(JSON.createParser(Payload.withKnownNumbers(Payload.text(bytes))));
        }
    }

    private static List<JsonNode> values(JsonParser parser) throws IOException {
        try (parser) {
            List<JsonNode> values = new ArrayList<>(1);
            while (parser.nextToken() != null) {
                values.add(READER.readValue(parser));
            }
            return values;
        }
    }

    private static String words(Exception failure) {
        String message =
                failure instanceof JsonProcessingException json ? json.getOriginalMessage() : failure.getMessage();
        return Objects.requireNonNullElse(message, failure.toString()).replaceAll(" \\(start marker at .*", "");
    }

    /** The compiled program keeps no places, so this is the first line that names the function outside text and comments. */
    private String placeOf(String function) {
        Pattern call =
                Pattern.compile("(?<![\\w.$])" + Pattern.quote(function.replaceFirst("/\\d+$", "")) + "(?![\\w:])");
        List<String> lines = mapping.program().lines().toList();
        return IntStream.range(0, lines.size())
                .filter(line -> call.matcher(lines.get(line).replaceAll("\"[^\"\\\\]*\"|#.*", ""))
                        .find())
                .mapToObj(line -> ", line " + (line + 1))
                .findFirst()
                .orElse("");
    }

    private String syntaxError(JsonQueryException failure) {
        String cause = String.valueOf(
                Objects.requireNonNullElse(failure.getCause(), failure).getMessage());
        Matcher place = PLACE.matcher(cause);
        if (!place.find()) {
            return ": is not a jq program: " + cause.lines().findFirst().orElse("");
        }
        if (cause.contains("Encountered \"<EOF>\"") || cause.contains("Encountered: <EOF>")) {
            return ": the jq program ends too soon; is a bracket, a quote or an 'end' missing?";
        }
        return ", line %d, column %s: this is not valid in jq 1.6"
                .formatted(Integer.parseInt(place.group(1)) - 1, place.group(2));
    }

    /** Unchecked, so that the program's own {@code try} cannot swallow it. */
    private static final class TooMuchOutput extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooMuchOutput(String message) {
            super(message);
        }
    }

    /** Gathers one message's outputs. An array stands for its elements. */
    private final class Collector implements Output {
        private final List<byte[]> values = new ArrayList<>();
        private long bytes;

        @Override
        public void emit(JsonNode value) throws JsonQueryException {
            if (value.isArray()) {
                for (JsonNode element : value) {
                    emit(element);
                }
                return;
            }
            if (values.size() == mapping.maxReportsPerMessage()) {
                throw new TooMuchOutput(
                        "the mapping gave more reports than maxReportsPerMessage (" + values.size() + ")");
            }
            try {
                byte[] json = WRITER.writeValueAsBytes(value);
                values.add(json);
                bytes += json.length;
            } catch (JsonProcessingException e) {
                throw new IllegalStateException(e.getOriginalMessage(), e);
            }
            if (bytes > MAX_OUTPUT_MB << 20) {
                throw new TooMuchOutput("the mapping gave more than " + MAX_OUTPUT_MB + " MB of reports");
            }
        }
    }
}
