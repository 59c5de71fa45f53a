package io.wpcs.app.operator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.app.testing.Run;
import io.wpcs.testing.TestKafka;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FleetFileTest {
    @AutoClose
    private final OperatedSite site = new OperatedSite();

    @TempDir
    private Path folder;

    private Run apply(String text, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("fleet"), text);
        return site.run(
                Stream.concat(Stream.of("apply", file), Stream.of(options)).toArray());
    }

    private int records() {
        return site.kafka.read(site.topics.accessPoints()).size()
                + site.kafka.read(site.topics.profiles()).size();
    }

    @Test
    void theExampleIsAppliedOnceAndASchedulerUsesIt() {
        String example = "../../examples/fleet.yaml";
        assertThat(site.run("apply", example, "--dry-run").result())
                .contains("+ access point dock: ", "Nothing was written.");
        assertThat(records()).isEqualTo(2);

        assertThat(site.run("apply", example).err()).contains("8 points").doesNotContain("warning");
        int written = records();
        assertThat(site.run("apply", example).result()).startsWith("0 added, 0 changed, 0 removed, 4 unchanged.");
        assertThat(records()).isEqualTo(written);

        site.start(0.1);
        site.sendRound("007", 0, "band", Map.of("w", -30.0));
        assertThat(site.awaitRounds(1).get(0).getSettings().getPowerBudget()).isEqualTo(1.5);
    }

    @Test
    void anEntryIsReplacedWholeAndPruneRemovesTheRest() throws IOException {
        apply("accessPoints: {dock: {powerBudget: 1, beams: 2}, gate: {beams: 1}}")
                .result();
        site.send(site.topics.accessPoints(), "junk", "not JSON");
        String next = "accessPoints:\n  dock: {powerBudget: 2, defaultProfile: plain}\n";

        assertThat(apply(next).result())
                .contains(
                        "~ access point dock: powerBudget 1 -> 2, beams 2 -> (unset), defaultProfile (unset) -> plain",
                        "4 not in the file");
        assertThat(apply(next, "--prune").refusal())
                .contains("line 2", "--prune would remove its defaultProfile 'plain'");
        assertThat(apply("accessPoints: {dock: }", "--prune").result())
                .contains("- profile band", "- access point junk", "4 removed");
        assertThat(site.run("export").result()).isEqualTo("profiles: {}\naccessPoints:\n  dock: {}\n");
    }

    @Test
    void aRecordThatIsBadIsWrittenAgain() throws IOException {
        String fleet = "accessPoints: {dock: {beams: 2}}";
        apply(fleet).result();
        site.send(site.topics.accessPoints(), "dock", "junk");

        assertThat(site.run("export").err()).contains("ignore a record");
        assertThat(apply(fleet).result()).contains("written again");
        assertThat(site.run("export").err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"yaml", "json"})
    void whatExportPrintsApplyRestoresExactly(String format) throws IOException {
        List<String> ids = List.of(
                "007",
                "7",
                "1e3",
                "no",
                "null",
                "~",
                "<<",
                "12:30",
                "2026-01-01",
                "a: b #c",
                " x ",
                "*",
                "\"\\\n\t",
                "Zürich 倉庫",
                "\uD83D\uDCE1".repeat(600),
                "\u0085\u2028\uFEFF\u007F",
                "x".repeat(2000));
        site.kafka.send(ids.stream()
                .map(id -> TestKafka.json(site.topics.accessPoints(), id, """
                        {"powerBudget": 0.30000000000000004, "noisePower": 1e-15, "maxBeamPower": Infinity, "bandwidth": 1e7,
                         "defaultProfile": "null", "ignoreExpectedSensors": false, "beams": 1, "horizonMs": 2592000000}"""))
                .toList());
        site.send(site.topics.profiles(), "null", "{}");
        String exported = site.run("export", "--format", format).result();
        JsonNode before = site.json("export");
        assertThat(before.get("accessPoints").fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(ids);
        assertThat(apply(exported).result()).contains("Nothing was written");

        apply("profiles: {}", "--prune").result();
        assertThat(site.json("export")).isNotEqualTo(before);
        apply(exported).result();

        assertThat(site.json("export")).isEqualTo(before);
    }

    @Test
    void idsStayTextHoweverTheFileIsSaved() throws IOException {
        String fleet =
                "\uFEFF---\r\naccess-points:\r\n  007: &a {beams: 010}\r\n  1e3: *a\r\n  no: {<<: *a, beams: 2}\r\n  null:\r\n...\r\n";
        Path file = Files.writeString(folder.resolve("fleet.yml"), fleet, StandardCharsets.UTF_16LE);

        site.run("apply", file).result();

        assertThat(site.json("export").get("accessPoints"))
                .hasToString("{\"007\":{\"beams\":10},\"1e3\":{\"beams\":10},\"no\":{\"beams\":2},\"null\":{}}");
    }

    @Test
    void aCurveIsFoundBesideTheFileWithItsOptions() throws IOException {
        Files.writeString(folder.resolve("bench.csv"), """
                frequency (MHz),input (dBm),efficiency (%)
                868,-10,20
                868,0,40
                915,-10,30
                915,0,50
                """);
        assertThat(apply("profiles: {tag: {harvester: bench.csv}}").refusal()).contains("line 1", "frequency: 915");

        apply("profiles: {tag: {harvester: {file: bench.csv, frequency: 915}}}").result();

        assertThat(site.json("export").at("/profiles/tag/harvester/1"))
                .hasToString("{\"inputDbm\":0.0,\"efficiency\":0.5}");
    }

    @Test
    void aFaultAnywhereNamesItsLineAndNothingIsWritten() throws IOException {
        String good = "profiles:\n  tag: {radioPower: 0.001}\naccessPoints:\n  dock: {beams: 1}\n";
        Map<String, String> faults = Map.ofEntries(
                Map.entry("  gate: {powerBudgt: 1}", "did you mean 'powerBudget'"),
                Map.entry("  gate: {powerBudget: -1}", "powerBudget"),
                Map.entry("  gate: {powerBudget: 3 W}", "without a unit"),
                Map.entry("  gate: {defaultProfile: tga}", "did you mean 'tag'"),
                Map.entry("  gate: {horizonMs: 60000}", "horizonMs needs beams"),
                Map.entry("  gate: {beams: 1, Beams: 2}", "twice"),
                Map.entry("  dock: {}", "'dock' is given twice"),
                Map.entry("  gate: powerBudget:1", "a space after the colon"),
                Map.entry("  gate: &a {<<: *a}", "contains itself"),
                Map.entry("\tgate: {}", "tab"),
                Map.entry("\u00a0\u00a0gate: {}", "no-break"),
                Map.entry("profles: {}", "did you mean profiles"),
                Map.entry("--- {a: 1}", "second document"));
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            assertThat(apply(good + fault.getKey(), "--prune").refusal()).contains("line 5", fault.getValue());
        }
        assertThat(apply("# nothing yet\n", "--prune").refusal()).contains("is empty");
        assertThat(apply("{}", "--prune").refusal()).contains("neither");
        assertThat(records()).isEqualTo(2);
    }
}
