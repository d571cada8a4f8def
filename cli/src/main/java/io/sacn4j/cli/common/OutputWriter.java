package io.sacn4j.cli.common;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue, and the one thread that writes it to a standard stream. A write to a full pipe or a paused terminal
 * can block for ever and cannot be interrupted, so no other thread makes one, and this thread holds no lock while it
 * does. Adding never waits: a caller that can afford to asks for that with {@link #await}. Thread-safe.
 */
final class OutputWriter {
    /** Room for a {@code source} event from each of three sources on every universe. */
    static final int MAX_BYTES = 20_000_000;

    /** Past this many waiting states, only the latest of each subject is kept. */
    static final int MAX_STATES = 4096;

    /** What an entry takes in memory beside its text. */
    private static final int ENTRY_BYTES = 100;

    private static final int BATCH_BYTES = 32 << 10;
    private static final long BATCH_MILLIS = 2;
    private static final long POLL_MILLIS = 20;

    /** An impatient caller gives up on a single write after this long, and on a slow reader after the longer time. */
    private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long SLOW_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** Something that waits to be printed. States have no size, since they are counted instead. */
    private record Entry(int bytes, Runnable print) {}

    private final OutputStream target;
    private final Consumer<Throwable> onFailure;
    private final Thread thread = new Thread(this::run, "sacn-output");

    /** In order of arrival. The key is the subject for a state that a later one may replace, and otherwise unique. */
    private final Map<Object, Entry> entries = new LinkedHashMap<>();

    // Guarded by this.
    private int bytes;
    private int states;
    private boolean busy;
    private boolean asleep;
    private boolean closed;
    private @Nullable Long impatientNanos;

    /** When the write that is under way began. */
    private volatile @Nullable Long writeNanos;

    // The writing thread's own.
    private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
    private boolean batchMatters;
    private boolean torn;

    /** {@code onFailure} gets what a write or an entry threw, on the writing thread, which then carries on. */
    OutputWriter(OutputStream target, Consumer<Throwable> onFailure) {
        this.target = target;
        this.onFailure = onFailure;
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Adds text whole, or returns false if {@code limit} bytes wait already. From an entry, it takes that entry's place.
     *
     * @param matters whether to report it if the text cannot be written
     */
    boolean add(byte[] text, boolean matters, int limit) {
        Runnable append = () -> {
            batch.writeBytes(text);
            batchMatters |= matters;
        };
        if (Thread.currentThread().equals(thread)) {
            append.run();
            return true;
        }
        return add(text.length, limit, append);
    }

    /** Adds code of about this size that prints when its turn comes, or returns false if {@code limit} bytes wait already. */
    synchronized boolean add(int size, int limit, Runnable print) {
        if (bytes >= limit) {
            return false;
        }
        put(new Object(), new Entry(ENTRY_BYTES + size, print));
        return true;
    }

    /** Adds code that prints the present state of a subject. Returns false if an older state had to go for it. */
    synchronized boolean addState(Object subject, Runnable print) {
        boolean replaces = entries.remove(subject) != null;
        states -= replaces ? 1 : 0;
        put(states < MAX_STATES ? new Object() : subject, new Entry(0, print));
        return !replaces;
    }

    /** For an entry that reaches the same stream by other means: runs it after all that came before has been written. */
    void writeDirectly(Runnable write) {
        writeBatch();
        writeNanos = System.nanoTime();
        try {
            write.run();
        } finally {
            writeNanos = null;
        }
    }

    synchronized boolean isEmpty() {
        return entries.isEmpty();
    }

    /**
     * Waits until fewer than {@code limit} bytes wait, or with 0 until all is written. Once {@code impatient} is true, a
     * reader that is stuck or very slow is given up: the writer closes.
     *
     * @return false if it gave up
     */
    synchronized boolean await(int limit, BooleanSupplier impatient) {
        while (!closed && (limit > 0 ? bytes >= limit : busy)) {
            long now = System.nanoTime();
            if (impatientNanos == null && impatient.getAsBoolean()) {
                impatientNanos = now;
            }
            Long started = writeNanos;
            long waited = impatientNanos == null ? 0 : now - impatientNanos;
            if (started != null && (waited > SLOW_NANOS || Math.min(waited, now - started) > STUCK_NANOS)) {
                close();
                return false;
            }
            notifyAll();
            try {
                wait(POLL_MILLIS);
            } catch (InterruptedException e) {
                // As in StopRequest, an interrupt means "stop", and the flag stays clear for the cleaning up.
                impatient = () -> true;
            }
        }
        return true;
    }

    /** Discards what waits and all that is added later. The thread ends, unless it is stuck in a write. */
    synchronized void close() {
        closed = true;
        entries.clear();
        bytes = 0;
        notifyAll();
    }

    private void put(Object key, Entry entry) {
        if (!closed) {
            entries.put(key, entry);
            bytes += entry.bytes();
            states += entry.bytes() == 0 ? 1 : 0;
            busy = true;
            if (asleep) {
                notifyAll();
            }
        }
    }

    private void run() {
        while (true) {
            try {
                Entry entry = poll();
                if (entry != null) {
                    entry.print().run();
                }
                if (entry == null || batch.size() >= BATCH_BYTES) {
                    writeBatch();
                }
                if (entry == null && !awaitEntries()) {
                    return;
                }
            } catch (InterruptedException | RuntimeException | Error e) {
                onFailure.accept(e);
            }
        }
    }

    private synchronized @Nullable Entry poll() {
        if (entries.isEmpty()) {
            return null;
        }
        Entry entry = requireNonNull(entries.remove(entries.keySet().iterator().next()));
        bytes -= entry.bytes();
        states -= entry.bytes() == 0 ? 1 : 0;
        return entry;
    }

    /** A line after a silence leaves at once. Those that follow it closely gather for a moment, and share a write. */
    @SuppressWarnings("WaitNotInLoop") // The first wait is only a pause.
    private synchronized boolean awaitEntries() throws InterruptedException {
        if (entries.isEmpty() && !closed) {
            busy = false;
            notifyAll();
            wait(BATCH_MILLIS);
        }
        asleep = true;
        while (entries.isEmpty() && !closed) {
            wait();
        }
        asleep = false;
        return !closed;
    }

    private void writeBatch() {
        if (batch.size() == 0) {
            return;
        }
        writeNanos = System.nanoTime();
        try {
            if (torn) {
                // The failed write may have left half a line, which must not spoil the next.
                target.write('\n');
            }
            batch.writeTo(target);
            target.flush();
            torn = false;
        } catch (IOException e) {
            torn = true;
            if (batchMatters) {
                onFailure.accept(e);
            }
        } finally {
            batch.reset();
            batchMatters = false;
            writeNanos = null;
        }
    }
}
