package io.wpcs.bridge.mapping;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import io.wpcs.schemas.internal.Dates;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import net.thisptr.jackson.jq.BuiltinFunctionLoader;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.JsonQuery;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Versions;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** The functions that a mapping may call: jackson-jq's, and those of jq that it lacks and mappings need. */
final class JqFunctions {
    /** On one line, so that a program that follows it keeps its line numbers. */
    static final String PRELUDE = String.join(
            " ",
            "def todate: todateiso8601;",
            "def abs: if . < 0 then -(.) else . end;",
            "def fabs: abs;",
            "def trunc: if . < 0 then ceil else floor end;",
            "def isempty(f): first((f | false), true);",
            "def repeat(f): def again: ., (f | again); again;",
            "def IN(f): . as $x | isempty(f | select(. == $x)) | not;");

    /** What jq reads as a number. Java's own parser, which the library uses, also takes 12d, 12f and 0x1p3. */
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

    private JqFunctions() {}

    static Scope newScope() {
        Scope scope = Scope.newEmptyScope();
        BuiltinFunctionLoader.getInstance().loadFunctions(Versions.JQ_1_6, scope);
        Function fromDate = (caller, arguments, in, path, output, version) -> output.emit(epochSeconds(in), null);
        scope.addFunction("fromdate", 0, fromDate);
        scope.addFunction("fromdateiso8601", 0, fromDate);
        scope.addFunction(
                "tonumber", 0, (caller, arguments, in, path, output, version) -> output.emit(number(in), null));
        return scope;
    }

    /**
     * A function that the program calls and nothing defines, as {@code name/arity}. The library would only notice at the
     * call, and a typing mistake would then fail a whole backlog. It has no visitor, so this reads its tree's fields.
     */
    static Optional<String> undefinedIn(JsonQuery program, Scope scope) {
        JsonNode tree = new ObjectMapper()
                .setVisibility(PropertyAccessor.ALL, Visibility.NONE)
                .setVisibility(PropertyAccessor.FIELD, Visibility.ANY)
                .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
                .valueToTree(program);
        Set<String> defined = new HashSet<>();
        Set<String> called = new HashSet<>();
        collect(tree, defined, called);
        return called.stream()
                .filter(call ->
                        !defined.contains(call) && !scope.getLocalFunctions().containsKey(call))
                .sorted()
                .findFirst();
    }

    private static void collect(JsonNode node, Set<String> defined, Set<String> called) {
        JsonNode arguments = node.path("args");
        if (node.has("fname")) {
            defined.add(node.get("fname").asText() + "/" + arguments.size());
            arguments.forEach(parameter -> defined.add(parameter.asText() + "/0"));
        } else if (List.of("name", "args", "moduleName").stream().allMatch(node::has)) {
            called.add(node.get("name").asText() + "/" + arguments.size());
        }
        node.forEach(child -> collect(child, defined, called));
    }

    /** A whole number keeps all its digits, so that long ids stay apart. */
    private static JsonNode number(JsonNode value) throws JsonQueryException {
        if (value.isNumber()) {
            return value;
        }
        String text = value.isTextual() ? value.asText().strip() : "";
        if (!NUMBER.matcher(text).matches()) {
            throw new JsonQueryException(value + " cannot be parsed as a number");
        }
        if (text.matches("[-+]?\\d{1,100}")) {
            java.math.BigInteger whole = new java.math.BigInteger(text);
            return whole.bitLength() < Long.SIZE
                    ? LongNode.valueOf(whole.longValue())
                    : com.fasterxml.jackson.databind.node.BigIntegerNode.valueOf(whole);
        }
        return net.thisptr.jackson.jq.internal.misc.JsonNodeUtils.asNumericNode(Double.parseDouble(text));
    }

    /** Unlike jq's own, this takes any offset, and keeps the milliseconds. */
    private static JsonNode epochSeconds(JsonNode text) throws JsonQueryException {
        Instant time = Dates.iso(text.asText(), true);
        if (time == null) {
            throw new JsonQueryException(text + " is not an ISO 8601 time with a zone");
        }
        return time.getNano() == 0
                ? LongNode.valueOf(time.getEpochSecond())
                : DoubleNode.valueOf(time.toEpochMilli() / 1e3);
    }
}
