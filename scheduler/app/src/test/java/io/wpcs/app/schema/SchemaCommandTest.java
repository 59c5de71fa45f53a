package io.wpcs.app.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.app.testing.Run;
import io.wpcs.schemas.AccessPointSettings;
import io.wpcs.schemas.Codecs;
import io.wpcs.schemas.v2.AllocationDecision;
import java.io.IOException;
import java.util.HexFormat;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaCommandTest {
    @ParameterizedTest
    @ValueSource(strings = {"AccessPointSettings", "access-points", "wpcs.access-points", "access_point_settings"})
    void printsAValidSchemaWithTheFingerprintThatAvroItselfWrites(String name) throws IOException {
        Schema printed = new Schema.Parser().parse(Run.of("schema", name).result());

        byte[] record = new AccessPointSettings().toByteBuffer().array();
        assertThat(printed.getProp("fingerprint")).isEqualTo(HexFormat.of().formatHex(record, 2, 10));
        assertThat(printed.getFields())
                .isEqualTo(AccessPointSettings.getClassSchema().getFields());
    }

    @ParameterizedTest
    @ValueSource(strings = {"--v2 decisions", "AllocationDecision --v2", "io.wpcs.schemas.v2.AllocationDecision"})
    void printsTheSecondVersionWhenAsked(String arguments) {
        Schema printed = new Schema.Parser()
                .parse(Run.of((Object[]) ("schema " + arguments).split(" ")).result());

        assertThat(Codecs.fingerprint(printed)).isEqualTo(Codecs.fingerprint(AllocationDecision.getClassSchema()));
    }

    @Test
    void aProfileHasOnlyTheSecondVersion() {
        assertThat(Run.of("schema", "profiles").result())
                .contains("harvester")
                .isEqualTo(Run.of("schema", "--v2", "DeviceProfile").result());
        assertThat(Run.of("schema", "--v2").result()).hasLineCount(7).contains("DeviceProfile");
    }

    @Test
    void listsTheRecordsWhenGivenNoNameOrAWrongOne() {
        assertThat(Run.of("schema").result()).hasLineCount(6).contains("RewardTelemetry");
        assertThat(Run.of("schema", "fedback").refusal()).contains("'fedback'", "SensorFeedback");
    }
}
