package io.sacn4j.internal.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Test;

/** Lincheck runs each case under many interleavings of the threads, chosen from a fixed seed. */
class BatchHandoffTest {
    private static final int INTERLEAVINGS = 200;

    /** A writer adds each value twice, in two steps, so that a batch taken in mid-write shows. */
    private static final class Pair {
        final BatchHandoff<List<Integer>> handoff = new BatchHandoff<>(ArrayList::new);
        final List<Integer> seen = new ArrayList<>();
        final List<List<Integer>> batches = new ArrayList<>();

        void write(int value) {
            handoff.write(batch -> {
                batch.add(value);
                return batch.add(value);
            });
        }

        void read() {
            handoff.read(batch -> {
                batches.add(List.copyOf(batch));
                seen.addAll(batch);
                batch.clear();
            });
        }
    }

    @Test
    void everyWriteArrivesOnceWholeAndInOrder() {
        Lincheck.runConcurrentTest(INTERLEAVINGS, () -> {
            Pair pair = new Pair();
            together(
                    () -> {
                        pair.write(1);
                        pair.write(2);
                        pair.write(3);
                    },
                    () -> {
                        pair.read();
                        pair.read();
                    });
            pair.read();

            require(pair.seen.equals(List.of(1, 1, 2, 2, 3, 3)), pair);
            for (List<Integer> batch : pair.batches) {
                require(batch.size() % 2 == 0, pair);
            }
        });
    }

    /** The sender's way to sleep and the caller's way to wake it: one of them must notice the write. */
    @Test
    void aReaderThatGoesToSleepIsAlwaysWoken() {
        Lincheck.runConcurrentTest(INTERLEAVINGS, () -> {
            Pair pair = new Pair();
            AtomicBoolean resting = new AtomicBoolean();
            AtomicBoolean woken = new AtomicBoolean();
            together(
                    () -> {
                        if (pair.handoff.write(batch -> batch.add(1)) && resting.get()) {
                            woken.set(true);
                        }
                    },
                    () -> {
                        pair.read();
                        resting.set(true);
                        if (pair.handoff.isReadable()) {
                            woken.set(true);
                        }
                    });

            require(woken.get() || pair.seen.equals(List.of(1)), pair);
        });
    }

    @Test
    void aReaderThatOnlyEverComesDuringAWriteStillGetsTheEarlierOnes() {
        Pair pair = new Pair();
        for (int value = 1; value <= 4; value++) {
            int written = value;
            pair.handoff.write(batch -> {
                pair.read();
                return batch.add(written);
            });
        }

        assertThat(pair.seen).startsWith(1, 2);
    }

    @Test
    void aWriteThatThrowsDoesNotKeepTheBatchFromTheReader() {
        Pair pair = new Pair();
        pair.write(1);
        assertThatThrownBy(() -> pair.handoff.write(batch -> {
                    throw new StackOverflowError();
                }))
                .isInstanceOf(StackOverflowError.class);
        pair.read();

        assertThat(pair.seen).containsExactly(1, 1);
    }

    private static void together(Runnable writer, Runnable reader) {
        Thread first = new Thread(writer);
        Thread second = new Thread(reader);
        first.start();
        second.start();
        try {
            first.join();
            second.join();
        } catch (InterruptedException interruption) {
            throw new AssertionError(interruption);
        }
    }

    /** Not AssertJ, whose every step Lincheck would trace. */
    private static void require(boolean holds, Pair pair) {
        if (!holds) {
            throw new AssertionError("the reader got " + pair.batches);
        }
    }
}
