package io.sacn4j.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;

class LibraryLogTest {
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Messages messages = new Messages(new OutputWriter(err, failure -> {}), Terminals.NONE);
    private final LibraryLog log = new LibraryLog(messages);

    @Test
    void aWarningIsOneLineAndJlineAndChatterAreLeftOut() {
        publish("io.sacn4j", Level.WARNING);
        publish("io.sacn4j", Level.INFO);
        publish("org.jline", Level.WARNING);
        messages.close();
        assertThat(err.toString(UTF_8).lines()).containsExactly("sacn: warning: it failed (java.io.IOException: full)");
    }

    private void publish(String logger, Level level) {
        LogRecord record = new LogRecord(level, "it failed");
        record.setLoggerName(logger);
        record.setThrown(new IOException("full"));
        log.publish(record);
    }
}
