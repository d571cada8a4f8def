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
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A program on default settings. "moving" changes every universe in each frame. "resting" does so while it warms up, then holds
 * them all and changes one now and then. It prints each change's nanoseconds from {@code setLevels} to its own receiver's
 * {@code onLevels}, and a 1 after those that came within a frame of their universe's keep-alive.
 * Arguments: moving or resting, universes, seconds of warm-up, seconds after that, and "busy" for an {@link Allocator} beside it.
 */
public final class Jitter {
    /** The repeats of the last change are over by then, and it is no multiple of the frame period. */
    private static final long CHANGE_NANOS = 107_000_000;

    private final Source source;
    private final Universe[] universes;
    private final AtomicLongArray heardNanos;
    private final ByteBuffer sent = ByteBuffer.allocate(E131.SLOTS);
    private final ByteBuffer received = ByteBuffer.allocate(E131.SLOTS);
    private final LongStream.Builder samples = LongStream.builder();
    private long newestStamp;

    private Jitter(Source source, int count) {
        this.source = source;
        universes = IntStream.rangeClosed(1, count).mapToObj(source::universe).toArray(Universe[]::new);
        heardNanos = new AtomicLongArray(count + 1);
    }

    public static void main(String[] args) throws InterruptedException {
        long warmUpNanos = TimeUnit.SECONDS.toNanos(Integer.parseInt(args[2]));
        long nanos = TimeUnit.SECONDS.toNanos(Integer.parseInt(args[3]));
        if (args.length > 4) {
            Allocator.start();
        }
        Jitter jitter;
        try (Sacn sacn = Sacn.open()) {
            jitter = new Jitter(sacn.source("Jitter"), Integer.parseInt(args[1]));
            if (args[0].equals("moving")) {
                jitter.move(warmUpNanos + nanos);
            } else {
                jitter.listen(sacn);
                jitter.warmUp(warmUpNanos);
                jitter.rest(nanos);
            }
        }
        long[] samples = jitter.samples.build().toArray();
        for (int i = 0; i < samples.length; i += 2) {
            System.out.println(samples[i] + " " + samples[i + 1]);
        }
    }

    private void move(long nanos) throws InterruptedException {
        source.onFrame((frame, elapsedNanos) -> setAll(frame));
        TimeUnit.NANOSECONDS.sleep(nanos);
    }

    private void listen(Sacn sacn) {
        sacn.receiver(ReceiverSettings.builder(UniverseSet.range(1, universes.length))
                        .sampling(Duration.ZERO)
                        .build())
                .onPacket((from, packet) -> heardNanos.lazySet(from.universe(), System.nanoTime()))
                .onLevels(this::noteDelay);
        source.update(() -> setAll(0));
    }

    /** A fader that moves, so that Java has compiled the path of a change, as it has in any show that is under way. */
    private void warmUp(long nanos) throws InterruptedException {
        for (long start = System.nanoTime(), change = 0; System.nanoTime() - start < nanos; change++) {
            universes[0].setLevels(sent.putLong(0, -change).array());
            TimeUnit.MILLISECONDS.sleep(5);
        }
    }

    private void rest(long nanos) throws InterruptedException {
        long frameNanos = source.settings().framePeriod().toNanos();
        long start = System.nanoTime();
        for (int change = 1; change * CHANGE_NANOS < nanos; change++) {
            TimeUnit.NANOSECONDS.sleep(start + change * CHANGE_NANOS - System.nanoTime());
            Universe universe = universes[change % universes.length];
            long now = System.nanoTime();
            sent.putLong(0, now).putLong(Long.BYTES, now - heardNanos.get(universe.number()) < frameNanos ? 1 : 0);
            universe.setLevels(sent.array());
        }
        TimeUnit.NANOSECONDS.sleep(CHANGE_NANOS);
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
            samples.add(now - stamp).add(received.getLong(Long.BYTES));
        }
    }
}
