package io.sacn4j.internal.send;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Passes batches of changes from writers to one reader, and makes neither side wait for the other. Writers must come one
 * at a time.
 *
 * <p>One batch is open, and writers add to it. Between two writes the reader may take it, which opens the next. If the
 * reader comes during a write it leaves a note and goes on, and the writer seals the batch for it. So no stream of writes
 * can keep changes from the reader, and the reader never sees part of a write.
 *
 * @param <B> a batch, which the reader must leave empty
 */
public final class BatchHandoff<B> {
    /** One indivisible change to a batch. */
    public interface Write<B> {
        /** Returns whether the batch now holds anything. */
        boolean addTo(B batch);
    }

    /** The open one, and the one that is sealed or being read. A batch is sealed only after the reader has emptied the other. */
    private static final int BATCHES = 2;

    // The state is the open batch's number, followed by these two bits.
    private static final long WRITING = 1;
    private static final long FILLED = 2;
    private static final int NUMBER_SHIFT = 2;

    @SuppressWarnings("rawtypes")
    private static final AtomicLongFieldUpdater<BatchHandoff> STATE =
            AtomicLongFieldUpdater.newUpdater(BatchHandoff.class, "state");

    private final List<B> batches;
    private volatile long state;
    /** The number of batches that the reader has finished with. */
    private volatile long read;
    /** The batch that the reader came for during a write. */
    private volatile long wanted = -1;

    public BatchHandoff(Supplier<B> newBatch) {
        batches = Stream.generate(newBatch).limit(BATCHES).toList();
    }

    /** Adds to the open batch, and tells whether the reader now has something to take. */
    public boolean write(Write<B> write) {
        long number = claim();
        boolean filled = true;
        try {
            filled = write.addTo(batch(number));
            return filled;
        } finally {
            // No call is made here, so that this works even when the stack has just overflowed.
            state = wanted == number ? (number + 1) << NUMBER_SHIFT : number << NUMBER_SHIFT | (filled ? FILLED : 0);
        }
    }

    /** Returns the number of the open batch. It stands still during a write. */
    public long openBatch() {
        return state >>> NUMBER_SHIFT;
    }

    /** Returns how many batches the reader has finished with. */
    public long batchesRead() {
        return read;
    }

    /** Returns how many batches the reader must finish to have seen every write that has ended. */
    public long batchesWritten() {
        long seen = state;
        return (seen >>> NUMBER_SHIFT) + ((seen & FILLED) == 0 ? 0 : 1);
    }

    /** Gives the reader every batch that it can have now, oldest first. One on which it throws is given again next time. */
    public void read(Consumer<B> reader) {
        long seen = state;
        long number = seen >>> NUMBER_SHIFT;
        while (read < number) {
            readNext(reader);
        }
        if ((seen & FILLED) == 0) {
            return;
        }
        // A write that ends from now on sees the note. One that ended before has left the batch free to take.
        wanted = number;
        STATE.compareAndSet(this, number << NUMBER_SHIFT | FILLED, (number + 1) << NUMBER_SHIFT);
        if (openBatch() > number) {
            readNext(reader);
        }
    }

    /** Tells whether {@link #read} would give a batch now. */
    public boolean isReadable() {
        long seen = state;
        return read < seen >>> NUMBER_SHIFT || (seen & (FILLED | WRITING)) == FILLED;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the reader writes it.
    private void readNext(Consumer<B> reader) {
        reader.accept(batch(read));
        read++;
    }

    /** Keeps the reader from taking the open batch, and returns its number. The reader can get in between only once. */
    private long claim() {
        while (true) {
            long seen = state;
            if (STATE.compareAndSet(this, seen, seen | WRITING)) {
                return seen >>> NUMBER_SHIFT;
            }
        }
    }

    private B batch(long number) {
        return batches.get((int) (number % BATCHES));
    }
}
