package io.sacn4j.bench;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A program on default settings. "moving" changes every universe in each frame. "resting" holds them all, changes one now
 * and then, and prints each change's nanoseconds from {@code setLevels} to its own receiver's {@code onLevels}.
 * Arguments: moving or resting, universes, seconds, and "busy" for an {@link Allocator} beside it.
 */
public final class Jitter {
    /** The repeats of the last change are over by then, and it is no multiple of the frame period. */
    private static final long CHANGE_NANOS = 107_000_000;

    private final Source source;
    private final Universe[] universes;
    private final ByteBuffer sent = ByteBuffer.allocate(E131.SLOTS);
    private final ByteBuffer received = ByteBuffer.allocate(E131.SLOTS);
    private final LongStream.Builder delays = LongStream.builder();
    private long newestStamp;

    private Jitter(Source source, int count) {
        this.source = source;
        universes = IntStream.rangeClosed(1, count).mapToObj(source::universe).toArray(Universe[]::new);
    }

    public static void main(String[] args) throws InterruptedException {
        long nanos = TimeUnit.SECONDS.toNanos(Integer.parseInt(args[2]));
        if (args.length > 3) {
            Allocator.start();
        }
        Jitter jitter;
        try (Sacn sacn = Sacn.open()) {
            jitter = new Jitter(sacn.source("Jitter"), Integer.parseInt(args[1]));
            if (args[0].equals("moving")) {
                jitter.move(nanos);
            } else {
                jitter.rest(sacn, nanos);
            }
        }
        jitter.delays.build().forEach(System.out::println);
    }

    private void move(long nanos) throws InterruptedException {
        source.onFrame((frame, elapsedNanos) -> setAll(frame));
        TimeUnit.NANOSECONDS.sleep(nanos);
    }

    private void rest(Sacn sacn, long nanos) throws InterruptedException {
        sacn.receiver(ReceiverSettings.builder(UniverseSet.range(1, universes.length))
                        .sampling(Duration.ZERO)
                        .build())
                .onLevels(this::noteDelay);
        source.update(() -> setAll(0));
        long start = System.nanoTime();
        for (int change = 1; change * CHANGE_NANOS < nanos; change++) {
            TimeUnit.NANOSECONDS.sleep(start + change * CHANGE_NANOS - System.nanoTime());
            sent.putLong(0, System.nanoTime());
            universes[change % universes.length].setLevels(sent.array());
        }
    }

    private void setAll(long value) {
        sent.putLong(0, value);
        for (Universe universe : universes) {
            universe.setLevels(sent.array());
        }
    }

    private void noteDelay(Frame frame) {
        long now = System.nanoTime();
        frame.copyLevels(received.array(), 0);
        long stamp = received.getLong(0);
        if (stamp > newestStamp) {
            newestStamp = stamp;
            delays.add(now - stamp);
        }
    }
}
