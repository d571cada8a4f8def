package io.sacn4j.cli.common;

import io.sacn4j.Registration;
import io.sacn4j.tools.text.SafeText;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stderr: messages, and on a terminal one status line below them. All text is made safe. Thread-safe. */
public final class Messages {
    private static final String ERASE_LINE = "\r\033[K";
    private static final String NO_WRAP = "\033[?7l";
    private static final String WRAP = "\033[?7h";
    private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int MAX_DIVERTED = 20;

    private final PrintWriter err;
    private final boolean terminal;
    private final List<String> diverted = new ArrayList<>();
    private boolean statusShown;
    private @Nullable Consumer<String> diversion;
    private String lastWarning = "";
    private long lastWarningNanos;

    Messages(OutputStream err, Terminals terminals) {
        this.err = new PrintWriter(new OutputStreamWriter(err, terminals.charset()), true);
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
            err.println(SafeText.terminal(text));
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
            err.print(ERASE_LINE + NO_WRAP + SafeText.terminal(text) + WRAP);
            err.flush();
            statusShown = true;
        }
    }

    /** Removes the status line, if there is one. */
    public synchronized void clearStatus() {
        if (statusShown) {
            err.print(ERASE_LINE);
            err.flush();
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
        return err;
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

    private synchronized void endDiversion() {
        diversion = null;
        diverted.forEach(this::info);
        diverted.clear();
    }
}
