package io.sacn4j.cli.common;

import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Stdout, through an {@link OutputWriter}. Any thread may print, and nothing needs flushing.
 *
 * <p>While an engine is on a network, no line waits for the reader: past the writer's limit it is skipped, counted and
 * warned of. At other times, as in a capture, the command's own thread waits for room, so nothing is left out.
 *
 * <p>Stdout is a command's result, unless it is {@linkplain #useAsLog() a log}. A failed write of a result stops the
 * command, so that {@code | head} ends it quietly and a full disk is reported once.
 */
public final class StandardOutput {
    /** How far a caller that can wait runs ahead of the reader. */
    private static final int AHEAD_BYTES = 256 << 10;

    /** A screen is drawn again soon anyway, so at most two drawings wait. */
    private static final int DRAWING_BYTES = AHEAD_BYTES / 2;

    private final OutputStream target;
    private final OutputWriter writer;
    private final Terminals terminals;
    private final Messages messages;
    private final StopRequest stop;
    private final Thread commandThread = Thread.currentThread();
    private final AtomicInteger openEngines = new AtomicInteger();
    private final AtomicLong skipped = new AtomicLong();
    private volatile boolean log;
    private volatile boolean used;
    private volatile boolean closed;
    private volatile boolean abandoned;
    private volatile @Nullable Throwable failure;

    /** If both streams lead to one place, pass the same object: they then share a writer, and so keep their order. */
    @SuppressWarnings("ReferenceEquality")
    StandardOutput(OutputStream out, OutputStream err, Terminals terminals, StopRequest stop) {
        this.target = out;
        this.terminals = terminals;
        this.stop = stop;
        this.writer = new OutputWriter(out, this::fail);
        this.messages = new Messages(out == err ? writer : new OutputWriter(err, nowhereToTell -> {}), terminals);
    }

    Messages messages() {
        return messages;
    }

    /**
     * Declares that the command's job is to drive lights, and that stdout only tells of it. No line then waits, a failed
     * write is a warning and the next is tried again, and the end does not wait for a reader who is stuck.
     */
    public void useAsLog() {
        log = true;
    }

    /** Writes one line. Any control character in it, as a name from the network may have, is made visible. */
    public void line(String text) {
        line((SafeText.terminal(text) + System.lineSeparator()).getBytes(terminals.charset()));
    }

    /** Writes a whole line or none of it. The caller holds no lock that code given to {@link #later} takes. */
    void line(byte[] bytes) {
        if (!log && openEngines.get() == 0 && Thread.currentThread().equals(commandThread)) {
            await(AHEAD_BYTES);
        }
        beforeWriting();
        count(writer.add(bytes, true, OutputWriter.MAX_BYTES));
    }

    /** Has the writing thread run code that prints, in its turn. {@code bytes} is about what the code holds on to. */
    public void later(int bytes, Runnable print) {
        used = true;
        count(writer.add(bytes, OutputWriter.MAX_BYTES, print));
    }

    /** Like {@link #later}, for the state of a subject. A reader who is far behind gets only each subject's latest. */
    public void laterState(Object subject, Runnable print) {
        count(writer.addState(subject, print));
    }

    /** Runs code that writes to the terminal itself, in its turn. Unless it is {@code needed}, a slow terminal skips it. */
    public void draw(boolean needed, Runnable drawing) {
        used = true;
        writer.add(DRAWING_BYTES, needed ? Integer.MAX_VALUE : AHEAD_BYTES, () -> writer.writeDirectly(drawing));
    }

    /** Returns a stream for a file that must stay whole. It always waits for the reader. */
    public OutputStream stream() {
        return new OutputStream() {
            @Override
            public void write(int b) {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                await(AHEAD_BYTES);
                beforeWriting();
                writer.add(Arrays.copyOfRange(bytes, offset, offset + length), true, Integer.MAX_VALUE);
            }

            @Override
            public void flush() {
                await(0);
            }
        };
    }

    /** Returns a writer for trusted text of many lines. */
    public PrintWriter writer() {
        return new PrintWriter(new OutputStreamWriter(stream(), terminals.charset()), true);
    }

    /** Tells whether output is being discarded for good. */
    public boolean isClosed() {
        return closed;
    }

    /** Tells whether the reader has been given everything but the line at hand. */
    public boolean isCaughtUp() {
        return writer.isEmpty();
    }

    /** Returns the lines that were left out for a slow reader. */
    public long skipped() {
        return skipped.get();
    }

    /** Waits for the reader, and returns why output was lost, unless its reader just went away. */
    public Optional<CommandException> finish() {
        messages.clearStatus();
        if (used) {
            await(0);
        }
        if (log && (abandoned || skipped() > 0)) {
            messages.warn("stdout was not read in time, so it lacks "
                    + (abandoned ? "its last lines" : Words.count(skipped(), "line")));
        }
        Throwable cause = failure;
        if (cause instanceof IOException e) {
            return isClosedPipe(e) ? Optional.empty() : Optional.of(unwritten(Errors.cause(e)));
        } else if (cause != null) {
            return Optional.of(Errors.explain(cause));
        }
        return abandoned && !log ? Optional.of(unwritten("it was not read in time")) : Optional.empty();
    }

    /** Writes the last messages, if stderr takes them, and ends the writing threads. */
    public void close() {
        messages.close();
        writer.close();
    }

    /** Tells whether a reader was given up, which leaves a thread stuck in a write. */
    public boolean isAbandoned() {
        return abandoned;
    }

    /** Counts the engines that are on a network. */
    void countEngines(int change) {
        openEngines.addAndGet(change);
    }

    private void await(int limit) {
        if (!writer.await(limit, () -> log || stop.isRequested())) {
            abandoned = true;
            closed = true;
        }
    }

    private void beforeWriting() {
        used = true;
        if (terminals.out()) {
            messages.clearStatus();
        }
    }

    private void count(boolean added) {
        if (!added && skipped.getAndIncrement() == 0) {
            messages.warn("the output is not read as fast as it is made, so lines are skipped"
                    + (log ? "" : ". Choose fewer universes, or use 'sacn record'"));
        }
    }

    private void fail(Throwable cause) {
        if (failure != null) {
            return;
        }
        failure = cause;
        if (log) {
            if (openEngines.get() > 0) {
                String why = cause instanceof IOException e ? Errors.cause(e) : cause.toString();
                messages.warn("cannot write the output: " + why + "; sending goes on");
            }
            return;
        }
        if (cause instanceof IOException) {
            // What follows a gap would pass for whole.
            closed = true;
            writer.close();
        }
        stop.request();
    }

    /** The system's message may be translated, so a pipe is also known by its descriptor. */
    private boolean isClosedPipe(IOException e) {
        return String.valueOf(e.getMessage()).contains("pipe")
                || (target instanceof FileOutputStream && Terminals.target(1).matches("(pipe|socket):.*"));
    }

    private static CommandException unwritten(String why) {
        return CommandException.failure("cannot write the output: " + why);
    }
}
