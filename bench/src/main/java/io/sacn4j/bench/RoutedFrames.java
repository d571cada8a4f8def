package io.sacn4j.bench;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;

/**
 * The far end of a router that the floor's timed frames go through. Each line on standard input prints how many frames
 * came and were missed since the last, and their delays. Arguments: first universe, universes, unicast or multicast.
 */
public final class RoutedFrames {
    private RoutedFrames() {}

    public static void main(String[] args) throws IOException {
        int first = Integer.parseInt(args[0]);
        byte[] lastFrames = new byte[Integer.parseInt(args[1])];
        byte[] levels = new byte[E131.SLOTS];
        ByteBuffer stamps = ByteBuffer.wrap(levels);
        SingleWriterRecorder delays = new SingleWriterRecorder(3);
        AtomicLong missed = new AtomicLong();
        try (Sacn sacn = Sacn.open()) {
            sacn.receiver(ReceiverSettings.builder(UniverseSet.range(first, first + lastFrames.length - 1))
                            .sampling(Duration.ZERO)
                            .unicastOnly(args[2].equals("unicast"))
                            .build())
                    .onPacket((source, packet) -> {
                        long now = System.nanoTime();
                        packet.copySlots(levels, 0);
                        int step = (levels[Long.BYTES] - lastFrames[packet.universe() - first]) & 0xFF;
                        lastFrames[packet.universe() - first] = levels[Long.BYTES];
                        // A repeat is not a frame.
                        if (step > 0) {
                            missed.addAndGet(step - 1);
                            delays.recordValue(Math.max(0, now - stamps.getLong(0)));
                        }
                    });
            System.out.println("ready");
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            while (in.readLine() != null) {
                Histogram interval = delays.getIntervalHistogram();
                System.out.println("count " + interval.getTotalCount() + " missed " + missed.getAndSet(0) + " median "
                        + interval.getValueAtPercentile(50) + " p99 " + interval.getValueAtPercentile(99) + " longest "
                        + interval.getMaxValue());
            }
        }
    }
}
