package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.ArtNetEvent;
import io.sacn4j.artnet.ArtNetNotice;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.artnet.packet.PollReply;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.time.ListeningClock;
import io.sacn4j.protocol.wire.UniverseTable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that one Art-Net device hears. It takes datagrams and the time, and gives frames, events and notices. Polls and replies
 * go on to the {@link SendingMachine}, which another thread runs.
 */
public final class ReceivingMachine {
    private static final long CHECK_NANOS = 100_000_000;
    private static final long FADE_STEP_NANOS = 25_000_000;
    private static final long NODE_CHECK_NANOS = 1_000_000_000;

    /** Over three polls, so that a lost reply or two does not stop a node's data. */
    private static final long NODE_TIMEOUT_NANOS = 10_000_000_000L;

    /** A poll, and the second that a node may take to answer it. */
    private static final long NODE_INTERVAL_NANOS = 3_750_000_000L;

    /** Takes the machine's news. It may run user code, which must not change the machine. */
    public interface Listener {
        void levels(PortLook look);

        /** The frames from here to {@link #synced()} are one ArtSync's. */
        void releasing();

        void synced();

        void event(ArtNetEvent event);

        void notice(ArtNetNotice notice);
    }

    /** The lock of the sending machine. Nothing blocks while it is held. */
    public interface SendingLock {
        /** Must be inside a {@code try} whose {@code finally} calls {@link #unlock()}. */
        SendingMachine lock();

        void unlock();
    }

    private final ArtNetSettings settings;
    private final ArtNetLink link;
    private final ListeningClock clock;
    private final SendingLock sending;
    private final Listener listener;
    private final Consumer<ArtNetNotice> noticeListener;
    private final long fadeNanos;
    private final ArtNetParser parser = new ArtNetParser();
    private final ArtNetParser stallParser = new ArtNetParser();
    private final UniverseTable<IncomingPort> table = new UniverseTable<>();

    /** The ports that have senders or a fade. An idle one costs nothing. */
    private final List<IncomingPort> active = new ArrayList<>();

    private final List<PortLook> released = new ArrayList<>();
    private final NoticeCollector notReceived = new NoticeCollector(ArtNetNotice.Kind.NOT_RECEIVED);
    private final NoticeCollector thirdSenders = new NoticeCollector(ArtNetNotice.Kind.THIRD_SENDER);
    private final NoticeCollector unreachable = new NoticeCollector(ArtNetNotice.Kind.UNREACHABLE_NODE);
    private final NoticeCollector rejected = new NoticeCollector(ArtNetNotice.Kind.REJECTED);
    private long checkNanos = Long.MAX_VALUE;
    private long nodeCheckNanos = Long.MAX_VALUE;

    // The last ArtDmx, whatever its port address.
    private @Nullable InetAddress lastSender;
    private int lastPortAddress;
    private int lastSequence;

    public ReceivingMachine(
            ArtNetSettings settings, ArtNetLink link, ListeningClock clock, SendingLock sending, Listener listener) {
        this.settings = settings;
        this.link = link;
        this.clock = clock;
        this.sending = sending;
        this.listener = listener;
        this.noticeListener = listener::notice;
        this.fadeNanos = settings.onLoss().fadeTime().orElse(Duration.ZERO).toNanos();
    }

    /** Starts to receive a port address that is not received. */
    public PortLook listen(int portAddress) {
        IncomingPort port = new IncomingPort(portAddress, clock);
        table.put(portAddress, port);
        notReceived.forget(portAddress);
        advertise(portAddress, 0);
        return port.look;
    }

    /** Forgets a port address and its senders, without an event. */
    public void stopListening(int portAddress) {
        IncomingPort port = Objects.requireNonNull(table.get(portAddress));
        table.put(portAddress, null);
        if (port.listed) {
            active.remove(port);
        }
        thirdSenders.forget(portAddress);
        advertise(portAddress, -1);
    }

    /**
     * Takes a datagram.
     *
     * @param byInput whether it came by an interface that is for input
     * @param byOutput whether it came by one that is for output
     */
    public void handle(long now, Datagram datagram, boolean byInput, boolean byOutput) {
        ArtNetParser.Kind kind = parser.parse(datagram.bytes(), 0, datagram.length());
        switch (kind) {
            case DMX -> takeLevels(now, datagram, byInput);
            case SYNC -> {
                // Every ArtSync is alike, so one from an address that is not ours is never taken for an echo.
                if (!isEcho(now, OwnEchoes.SYNC, datagram, true) && byInput) {
                    takeSync(now, datagram.sender().getAddress());
                }
            }
            case POLL -> takePoll(now, datagram, parser, byInput || byOutput);
            case POLL_REPLY -> {
                if (byOutput) {
                    takeReply(now, datagram.sender(), parser.reply());
                }
            }
            case OTHER, MALFORMED, NOT_ART_NET -> {
                ArtNetParser.Rejection why = parser.rejection(kind);
                if (why != null && byInput) {
                    boolean hasPort = why == ArtNetParser.Rejection.OLD_DMX || why == ArtNetParser.Rejection.EMPTY_DMX;
                    rejected.noteRejected(
                            now, datagram.sender().getAddress(), why, hasPort ? parser.portAddress() : -1);
                }
            }
        }
    }

    /**
     * Takes a poll or a reply while a listener is running, and tells whether the datagram needs no {@link #handle}.
     *
     * @param heardNanos the time that a reply counts as heard at
     */
    public boolean handleDuringStall(long now, long heardNanos, Datagram datagram, boolean byInput, boolean byOutput) {
        ArtNetParser.Kind kind = stallParser.parse(datagram.bytes(), 0, datagram.length());
        if (kind == ArtNetParser.Kind.POLL) {
            takePoll(now, datagram, stallParser, byInput || byOutput);
        } else if (kind == ArtNetParser.Kind.POLL_REPLY && byOutput) {
            takeReply(heardNanos, datagram.sender(), stallParser.reply());
        }
        return kind != ArtNetParser.Kind.DMX && kind != ArtNetParser.Kind.SYNC;
    }

    /** Takes a poll reply. This calls no listener. */
    public void takeReply(long now, InetSocketAddress from, PollReply reply) {
        InetAddress host = from.getAddress();
        if (reply.longName().equals(settings.name()) && from.getPort() == link.port() && link.isOwnAddress(host)) {
            return;
        }
        boolean answersBroadcast;
        try {
            answersBroadcast = sending.lock().takeReply(clock.stamp(now), from, reply);
        } finally {
            sending.unlock();
        }
        nodeCheckNanos = Math.min(nodeCheckNanos, now + NODE_CHECK_NANOS);
        if (answersBroadcast && !link.isInOutputSubnet(host)) {
            unreachable.note(now, host, -1);
            reply.receives().forEach(portAddress -> unreachable.note(now, host, portAddress));
        }
    }

    public long nextDeadline() {
        long noticeNanos = Math.min(notReceived.dueNanos(), Math.min(thirdSenders.dueNanos(), unreachable.dueNanos()));
        return Math.min(Math.min(noticeNanos, rejected.dueNanos()), Math.min(checkNanos, nodeCheckNanos));
    }

    /** Acts on silence. All that arrived before this time must have been handled. */
    public void poll(long now) {
        if (now >= checkNanos) {
            checkPorts(now);
        }
        if (now >= nodeCheckNanos) {
            checkNodes(now);
        }
        notReceived.poll(now, noticeListener);
        thirdSenders.poll(now, noticeListener);
        unreachable.poll(now, noticeListener);
        rejected.poll(now, noticeListener);
    }

    private void takeLevels(long now, Datagram datagram, boolean byInput) {
        InetSocketAddress from = datagram.sender();
        InetAddress host = from.getAddress();
        int portAddress = parser.portAddress();
        IncomingPort port = table.get(portAddress);
        IncomingPort.Sender sender = port == null ? null : port.find(host, parser.physical());

        boolean known = port == null ? notReceived.knows(host, portAddress) : sender != null;
        if (isEcho(now, portAddress, datagram, known) || !byInput) {
            return;
        }
        boolean sharesCounter = followsLastPacket(host);
        if (port == null) {
            notReceived.note(now, host, portAddress);
            return;
        }
        boolean isNew = sender == null;
        sender = sender == null ? port.add(host, parser.physical(), parser.sequence()) : sender;
        if (sender == null) {
            thirdSenders.note(now, host, portAddress);
            return;
        }
        // Packets that have waited through a stall seem to come together, however far apart they were sent.
        if (sender.order.isLate(now, parser.sequence(), from.getPort(), sharesCounter || clock.isBehind())) {
            return;
        }
        boolean hasFrame = port.take(now, sender, parser);
        if (isNew) {
            activate(now, port);
            tell(port, host, false);
        }
        if (hasFrame) {
            listener.levels(port.look);
        }
    }

    /** Tells whether an ArtDmx has the next number after its sender's packet for another port address. */
    private boolean followsLastPacket(InetAddress host) {
        boolean follows = parser.sequence() == lastSequence % 255 + 1
                && parser.portAddress() != lastPortAddress
                && host.equals(lastSender);
        lastSender = host;
        lastPortAddress = parser.portAddress();
        lastSequence = parser.sequence();
        return follows;
    }

    /** Another machine's packets can equal ours only by chance, so once it is a known sender they need no look. */
    private boolean isEcho(long now, int key, Datagram datagram, boolean known) {
        if (datagram.sender().getPort() != link.port()) {
            return false;
        }
        boolean local = link.isOwnAddress(datagram.sender().getAddress());
        if (known && !local) {
            return false;
        }
        try {
            SendingMachine sender = sending.lock();
            boolean echo = sender.isEcho(now, key, datagram, clock.isBehind());
            if (!echo && local && key != OwnEchoes.SYNC && table.get(key) != null) {
                sender.heardLocalDesk(now, key, parser.sequence());
            }
            return echo;
        } finally {
            sending.unlock();
        }
    }

    private void takeSync(long now, InetAddress from) {
        // Every port changes before any listener runs, so that a query never sees half of a release.
        released.clear();
        for (int i = 0; i < active.size(); i++) {
            if (active.get(i).sync(now, from)) {
                released.add(active.get(i).look);
            }
        }
        if (!released.isEmpty()) {
            listener.releasing();
            for (int i = 0; i < released.size(); i++) {
                listener.levels(released.get(i));
            }
            listener.synced();
        }
    }

    private void takePoll(long now, Datagram poll, ArtNetParser parsed, boolean wanted) {
        if (!wanted) {
            return;
        }
        try {
            sending.lock()
                    .takePoll(now, poll.sender(), poll.interfaceIndex(), parsed.targetBottom(), parsed.targetTop());
        } finally {
            sending.unlock();
        }
    }

    private void activate(long now, IncomingPort port) {
        if (!port.listed) {
            port.listed = true;
            active.add(port);
        }
        checkNanos = Math.min(checkNanos, now + CHECK_NANOS);
    }

    private void checkPorts(long now) {
        boolean fading = false;
        int kept = 0;
        for (int i = 0; i < active.size(); i++) {
            IncomingPort port = active.get(i);
            check(now, port);
            fading |= port.isFading();
            port.listed = port.senderCount() > 0 || port.isFading();
            if (port.listed) {
                active.set(kept++, port);
            }
        }
        while (active.size() > kept) {
            active.remove(active.size() - 1);
        }
        checkNanos = active.isEmpty() ? Long.MAX_VALUE : now + (fading ? FADE_STEP_NANOS : CHECK_NANOS);
    }

    private void check(long now, IncomingPort port) {
        if (port.expireSync(now)) {
            listener.levels(port.look);
        }
        for (IncomingPort.Sender lost = port.takeLost(now); lost != null; lost = port.takeLost(now)) {
            tell(port, lost.address, true);
            if (port.showWithout(now, lost, settings.onLoss())) {
                listener.levels(port.look);
            }
        }
        if (port.fade(now, fadeNanos)) {
            listener.levels(port.look);
        }
    }

    private void checkNodes(long now) {
        try {
            boolean any = sending.lock()
                    .expireNodes(stamp -> clock.deadline(stamp, NODE_TIMEOUT_NANOS, NODE_INTERVAL_NANOS) <= now);
            nodeCheckNanos = any ? now + NODE_CHECK_NANOS : Long.MAX_VALUE;
        } finally {
            sending.unlock();
        }
    }

    private void tell(IncomingPort port, InetAddress sender, boolean lost) {
        advertise(port.look.portAddress, port.senderCount());
        listener.event(new ArtNetEvent(port.look.portAddress, sender, lost, port.senderCount()));
    }

    private void advertise(int portAddress, int senders) {
        try {
            sending.lock().setReceived(portAddress, senders);
        } finally {
            sending.unlock();
        }
    }
}
