package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.ArtNetNode;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.artnet.packet.ArtNetWriter;
import io.sacn4j.artnet.packet.PollReply;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.wire.UniverseTable;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * All that one Art-Net device sends: levels, polls and replies. It takes levels, what was heard and the time, and fills an
 * {@link Outbox}. It concludes nothing from silence; {@link ReceivingMachine}, which knows when it was deaf, does that.
 */
public final class SendingMachine {
    /** The specification asks for 2.5 to 3 s. */
    private static final long POLL_NANOS = 2_750_000_000L;

    private final ArtNetSettings settings;
    private final ArtNetLink link;
    private final Outbox outbox = new Outbox();
    private final ArtNetWriter writer = new ArtNetWriter();
    private final NodeTable nodes = new NodeTable();
    private final OwnEchoes echoes;
    private final PollResponder responder;
    private final DmxSender sender;
    private final UniverseTable<OutgoingPort.Shared> table = new UniverseTable<>();

    /** The outputs that go to whoever asks, and one more if the user has asked for polls. */
    private int reasonsToPoll;

    private boolean askedToPoll;
    private long pollNanos;
    private boolean newWork;

    public SendingMachine(ArtNetSettings settings, ArtNetLink link) {
        this.settings = settings;
        this.link = link;
        this.echoes = new OwnEchoes(link);
        this.responder = new PollResponder(settings, link, outbox);
        this.sender = new DmxSender(settings, link, nodes, outbox, echoes);
    }

    /** Returns the open output with exactly these hosts, or null. */
    public @Nullable OutgoingPort find(int portAddress, List<InetSocketAddress> hosts) {
        OutgoingPort.Shared shared = table.get(portAddress);
        for (int i = 0; shared != null && i < shared.outputs.size(); i++) {
            OutgoingPort port = shared.outputs.get(i);
            if (port.hosts.size() == hosts.size() && (hosts.isEmpty() || port.hosts.containsAll(hosts))) {
                return port;
            }
        }
        return null;
    }

    /** Returns one of these hosts that another output of the port address has, or null. */
    public @Nullable InetSocketAddress conflict(int portAddress, List<InetSocketAddress> hosts) {
        OutgoingPort.Shared shared = table.get(portAddress);
        return shared == null || find(portAddress, hosts) != null
                ? null
                : hosts.stream().filter(shared.claimed::contains).findFirst().orElse(null);
    }

    /** Finds or makes an output. Its hosts must be distinct, and have no {@link #conflict}. */
    public OutgoingPort output(int portAddress, List<InetSocketAddress> hosts) {
        OutgoingPort port = find(portAddress, hosts);
        if (port == null) {
            OutgoingPort.Shared shared = table.get(portAddress);
            if (shared == null) {
                shared = new OutgoingPort.Shared();
                table.put(portAddress, shared);
            }
            port = new OutgoingPort(portAddress, hosts, shared);
            shared.outputs.add(port);
            shared.claimed.addAll(hosts);
            sender.add(port);
        }
        return port;
    }

    /** See {@link DmxSender#set}. */
    public void set(long now, OutgoingPort port, byte[] levels, int offset, int count, boolean frame) {
        sender.set(now, port, levels, offset, count, frame);
        use(port);
    }

    /** Sets levels that wait for {@link #release}. */
    public void hold(OutgoingPort port, byte[] levels, int offset, int count) {
        sender.hold(port, levels, offset, count);
        use(port);
    }

    public void release(long now) {
        sender.release(now);
    }

    public void stop(OutgoingPort port) {
        sender.stop(port);
        boolean used = false;
        for (int i = 0; i < port.shared.outputs.size(); i++) {
            used |= port.shared.outputs.get(i).running || port.shared.outputs.get(i).heldCount > 0;
        }
        responder.setSent(port.portAddress, used);
    }

    public void close(long now, OutgoingPort port) {
        if (!port.closed) {
            stop(port);
            sender.close(now, port);
            port.shared.outputs.remove(port);
            port.hosts.forEach(port.shared.claimed::remove);
            reasonsToPoll -= port.needsPolls ? 1 : 0;
            if (!port.hosts.isEmpty()) {
                // Its hosts may be owed the default output now.
                repeatDefault(port.portAddress);
            }
        }
    }

    public void startPolling() {
        if (!askedToPoll) {
            askedToPoll = true;
            addReasonToPoll();
        }
    }

    public List<ArtNetNode> nodes() {
        return nodes.list();
    }

    /** Sends every output again, because packets may have been lost. */
    public void repeatAll() {
        sender.repeatAll();
    }

    /** The interfaces have changed, so there may be nodes to find, and nodes that have missed their levels. */
    public void networkChanged() {
        pollNanos = 0;
        sender.repeatAll();
        // If our adapter was swapped, nodes answer a broadcast at its old hardware address. Unicast has them learn the
        // new one.
        if (reasonsToPoll > 0 && settings.destinations().isEmpty()) {
            int length = writer.poll(settings.oemCode());
            nodes.lost().stream()
                    .filter(node -> link.isInOutputSubnet(node.getAddress()))
                    .forEach(node -> outbox.add(writer, length, node, true));
        }
    }

    /** Tells, once, that {@link #poll} is due sooner than it said. */
    public boolean takeNewWork() {
        boolean taken = sender.takeNewWork() || newWork;
        newWork = false;
        return taken;
    }

    /**
     * Does what is due, moves every packet to an empty outbox, and returns when to be called again.
     *
     * @param last whether to send the levels that wait for the frame rate too
     */
    public long poll(long now, boolean last, Outbox empty) {
        long deadline = Math.min(sender.poll(now, last), responder.poll(now));
        if (reasonsToPoll > 0) {
            if (now >= pollNanos) {
                pollNanos = now + POLL_NANOS;
                int length = writer.poll(settings.oemCode());
                List<InetSocketAddress> all =
                        settings.destinations().isEmpty() ? link.broadcasts() : settings.destinations();
                for (int i = 0; i < all.size(); i++) {
                    outbox.add(writer, length, all.get(i), false);
                }
            }
            deadline = Math.min(deadline, pollNanos);
        }
        newWork = false;
        echoes.leaving(now);
        outbox.moveTo(empty);
        return deadline;
    }

    boolean isEcho(long now, int key, Datagram datagram, boolean behind) {
        return echoes.isEcho(now, key, datagram.bytes(), datagram.length(), datagram.sender(), behind);
    }

    void heardLocalDesk(long now, int portAddress, int sequence) {
        echoes.heardLocalDesk(now, portAddress, sequence);
    }

    /** Says in replies how many senders a port address has; -1 if it is not received. */
    void setReceived(int portAddress, int senders) {
        responder.setReceived(portAddress, senders);
    }

    void takePoll(long now, InetSocketAddress from, int interfaceIndex, int bottom, int top) {
        responder.take(now, from, interfaceIndex, bottom, top);
        newWork = true;
    }

    /** Takes a reply, and tells whether it may answer a broadcast of ours. */
    boolean takeReply(long stamp, InetSocketAddress from, PollReply reply) {
        // Data goes to where the reply came from, so the address inside it cannot aim us at a third host.
        boolean byBroadcast = settings.destinations().isEmpty();
        nodes.take(stamp, link.endpointOf(from), reply, byBroadcast ? this::repeatDefault : portAddress -> {});
        return byBroadcast && reasonsToPoll > 0;
    }

    /** Forgets the nodes and ports whose last stamp passes a test, and tells whether any node is left. */
    boolean expireNodes(LongPredicate isStale) {
        return nodes.expire(isStale);
    }

    private void use(OutgoingPort port) {
        responder.setSent(port.portAddress, true);
        if (!port.needsPolls && port.hosts.isEmpty() && settings.destinations().isEmpty()) {
            port.needsPolls = true;
            addReasonToPoll();
        }
    }

    private void addReasonToPoll() {
        newWork |= reasonsToPoll++ == 0;
    }

    private void repeatDefault(int portAddress) {
        OutgoingPort port = find(portAddress, List.of());
        if (port != null) {
            sender.repeat(port);
        }
    }
}
