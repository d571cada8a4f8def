package io.sacn4j.cli.common;

import io.sacn4j.tools.text.SafeText;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stdout, buffered until {@link #flush()}. It never throws: after a failed write it asks the command to stop and
 * discards the rest, so that {@code | head} ends quietly and a full disk is reported once. Thread-safe.
 */
public final class StandardOutput extends OutputStream {
    private final OutputStream target;
    private final Terminals terminals;
    private final Messages messages;
    private final StopRequest stop;
    private final byte[] buffer = new byte[64 << 10];
    private int count;
    private volatile @Nullable IOException failure;

    StandardOutput(OutputStream target, Terminals terminals, Messages messages, StopRequest stop) {
        this.target = target;
        this.terminals = terminals;
        this.messages = messages;
        this.stop = stop;
    }

    /** Writes one line. Any control character in it, as a name from the network may have, is made visible. */
    public void line(String text) {
        write((SafeText.terminal(text) + System.lineSeparator()).getBytes(terminals.charset()));
    }

    /** Returns a writer for trusted text of many lines. */
    public PrintWriter writer() {
        return new PrintWriter(new OutputStreamWriter(this, terminals.charset()), true);
    }

    /** Tells whether output is being discarded. */
    public boolean isClosed() {
        return failure != null;
    }

    /** Returns why output was lost, unless its reader just went away. */
    public Optional<IOException> failure() {
        // The system's message may be translated, so a pipe is also known by its descriptor.
        return Optional.ofNullable(failure)
                .filter(e -> !String.valueOf(e.getMessage()).contains("pipe"))
                .filter(e -> !(target instanceof FileOutputStream
                        && Terminals.target(1).matches("(pipe|socket):.*")));
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b});
    }

    @Override
    public void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        if (length > buffer.length - count) {
            flush();
        }
        if (length > buffer.length) {
            send(bytes, offset, length);
        } else {
            System.arraycopy(bytes, offset, buffer, count, length);
            count += length;
        }
    }

    @Override
    public synchronized void flush() {
        send(buffer, 0, count);
        count = 0;
    }

    /** Only flushes: stdout belongs to the process. */
    @Override
    public void close() {
        flush();
    }

    private void send(byte[] bytes, int offset, int length) {
        if (length == 0 || failure != null) {
            return;
        }
        if (terminals.out()) {
            messages.clearStatus();
        }
        try {
            target.write(bytes, offset, length);
            target.flush();
        } catch (IOException e) {
            failure = e;
            stop.request();
        }
    }
}
