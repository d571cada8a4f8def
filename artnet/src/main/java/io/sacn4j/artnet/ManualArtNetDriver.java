package io.sacn4j.artnet;

import io.sacn4j.artnet.machine.ArtNetLink;
import io.sacn4j.artnet.machine.ArtNetMachine;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Endpoint;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;

/** Runs the machine inside the user's calls, and hands its datagrams to the user. */
final class ManualArtNetDriver extends ArtNetDriver {
    private record QueuedLink(InetSocketAddress own, Queue<Map.Entry<byte[], InetSocketAddress>> sent)
            implements ArtNetLink {
        @Override
        public void send(byte[] packet, int length, Endpoint to) {
            sent.add(Map.entry(Arrays.copyOf(packet, length), to.address()));
        }

        @Override
        public List<Endpoint> broadcasts() {
            return List.of(Endpoint.of(new InetSocketAddress("2.255.255.255", port())));
        }

        @Override
        public int port() {
            return own.getPort();
        }

        @Override
        public InetAddress ownAddressFacing(InetAddress peer) {
            return own.getAddress();
        }
    }

    private final QueuedLink link;
    private final BiConsumer<byte[], InetSocketAddress> wire;
    private final AtomicBoolean processing = new AtomicBoolean();

    ManualArtNetDriver(ArtNetSettings settings, Clock clock, BiConsumer<byte[], InetSocketAddress> wire) {
        this(settings, clock, wire, new QueuedLink(settings.bind(), new ConcurrentLinkedQueue<>()));
    }

    private ManualArtNetDriver(
            ArtNetSettings settings, Clock clock, BiConsumer<byte[], InetSocketAddress> wire, QueuedLink link) {
        super(new ArtNetMachine(settings, link), clock);
        this.link = link;
        this.wire = wire;
    }

    /** From inside a listener it does nothing. */
    void process() {
        if (!closed && processing.compareAndSet(false, true)) {
            try {
                send();
                listeners.deliver();
            } finally {
                processing.set(false);
            }
        }
    }

    @Override
    InetSocketAddress localAddress() {
        return link.own;
    }

    @Override
    void wake() {
        // The user's next call does the work.
    }

    @Override
    void close() {
        if (!closed) {
            closed = true;
            send();
        }
    }

    private void send() {
        poll();
        for (var datagram = link.sent.poll(); datagram != null; datagram = link.sent.poll()) {
            wire.accept(datagram.getKey(), datagram.getValue());
        }
    }
}
