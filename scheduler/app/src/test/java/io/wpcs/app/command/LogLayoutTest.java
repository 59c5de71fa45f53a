package io.wpcs.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import com.fasterxml.jackson.databind.JsonNode;
import io.wpcs.testing.ReferenceRound;
import org.junit.jupiter.api.Test;

class LogLayoutTest {
    private static final String ID = "ap\nERROR forged \033[2J";

    private static LoggingEvent event(Throwable thrown) {
        return new LoggingEvent(
                "", new LoggerContext().getLogger("io.wpcs.Test"), Level.WARN, "id {}", thrown, new Object[] {ID});
    }

    @Test
    void textKeepsADevicesIdOnOneLine() {
        assertThat(new LogLayout(false).doLayout(event(null)))
                .hasLineCount(1)
                .contains("Z WARN  id ap\\nERROR forged \\u001b[2J");
    }

    @Test
    void jsonIsOneObjectOnOneLineEvenWithAStackTrace() {
        String line = new LogLayout(true).doLayout(event(new IllegalStateException("broken")));

        assertThat(line).hasLineCount(1);
        JsonNode parsed = ReferenceRound.parseLines(line).get(0);
        assertThat(parsed.get("message").asText()).isEqualTo("id " + ID);
        assertThat(parsed.get("level").asText()).isEqualTo("WARN");
        assertThat(parsed.get("exception").asText()).contains("broken");
    }
}
