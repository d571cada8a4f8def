package io.sacn4j.bench;

import com.sun.management.ThreadMXBean;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.UniverseSettings;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.effect.Effect;
import io.sacn4j.tools.route.Router;
import io.sacn4j.tools.route.RouterSettings;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * What the library allocates and holds while it sends or receives. Arguments: send or receive, universes, seconds to
 * warm up, seconds to measure, and then {@code multicast} or the address of the receiving host. To route, give
 * {@code route}, and in the end the address that gets the output and the map.
 */
public final class Footprint {
    private Footprint() {}

    public static void main(String[] args) throws InterruptedException {
        int universes = Integer.parseInt(args[1]);
        boolean multicast = args[4].equals("multicast");
        long before = heldBytes();
        try (Sacn sacn = Sacn.open()) {
            LongSupplier packets = args[0].equals("send")
                    ? send(sacn, universes, multicast, args[4])
                    : args[0].equals("route") ? route(sacn, args[4], args[5]) : receive(sacn, universes, multicast);
            System.out.println("ready");
            Thread.sleep(1000L * Integer.parseInt(args[2]));
            long packetsBefore = packets.getAsLong();
            long allocatedBefore = allocatedByOtherThreads();
            Thread.sleep(1000L * Integer.parseInt(args[3]));
            long allocated = allocatedByOtherThreads() - allocatedBefore;
            long counted = packets.getAsLong() - packetsBefore;
            System.out.println("packets " + counted + " allocated " + allocated + " held " + (heldBytes() - before));
        }
    }

    private static LongSupplier send(Sacn sacn, int count, boolean multicast, String host) {
        UniverseSettings.Builder addressing = UniverseSettings.builder();
        if (!multicast) {
            addressing.unicastOnly(true).destinations(new InetSocketAddress(host, E131.PORT));
        }
        Source source = sacn.source(SourceSettings.builder("Footprint")
                .universeDefaults(addressing.build())
                .build());
        Universe[] universes =
                IntStream.rangeClosed(1, count).mapToObj(source::universe).toArray(Universe[]::new);
        byte[] levels = new byte[E131.SLOTS];
        source.onFrame((frame, elapsedNanos) -> {
            for (Universe universe : universes) {
                Effect.RAMP.render(frame, elapsedNanos, universe.number(), levels);
                universe.setLevels(levels);
            }
        });
        return () -> source.statistics().sent();
    }

    private static LongSupplier receive(Sacn sacn, int count, boolean multicast) {
        byte[] levels = new byte[E131.SLOTS];
        sacn.receiver(ReceiverSettings.builder(UniverseSet.range(1, count))
                        .unicastOnly(!multicast)
                        .build())
                .onLevels(frame -> frame.copyLevels(levels, 0));
        return () -> sacn.statistics().accepted();
    }

    private static LongSupplier route(Sacn sacn, String host, String map) {
        UniverseSettings unicast = UniverseSettings.builder()
                .unicastOnly(true)
                .destinations(new InetSocketAddress(host, E131.PORT))
                .build();
        Router router = Router.open(
                sacn,
                RouterSettings.builder(map)
                        .source(SourceSettings.builder("Footprint")
                                .universeDefaults(unicast)
                                .build())
                        .artNet(() -> ArtNet.open(ArtNetSettings.builder()
                                .destinations(new InetSocketAddress(host, ArtNet.PORT))
                                .build()))
                        .build());
        return () -> router.status().get(0).changes();
    }

    private static long allocatedByOtherThreads() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long own = Thread.currentThread().getId();
        long[] others =
                Arrays.stream(threads.getAllThreadIds()).filter(id -> id != own).toArray();
        return Arrays.stream(threads.getThreadAllocatedBytes(others)).sum();
    }

    /** Returns the live heap and direct memory. Direct buffers are freed by a thread that runs after the collection. */
    private static long heldBytes() throws InterruptedException {
        System.gc();
        Thread.sleep(100);
        long direct = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() + direct;
    }
}
