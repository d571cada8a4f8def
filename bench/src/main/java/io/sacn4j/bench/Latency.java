package io.sacn4j.bench;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.MulticastGroups;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SingleWriterRecorder;

/**
 * The time from the floor's stamp in a packet to the library's callback, or to the return of a blocking receive. Each
 * line on standard input prints the percentiles since the last. Arguments: library or channel, universes, interface.
 */
public final class Latency {
    private final SingleWriterRecorder delays = new SingleWriterRecorder(3);

    private Latency() {}

    public static void main(String[] args) throws IOException {
        Latency latency = new Latency();
        int universes = Integer.parseInt(args[1]);
        try (Sacn sacn = Sacn.open()) {
            if (args[0].equals("library")) {
                latency.listen(sacn, universes);
            } else {
                latency.listen(NetworkInterface.getByName(args[2]), universes);
            }
            System.out.println("ready");
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            while (in.readLine() != null) {
                Histogram interval = latency.delays.getIntervalHistogram();
                System.out.println("count " + interval.getTotalCount() + " median " + interval.getValueAtPercentile(50)
                        + " p99 " + interval.getValueAtPercentile(99));
            }
        }
    }

    private void listen(Sacn sacn, int universes) {
        byte[] levels = new byte[E131.SLOTS];
        sacn.receiver(ReceiverSettings.builder(UniverseSet.range(1, universes))
                        .sampling(Duration.ZERO)
                        .build())
                .onLevels(frame -> {
                    long now = System.nanoTime();
                    frame.copyLevels(levels, 0);
                    delays.recordValue(Math.max(0, now - BigEndian.get64(levels, 0)));
                });
    }

    private void listen(NetworkInterface link, int universes) throws IOException {
        DatagramChannel channel = ChannelLoop.bound();
        for (int universe = 1; universe <= universes; universe++) {
            channel.join(MulticastGroups.ipv4(universe), link);
        }
        Thread reader = new Thread(() -> {
            ByteBuffer buffer = ByteBuffer.allocateDirect(2048);
            try (channel) {
                while (channel.receive(buffer.clear()) != null) {
                    delays.recordValue(Math.max(0, System.nanoTime() - buffer.getLong(Layout.SLOTS)));
                }
            } catch (IOException failure) {
                throw new IllegalStateException(failure);
            }
        });
        reader.setDaemon(true);
        reader.start();
    }
}
