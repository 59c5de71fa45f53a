package io.wpcs.bridge.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the jq program made of one message: JSON objects that are not yet checked, or a fault. */
record Outputs(List<byte[]> values, @Nullable Fault fault) {
    static Outputs failed(Fault.Reason reason, String detail) {
        return new Outputs(List.of(), new Fault(reason, detail));
    }
}
