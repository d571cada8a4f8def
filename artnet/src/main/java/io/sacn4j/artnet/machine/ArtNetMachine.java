package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.ArtNetEvent;
import io.sacn4j.artnet.ArtNetNode;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.artnet.packet.ArtNetWriter;
import io.sacn4j.artnet.packet.PollReply;
import io.sacn4j.platform.socket.Endpoint;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.UniverseTable;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** One Art-Net device: takes datagrams, levels and the time, and gives packets, frames, events and its next deadline. */
public final class ArtNetMachine {
    /** The specification asks for 2.5 to 3 s. */
    private static final long POLL_NANOS = 2_750_000_000L;

    private static final long EXPIRY_NANOS = 100_000_000;
    private static final long NODE_EXPIRY_NANOS = 1_000_000_000;

    /** How soon our own ArtSync comes back. Nothing in it tells it from that of another program on this port. */
    private static final long ECHO_NANOS = 5_000_000;

    /** Past this many waiting events no data is taken, so that a listener that never returns costs bounded memory. */
    private static final int MAX_EVENTS = 1 << 17;

    private final ArtNetSettings settings;
    private final ArtNetLink link;
    private final List<Endpoint> destinations;
    private final ArtNetParser parser = new ArtNetParser();
    private final ArtNetWriter writer = new ArtNetWriter();
    private final NodeTable nodes = new NodeTable();
    private final PollResponder responder;
    private final DmxSender sender;
    private final UniverseTable<IncomingPort> table = new UniverseTable<>();
    private final List<IncomingPort> incoming = new ArrayList<>();
    private final Queue<IncomingPort> frames = new ArrayDeque<>();
    private final Queue<ArtNetEvent> events = new ArrayDeque<>();
    private final byte[] scratch = new byte[E131.SLOTS];
    private long pollNanos = Long.MAX_VALUE;
    private long expiryNanos;
    private long nodeExpiryNanos;
    private long echoUntilNanos;

    public ArtNetMachine(ArtNetSettings settings, ArtNetLink link) {
        this.settings = settings;
        this.link = link;
        this.destinations = settings.destinations().stream().map(Endpoint::of).toList();
        this.responder = new PollResponder(settings, link);
        this.sender = new DmxSender(
                link, destinations.isEmpty() ? nodes::subscribers : port -> destinations, settings.frameRate());
    }

    public void listen(int portAddress) {
        if (table.get(portAddress) == null) {
            IncomingPort port = new IncomingPort(portAddress, events::add);
            table.put(portAddress, port);
            incoming.add(port);
            responder.addReceived(portAddress);
        }
    }

    /** Sets levels, which go at once or else wait for {@link #release()}. */
    public void setLevels(int portAddress, byte[] levels, int offset, int count, boolean held) {
        responder.setSent(portAddress, true);
        if (destinations.isEmpty()) {
            startPolling();
        }
        if (held) {
            sender.hold(portAddress, levels, offset, count);
        } else {
            sender.set(portAddress, levels, offset, count);
        }
    }

    public void release() {
        sender.release();
    }

    public void stopLevels(int portAddress) {
        sender.stop(portAddress);
        responder.setSent(portAddress, false);
    }

    public void startPolling() {
        pollNanos = pollNanos == Long.MAX_VALUE ? 0 : pollNanos;
    }

    public List<ArtNetNode> nodes() {
        return nodes.list();
    }

    public void handle(long now, byte[] bytes, int length, InetSocketAddress from) {
        switch (parser.parse(bytes, 0, length)) {
            case DMX -> takeLevels(now, from);
            case SYNC -> takeSync(now, from);
            case POLL -> responder.take(now, from, parser.targetBottom(), parser.targetTop());
            case POLL_REPLY -> takeReply(now, from, parser.reply());
            case OTHER, MALFORMED, NOT_ART_NET -> {}
        }
    }

    /**
     * Does what is due, and returns when to be called again.
     *
     * @param last whether to send the changes that wait for the frame rate too
     */
    public long poll(long now, boolean last) {
        if (now >= expiryNanos) {
            expiryNanos = now + EXPIRY_NANOS;
            for (int i = 0; i < incoming.size(); i++) {
                queueIf(incoming.get(i).expire(now), incoming.get(i));
            }
        }
        if (now >= nodeExpiryNanos) {
            nodeExpiryNanos = now + NODE_EXPIRY_NANOS;
            nodes.expire(now);
        }
        if (now >= pollNanos) {
            pollNanos = now + POLL_NANOS;
            sendToAll(writer.poll(settings.oemCode()));
        }
        long deadline = Math.min(sender.poll(now, last), responder.poll(now));
        if (sender.takeSyncDue()) {
            sendToAll(writer.sync());
            echoUntilNanos = now + ECHO_NANOS;
        }
        return Math.min(deadline, Math.min(pollNanos, incoming.isEmpty() ? nodeExpiryNanos : expiryNanos));
    }

    public boolean hasNews() {
        return !frames.isEmpty() || !events.isEmpty();
    }

    public @Nullable ArtNetEvent takeEvent() {
        return events.poll();
    }

    /** Returns the next port that has had a frame since it was last returned. */
    public @Nullable IncomingPort takeFrame() {
        IncomingPort port = frames.poll();
        if (port != null) {
            port.queued = false;
        }
        return port;
    }

    private void takeLevels(long now, InetSocketAddress from) {
        IncomingPort port = table.get(parser.portAddress());
        // Another program on this machine and port looks like us, so it is shut out only from what we send too.
        if (port != null && events.size() < MAX_EVENTS && !(sender.hasEverSent(port.portAddress) && link.isOwn(from))) {
            queueIf(port.take(now, from.getAddress(), parser, scratch), port);
        }
    }

    private void takeSync(long now, InetSocketAddress from) {
        if (now >= echoUntilNanos || !link.isOwn(from)) {
            for (int i = 0; i < incoming.size(); i++) {
                queueIf(incoming.get(i).sync(now, from.getAddress()), incoming.get(i));
            }
        }
    }

    private void takeReply(long now, InetSocketAddress from, PollReply reply) {
        // Data goes to where the reply came from, so the address inside it cannot aim us at a third host.
        if (!(reply.longName().equals(settings.name()) && link.isOwn(from))) {
            nodes.take(now, link.endpointOf(from), reply, destinations.isEmpty() ? sender::repeat : port -> {});
        }
    }

    private void queueIf(boolean hasFrame, IncomingPort port) {
        if (hasFrame && !port.queued) {
            port.queued = true;
            frames.add(port);
        }
    }

    private void sendToAll(int length) {
        List<Endpoint> all = destinations.isEmpty() ? link.broadcasts() : destinations;
        for (int i = 0; i < all.size(); i++) {
            link.send(writer.bytes, length, all.get(i));
        }
    }
}
