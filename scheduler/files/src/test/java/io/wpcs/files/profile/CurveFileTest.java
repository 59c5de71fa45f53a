package io.wpcs.files.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wpcs.files.BadInputException;
import io.wpcs.files.TextFile;
import io.wpcs.optimizer.Harvester;
import io.wpcs.testing.Fuzz;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CurveFileTest {
    private static final String BENCH = "frequency_mhz,level_dbm,efficiency,buffer_voltage_mv,resistance,pwr_pw"
            + " / 868.0,-10.0,3.5,1200.0,0,9.0 / 915.0,-20.0,-0.023,1200.0,0,-9.0 / 915.0,-10.0,,1200.0,0,0"
            + " / 915.0,0.0,28.31,1200.0,0,5.0";

    private final List<String> notes = new ArrayList<>();

    /** A slash between spaces ends a line. */
    private Harvester read(String csv, @Nullable String options) {
        CurveOptions parsed = new CurveOptions();
        new CommandLine(parsed)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .parseArgs(options == null ? new String[0] : options.split(" "));
        return CurveFile.read(TextFile.of("c.csv", csv.replace(" / ", "\n").getBytes(UTF_8)), parsed, notes::add);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            inputDbm,efficiency / -10,0.08 / 0,0.445 |
            Efficiency (%),Input power (dBm) / 44.5,0 / 8,-10 |
            Datasheet, figure 3 /  / Pin [mW];PCE / 1;44,5 / 0,1;8 |
            input_uw,eff,pout_uw / 100,8,8 / 1000,44.5,445 |
            RF input (µW),η / 100,8% / 1000,44.5 % |
            Power (W),Conversion efficiency / 0,0 / 1e-4,0.08 / 1e-3,0.445 |
            level,efficiency / 100 uW,8 / 0 dBm,44.5 |
            Pin (dBW),efficiency / -40,8 / -30,44.5 |
            -10, 8 / 0, 44.5 / -10, 8 |
            0.1,8 / 1,44.5 | --input-unit mW
            x,y,z / 1,8,-10 / 2,44.5,0 | --input-column z --efficiency-column 2
            Freq (MHz),Pin,Efficiency / 915,-10,8 / 915,0,44.5 |
            mv,level_dbm,efficiency / 500.0,-10,3 / 1000.0,-10,8 / 1000.0,0,44.5 | --where mv=1000
            Pin,efficiency / -10,7 / -10,9 / 0,44.5 | --repeats mean
            Pin,efficiency / -10,9 / -10,8 / 0,44.5 | --repeats lowest
            Pin,efficiency / -20,616 / -15,-40 / -10,8 / 0,44.5 | --drop-impossible
            """)
    void everyWayOfWritingACurveGivesTheSamePoints(String csv, String options) {
        assertThat(read(csv, options).points())
                .map(point -> String.format(Locale.ROOT, "%.9f %s", point.inputDbm(), point.efficiency()))
                .containsExactly("-10.000000000 0.08", "0.000000000 0.445");
    }

    @Test
    void aBenchFileIsReadAtTheChosenFrequencyAndItsFlawsAreReported() {
        assertThat(read(BENCH, "--frequency 915").points())
                .containsExactly(new Harvester.Point(-20, 0), new Harvester.Point(0, 0.2831));
        assertThat(notes)
                .containsExactly(
                        "c.csv: 2 points from -20.00 to 0.000 dBm, at best 28.3%; input in column 2 (dBm), efficiency in column 3 (percent)",
                        "c.csv: left out 1 row where a value is missing (line 4)",
                        "c.csv: took 1 slightly negative value of the efficiency for 0 (line 3)");
        assertThatThrownBy(() -> read(BENCH, null)).hasMessageContainingAll("frequency_mhz is 868, 915", "--frequency");
        assertThatThrownBy(() -> read(BENCH, "--frequency 900")).hasMessageContaining("one of the file's");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pin,efficiency / 1,8 / 10,44 | give --input-unit
            PinmW,efficiency / 1,8 / 10,44 | give --input-unit
            Pin (mW),efficiency / -10,8 / 0,44 | line 2, column 1: a power in mW cannot be negative
            Pin,efficiency / -10,0.4 / 0,1.02 | give --efficiency-unit
            Pin,efficiency / -10,0.08 / -5,0.44 / 0,55 | give --efficiency-unit
            Pin,efficiency / -10,8% / 0,0.44 | give --efficiency-unit
            frequency_mhz,level_dbm,efficiency / 915,-10,0.2 / 915,0,0.6 | give --efficiency-unit
            Pin,efficiency (dB) / -10,-3 | not in dB
            Pin,Efficiency 868 MHz,Efficiency 915 MHz / -10,8,9 | choose with --efficiency-column
            Pin,Vout / -10,8 | name it with --efficiency-column
            915,-10,8 / 915,0,44 | name it with --input-column
            Pin,efficiency / -10,8 / -10,9 | line 3, column 1: an earlier row has another efficiency
            Pin,efficiency / -10,8 / 0,144 | line 3, column 2: an efficiency of 144.0% is impossible
            Pin,efficiency / -10,8 / 0,high | line 3, column 2: efficiency is not a number
            Pin,efficiency (%) / -10,0 / 0,-0.1 | would never turn on
            Pin,efficiency | holds no points
            """)
    void anyDoubtIsRefusedWithItsCure(String csv, String message) {
        assertThatThrownBy(() -> read(csv, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aDamagedCurveIsReadOrRefusedByName() {
        byte[] bench = BENCH.replace("868", "915").replace(" / ", "\n").getBytes(UTF_8);
        List<String> pieces = List.of(",", ";", "\n", "\"", "-", "%", " mW", "1e308", "e-320", "NaN", "0", ".");
        Fuzz.cases(500, random -> {
            TextFile file = TextFile.of("c.csv", Fuzz.damage(random, bench, pieces));
            try {
                assertThat(CurveFile.read(file, new CurveOptions(), note -> {}).points())
                        .anyMatch(point -> point.efficiency() > 0);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("c.csv");
            }
        });
    }
}
