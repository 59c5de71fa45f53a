package io.wpcs.bridge.mapping;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wpcs.records.RoundRules;
import io.wpcs.testing.Readings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** Mappings in their own process, with the checks of their reports. */
class TranslatorTest {
    private static final String REPORT =
            "def report: {accessPointId: \"dock\", sensorId: \"w7\", timestamp: 1750000000100, channelGainDb: -30};\n";
    private static final int MAX_BYTES = 2000;

    private static List<String> outcomes(String program, Stream<Message> messages) {
        List<Message> all = messages.toList();
        List<String> outcomes = new ArrayList<>();
        try (Translator translator =
                new Translator(new Mapping("map.jq", program, MAX_BYTES, 50, 2000), RoundRules.DEFAULT)) {
            while (outcomes.size() < all.size()) {
                translator.translate(all.listIterator(outcomes.size())).forEach(each -> outcomes.add(inWords(each)));
            }
        }
        return outcomes;
    }

    private static String inWords(Translation translation) {
        Stream<String> reports = translation.reports().stream()
                .map(report -> Readings.json(report.json()))
                .map(report -> Stream.of(
                                "accessPointId",
                                "sensorId",
                                "channelGainDb",
                                "storedEnergy",
                                "storeVoltage",
                                "deliveredBits")
                        .filter(report::has)
                        .map(name -> report.get(name).asText())
                        .collect(Collectors.joining(" ")));
        return Stream.concat(reports, Stream.ofNullable(translation.fault()).map(Fault::toString))
                .collect(Collectors.joining(";"));
    }

    private static Message message(byte[] payload) {
        return new Message("g/dock/r", null, Readings.TIME, payload, null);
    }

    private static Message message(String text) {
        return message(text.replace('\'', '"').getBytes(UTF_8));
    }

    /** The outcome of the mapping's sample, and then that of each message. */
    private static List<String> shipped(String name, Message... more) throws IOException {
        Path stem = Path.of("../../examples/mappings", name);
        Message sample = message(Files.readAllBytes(Path.of(stem + ".sample.jsonl")));
        return outcomes(Files.readString(Path.of(stem + ".jq")), Stream.concat(Stream.of(sample), Stream.of(more)));
    }

    private static String noGain(int number, int count, String sensor) {
        return "report %d of %d, for sensor '%s': channelGain is missing; give it, or channelGainDb"
                .formatted(number, count, sensor);
    }

    private static Message scan(String... readings) {
        return message(Stream.of(readings)
                .map(reading -> "{'model':'band','txPower':0," + reading + "}")
                .collect(Collectors.joining(",", "{'time':1750000000100,'readings':[", "]}")));
    }

    @Test
    void aReadingWithNoLevelIsNamedAndTheRestOfItsScanGoesOn() throws IOException {
        assertThat(shipped(
                        "readings",
                        scan("'id':'n1','rssi':0", "'id':'n2','rssi':-33"),
                        scan("'id':'n1','rssi':-31", "'id':'n2','rssi':null", "'id':'n3','rssi':-35"),
                        scan(
                                "'id':'n1','rssi':127",
                                "'id':'n2','rssi':'low'",
                                "'id':'n3','rssi':-35,'storeVoltage':2.5,'deliveredBits':70"),
                        scan("'id':'n1','rssi':-31,'storedEnergy':0.001")))
                .containsExactly(
                        "dock w7 -31.5;dock w8 -36",
                        "dock n2 -33;BAD_REPORT: " + noGain(1, 2, "n1"),
                        "dock n1 -31;dock n3 -35;BAD_REPORT: " + noGain(2, 3, "n2"),
                        "dock n3 -35 2.5 70;BAD_REPORT: " + noGain(1, 3, "n1") + "; " + noGain(2, 3, "n2"),
                        "dock n1 -31 0.001");
    }

    @Test
    void aReadersTagWithNoLevelIsNamed() throws IOException {
        String event =
                "{'timestamp':1750000000100,'hostname':'r','eventType':'tagInventory','tagInventoryEvent':{'epcHex':'%s',%s'transmitPowerCdbm':3000}}";

        assertThat(shipped(
                        "impinj",
                        message(List.of(
                                        event.formatted("A", "'peakRssiCdbm':0,"),
                                        event.formatted("B", ""),
                                        event.formatted("C", "'peakRssiCdbm':-3900,"))
                                .toString())))
                .containsExactly(
                        "dock-reader 3034257BF400B7800004CB2F -31.5;dock-reader 3034257BF400B7800004CB30 -38.25;"
                                + "dock-reader 3034257BF400B7800004CB31 -32.5",
                        "r C -31.5;BAD_REPORT: " + noGain(1, 3, "A") + "; " + noGain(2, 3, "B"));
    }

    @Test
    void chirpStacksBestGatewayHasALevelAndARelayedUplinkIsPassedOver() throws IOException {
        String uplink =
                "{'deviceInfo':{'deviceProfileName':'band','devEui':'b1'},%s'rxInfo':[{'gatewayId':'no-level','rssi':0}%s]}";
        String heard = ",{'gatewayId':'hears-it','rssi':-25}";

        assertThat(shipped(
                        "chirpstack",
                        message(uplink.formatted("'object':{'storeVoltage':2.5},", heard)),
                        message(uplink.formatted("", "")),
                        message(uplink.formatted("'relayRxInfo':{'devEui':'r1','rssi':-90},", heard))))
                .containsExactly(
                        "0200000000000002 02000000000000a7 -35",
                        "hears-it b1 -39 2.5",
                        "BAD_REPORT: " + noGain(1, 1, "b1"),
                        "");
    }

    @Test
    void soItIsWithTheThingsStack() throws IOException {
        String uplink = "{'end_device_ids':{'device_id':'b1'},'received_at':'2025-06-15T15:06:40Z','uplink_message':"
                + "{'decoded_payload':{'deliveredBits':7},'rx_metadata':[{'gateway_ids':{'gateway_id':'no-level'},'rssi':0}%s]}}";
        String heard = ",{'gateway_ids':{'gateway_id':'%s'},'rssi':-25}";

        assertThat(shipped(
                        "things-stack",
                        message(uplink.formatted(heard.formatted("hears-it"))),
                        message(uplink.formatted("")),
                        message(uplink.formatted(heard.formatted("relay")))))
                .containsExactly("room-3 bed-7 -33", "hears-it b1 -39 7", "BAD_REPORT: " + noGain(1, 1, "b1"), "");
    }

    @Test
    void readsKafkaConnectsDeletedRowsKeysAndDecimals() throws IOException {
        String decimal =
                "{'field':'%s','type':'bytes','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'%d'}}";
        String row = "{'gateway':'dock','model':'band','seen_at':1750000000100,%s}";
        Stream<Message> keyed = Stream.of(
                        "w1",
                        "12",
                        "'w3'",
                        "{'schema':{'type':'string'},'payload':'w4'}",
                        "{'schema':{'type':'struct','fields':[{'field':'device'}]},'payload':{'device':'w5'}}")
                .map(key -> new Message(
                        "rows",
                        key.replace('\'', '"'),
                        0,
                        message(row.formatted("'rssi_dbm':-30,'tx_dbm':0")).payload(),
                        null));
        // -3150, 4 and 1,000,000 as Java's BigInteger writes them.
        Message decimals = message("{'schema':{'fields':[%s,%s,%s]},'payload':%s}"
                .formatted(
                        decimal.formatted("rssi_dbm", 2),
                        decimal.formatted("tx_dbm", 0),
                        decimal.formatted("stored_energy", 8),
                        row.formatted("'device':'w6','rssi_dbm':'87I=','tx_dbm':'BA==','stored_energy':'D0JA'")));

        assertThat(shipped(
                        "kafka-connect",
                        Stream.concat(keyed, Stream.of(decimals, message("null")))
                                .toArray(Message[]::new)))
                .containsExactly(
                        "dock w7 -31.5;dock w8 -36",
                        "dock w1 -30",
                        "dock 12 -30",
                        "dock w3 -30",
                        "dock w4 -30",
                        "dock w5 -30",
                        "dock w6 -35.5 0.01",
                        "");
    }

    @Test
    void aMappingThatRunsAwayFailsOnlyItsOwnMessage() {
        String program = REPORT + """
                if . == "loop" then range(1e15) | empty
                elif . == "recurse" then def f: [f]; f
                elif . == "string" then "x" * 1e9
                elif . == "double" then reduce range(99) as $i ("x"; . + .)
                elif . == "endless" then try (range(1e15) | report) catch empty
                else report end
                """;
        String good = "dock w7 -30";

        assertThat(outcomes(
                        program,
                        Stream.of(
                                        "1",
                                        "'loop'",
                                        "2",
                                        "'recurse'",
                                        "'string'",
                                        "'double'",
                                        "'endless'",
                                        "3",
                                        "'" + "x".repeat(MAX_BYTES - 1) + "'",
                                        "4")
                                .map(TranslatorTest::message)))
                .containsExactly(
                        good,
                        "OVER_LIMIT: the mapping took longer than maxMappingMs (2000)",
                        good,
                        "OVER_LIMIT: the mapping recursed too deeply",
                        "OVER_LIMIT: the mapping needed more than 64 MB of memory",
                        "OVER_LIMIT: the mapping needed more than 64 MB of memory",
                        "OVER_LIMIT: the mapping gave more reports than maxReportsPerMessage (50)",
                        good,
                        "OVER_LIMIT: the message has 2001 bytes; maxMessageBytes is 2000",
                        good);
    }

    @Test
    void takesWhatFirmwareSends() throws IOException {
        byte[] packed = gzip("{\"id\":\"packed\"}");
        Stream<byte[]> payloads = Stream.of(
                "{\"id\":\"nul\"}\0\0".getBytes(UTF_8),
                "{\"id\":\"nan \\\" inf\",\"t\":[nan,-nan,inf,-inf,NaN,Infinity,nan(ind)]}".getBytes(UTF_8),
                "{\"id\":\"Caf\u00e9\"}".getBytes(ISO_8859_1),
                "\ufeff{\"id\":\"Caf\u00e8\"}".getBytes(UTF_8),
                "{\"id\":\"16\"}\0".getBytes(StandardCharsets.UTF_16LE),
                "\ufeff{\"id\":\"32\"}".getBytes(Charset.forName("UTF-32LE")),
                packed,
                Arrays.copyOf(packed, packed.length / 2),
                gzip(" ".repeat(100_000)),
                new byte[1]);

        assertThat(outcomes(REPORT + "report + {sensorId: .id}", payloads.map(TranslatorTest::message)))
                .containsExactly(
                        "dock nul -30",
                        "dock nan \" inf -30",
                        "dock Caf\u00e9 -30",
                        "dock Caf\u00e8 -30",
                        "dock 16 -30",
                        "dock 32 -30",
                        "dock packed -30",
                        "NOT_JSON: the message is not JSON: its gzip is damaged or cut short",
                        "OVER_LIMIT: unpacked, the message has more than maxMessageBytes (2000)",
                        "NOT_JSON: the message is empty");
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
