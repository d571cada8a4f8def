package io.sacn4j.artnet;

import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.artnet.packet.ArtNetParser.Kind;
import io.sacn4j.testkit.VirtualClock;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One device at 2.0.0.1, with all that it sends recorded. The clock wraps during each test. */
abstract class OnVirtualClock {
    static final InetSocketAddress OWN = host(1);
    static final InetSocketAddress DESK = host(2);
    static final InetSocketAddress NODE = host(3);

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    record Sent(long millis, InetSocketAddress to, Kind kind, ArtNetParser packet, byte[] bytes) {
        int firstLevel() {
            byte[] slots = new byte[512];
            packet.copySlots(slots);
            return slots[0] & 0xFF;
        }
    }

    final VirtualClock clock = new VirtualClock(Long.MAX_VALUE - 50_000_000);
    final List<Sent> sent = new ArrayList<>();
    ArtNet artNet = open(ArtNetSettings.builder());

    static InetSocketAddress host(int number) {
        return new InetSocketAddress("2.0." + number / 256 + "." + number % 256, ArtNet.PORT);
    }

    final ArtNet open(ArtNetSettings.Builder settings) {
        return ArtNet.manual(settings.bind(OWN).build(), clock, (bytes, to) -> {
            ArtNetParser packet = new ArtNetParser();
            sent.add(new Sent(clock.elapsed().toMillis(), to, packet.parse(bytes, 0, bytes.length), packet, bytes));
        });
    }

    void advance(int millis) {
        artNet.process();
        for (int i = 0; i < millis; i++) {
            clock.advance(Duration.ofMillis(1));
            artNet.process();
        }
    }

    void hear(byte[] datagram, InetSocketAddress from) {
        artNet.handle(datagram, from);
        artNet.process();
    }

    List<Sent> sent(Kind kind) {
        return sent.stream().filter(one -> one.kind == kind).toList();
    }
}
