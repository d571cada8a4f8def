package io.sacn4j.cli.common;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Prints what libraries log as the command's own warnings, one line each. */
final class LibraryLog extends Handler {
    private final Messages messages;

    LibraryLog(Messages messages) {
        this.messages = messages;
        setLevel(Level.WARNING);
    }

    /** Takes the place of Java's console handler, unless the user wants stack traces or has configured logging. */
    static void install(Messages messages) {
        if (!Boolean.getBoolean("sacn.debug") && System.getProperty("java.util.logging.config.file") == null) {
            LogManager.getLogManager().reset();
            Logger.getLogger("").addHandler(new LibraryLog(messages));
        }
    }

    @Override
    public void publish(LogRecord record) {
        // JLine throws after it logs, and whoever catches that says what it means for the user.
        if (isLoggable(record) && !String.valueOf(record.getLoggerName()).startsWith("org.jline")) {
            Throwable thrown = record.getThrown();
            messages.warn(new SimpleFormatter().formatMessage(record) + (thrown == null ? "" : " (" + thrown + ")"));
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
