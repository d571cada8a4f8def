package io.sacn4j.cli.common;

import io.sacn4j.Registration;
import io.sacn4j.tools.text.SafeText;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stderr: messages, and on a terminal one status line below them. All text is made safe. No call waits. Thread-safe. */
public final class Messages {
    private static final String ERASE_LINE = "\r\033[K";
    private static final String NO_WRAP = "\033[?7l";
    private static final String WRAP = "\033[?7h";
    private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int MAX_DIVERTED = 20;

    /** More than stdout's limit, so that a message still fits in a writer that results have filled. */
    private static final int MAX_BYTES = OutputWriter.MAX_BYTES + (1 << 20);

    /** A status line is soon replaced, so a terminal that is this far behind goes without. */
    private static final int MAX_BYTES_FOR_STATUS = 16 << 10;

    private final OutputWriter err;
    private final Charset charset;
    private final boolean terminal;
    private final List<String> diverted = new ArrayList<>();
    private boolean statusShown;
    private @Nullable Consumer<String> diversion;
    private String lastWarning = "";
    private long lastWarningNanos;

    Messages(OutputWriter err, Terminals terminals) {
        this.err = err;
        this.charset = terminals.charset();
        this.terminal = terminals.err();
    }

    /** Prints one line. */
    public synchronized void info(String text) {
        if (diversion != null) {
            diversion.accept(SafeText.terminal(text));
            if (diverted.size() < MAX_DIVERTED) {
                diverted.add(text);
            }
        } else {
            clearStatus();
            print(SafeText.terminal(text) + System.lineSeparator());
        }
    }

    /** Prints something that the command carries on after. */
    public void warn(String text) {
        info("sacn: warning: " + text);
    }

    /** Prints why the command ends. */
    public void error(String text) {
        info("sacn: " + text);
    }

    /** Replaces the status line. Without a terminal this does nothing. */
    public synchronized void status(String text) {
        if (terminal && diversion == null) {
            String line = ERASE_LINE + NO_WRAP + SafeText.terminal(text) + WRAP;
            statusShown |= err.add(line.getBytes(charset), false, MAX_BYTES_FOR_STATUS);
        }
    }

    /** Removes the status line, if there is one. */
    public synchronized void clearStatus() {
        if (statusShown) {
            print(ERASE_LINE);
            statusShown = false;
        }
    }

    /**
     * Hands the lines meant for a terminal to a view that has taken the screen over. Closing the result repeats the first
     * of them, which would otherwise vanish with the view.
     */
    public synchronized Registration divert(Consumer<String> view) {
        clearStatus();
        diversion = terminal ? view : null;
        return this::endDiversion;
    }

    /** Returns a writer for trusted text of many lines. */
    public PrintWriter writer() {
        return new PrintWriter(
                new StringWriter() {
                    @Override
                    public void flush() {
                        print(toString());
                        getBuffer().setLength(0);
                    }
                },
                true);
    }

    /** Writes what waits, unless the reader is stuck. Later messages are lost. */
    void close() {
        err.await(0, () -> true);
        err.close();
    }

    /** Warns, unless it has just done so in the same words. */
    synchronized void warnOnce(String text) {
        long now = System.nanoTime();
        if (!text.equals(lastWarning) || now - lastWarningNanos > REPEAT_NANOS) {
            lastWarning = text;
            lastWarningNanos = now;
            warn(text);
        }
    }

    private void print(String text) {
        err.add(text.getBytes(charset), false, MAX_BYTES);
    }

    private synchronized void endDiversion() {
        diversion = null;
        diverted.forEach(this::info);
        diverted.clear();
    }
}
