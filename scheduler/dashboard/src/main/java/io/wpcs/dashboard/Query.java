package io.wpcs.dashboard;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Map;

/** The parameters of a request. An empty one counts as absent. */
record Query(Map<String, List<String>> parameters) {
    static Query of(String uri) {
        return new Query(new QueryStringDecoder(uri).parameters());
    }

    String get(String name, String byDefault) {
        return parameters.getOrDefault(name, List.of()).stream()
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse(byDefault);
    }

    double number(String name, double byDefault) {
        String value = get(name, "");
        return value.matches("[0-9]{1,20}(\\.[0-9]{1,30})?(e-?[0-9]{1,2})?") ? Double.parseDouble(value) : byDefault;
    }

    String required(String name) {
        String value = get(name, "");
        if (value.isEmpty()) {
            throw new IllegalArgumentException("The parameter " + name + " is missing.");
        }
        return value;
    }
}
