package io.sacn4j.internal.receive;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Registration;
import io.sacn4j.internal.delivery.EventQueue;
import io.sacn4j.internal.delivery.FrameDelivery;
import io.sacn4j.internal.delivery.PacketDelivery;
import io.sacn4j.internal.delivery.TimedListener;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.receiver.ReceiverListener;
import io.sacn4j.protocol.receiver.ReceiverRules;
import io.sacn4j.protocol.receiver.Subscription;
import io.sacn4j.protocol.wire.Require;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A receiver as its user sees it: a subscription in the state machine, and its listeners. */
public final class LocalReceiver extends PortUser implements Receiver {
    public final ReceiverSettings settings;

    private final ListenerList<TimedListener<Consumer<ReceiverEvent>>> eventListeners = new ListenerList<>();
    private final ListenerList<TimedListener<IntConsumer>> noSourceListeners = new ListenerList<>();
    private final ListenerList<TimedListener<IntConsumer>> syncStateListeners = new ListenerList<>();
    private final EventQueue events;
    private final FrameDelivery<Frame> frames;
    private final PacketDelivery<BiConsumer<RemoteSource, Packet>, PacketContent.SourcePacket> packets;
    private final Subscription subscription;
    private final boolean anyUniverse;
    private final boolean ignoreOwnSources;
    private final boolean joinSyncGroups;
    private volatile UniverseSet universes;
    private volatile BiConsumer<Packet, Datagram> onStuck = (packet, datagram) -> {};

    private LocalReceiver(EventLoop loop, ReceivePort port, ReceiverSettings settings) {
        super(loop, port, settings.interfaces(), settings.unicastOnly());
        this.settings = settings;
        this.anyUniverse = settings.anyUniverse();
        this.ignoreOwnSources = settings.ignoreOwnSources();
        this.joinSyncGroups = settings.joinSyncGroups();
        this.universes = settings.universes();
        this.subscription = new Subscription(loop.machine, rules(settings), new SubscriptionListener());
        BooleanSupplier open = this::isOpen;
        this.events = new EventQueue(loop.dispatcher, open, this::wants);
        this.frames = new FrameDelivery<>(loop.dispatcher, open, events, this::view, Frame::universe, Frame::copy);
        this.packets = new PacketDelivery<>(
                loop.dispatcher, "onPacket", open, new PacketContent(this::wants), PacketContent.MAX_WAITING);
        lease.onSettled = settled -> loop.post(now -> subscription.restartSampling(settled, now));
    }

    public static Receiver open(EventLoop loop, ReceivePort port, ReceiverSettings settings) {
        LocalReceiver receiver = new LocalReceiver(loop, port, settings);
        synchronized (port) {
            port.open(receiver.lease, groups(settings.universes()));
            receiver.post(now -> receiver.subscription.open(settings.universes(), now));
        }
        port.settingsCheck().checkPort(!settings.unicastOnly());
        port.settingsCheck().check(settings);
        return receiver;
    }

    @Override
    public Receiver onLevels(Consumer<Frame> listener) {
        addLevelsListener(listener);
        return this;
    }

    @Override
    public Receiver onPacket(BiConsumer<RemoteSource, Packet> listener) {
        addPacketListener(listener);
        return this;
    }

    @Override
    public Receiver onEvent(Consumer<ReceiverEvent> listener) {
        addEventListener(listener);
        return this;
    }

    @Override
    public Receiver onSync(IntConsumer listener) {
        addSyncListener(listener);
        return this;
    }

    @Override
    public Registration addLevelsListener(Consumer<Frame> listener) {
        requireOpen();
        TimedListener<FrameDelivery.LevelsListener<Frame>> added = frames.newLevelsListener(listener);
        return addAndReplay(added, () -> subscription.replayFrames(frame -> frames.replay(added, frame)));
    }

    @Override
    public Registration addPacketListener(BiConsumer<RemoteSource, Packet> listener) {
        requireOpen();
        return packets.add(listener);
    }

    @Override
    public Registration addEventListener(Consumer<ReceiverEvent> listener) {
        requireOpen();
        TimedListener<Consumer<ReceiverEvent>> added = events.newListener("onEvent", listener, eventListeners);
        return addAndReplay(added, () -> subscription.replayEvents(event -> tell(List.of(added), event)));
    }

    @Override
    public Registration addSyncListener(IntConsumer listener) {
        requireOpen();
        return frames.newSyncListener(listener).add();
    }

    @Override
    public Registration addNoSourceListener(IntConsumer listener) {
        requireOpen();
        return events.newListener("onNoSource", listener, noSourceListeners).add();
    }

    /** Listens for each universe whose sources' sync states change, starting with all that are active. Not API. */
    public void onSyncStates(IntConsumer listener) {
        requireOpen();
        TimedListener<IntConsumer> added = events.newListener("onSyncStates", listener, syncStateListeners);
        addAndReplay(
                added,
                () -> subscription
                        .activeUniverses()
                        .forEach(universe -> events.send(universe, List.of(added), IntConsumer::accept, universe)));
    }

    /**
     * Sets who gets each packet that is dropped because its sender does not count. Not API: it runs inside the state
     * machine, so it must not block, throw or call the engine.
     */
    public void onStuckSequence(BiConsumer<Packet, Datagram> listener) {
        onStuck = listener;
    }

    @Override
    public UniverseSet universes() {
        return universes;
    }

    @Override
    public void setUniverses(UniverseSet next) {
        synchronized (port) {
            requireOpen();
            port.setGroups(lease, groups(next));
            BitSet removed = groups(universes.minus(next));
            universes = next;
            post(now -> {
                events.forget(removed::get);
                frames.forget(removed);
                packets.forget(waiting -> removed.get(waiting.universe()));
                subscription.setUniverses(next, now);
            });
        }
    }

    @Override
    public UniverseSet joiningUniverses() {
        return isOpen() ? UniverseSet.of(lease.joining.stream().toArray()) : UniverseSet.of();
    }

    @Override
    public UniverseSet activeUniverses() {
        UniverseSet active = query(subscription::activeUniverses, UniverseSet.of());
        return anyUniverse ? active : active.minus(active.minus(universes));
    }

    @Override
    public Optional<Frame> frame(int universe) {
        if (!wants(Require.universe(universe))) {
            return Optional.empty();
        }
        return query(() -> Optional.ofNullable(subscription.frame(universe)).map(Frame::copy), Optional.empty());
    }

    @Override
    public Map<Integer, Frame> frames(UniverseSet wanted) {
        Objects.requireNonNull(wanted, "universes");
        return query(() -> copyFrames(wanted), Map.of());
    }

    @Override
    public List<SourceStatus> sources(int universe) {
        return wants(Require.universe(universe))
                ? query(() -> subscription.sources(universe, now()), List.of())
                : List.of();
    }

    @Override
    public List<InterfaceStatus> interfaces() {
        return port.statuses(lease);
    }

    @Override
    void detach() {
        subscription.close();
    }

    @Override
    public String toString() {
        return "receiver";
    }

    /** Posts a change of universes. Sampling is for hearing every source, so it waits for groups that are not joined yet. */
    private void post(LongConsumer change) {
        BitSet joining = lease.joining;
        loop.post(now -> {
            change.accept(now);
            subscription.holdSampling(joining);
        });
    }

    /** The machine learns of new universes only between batches, but the user must see the change at once. */
    private boolean wants(int universe) {
        return anyUniverse || universes.contains(universe);
    }

    private @Nullable Frame view(int universe) {
        return wants(universe) ? subscription.frame(universe) : null;
    }

    private Map<Integer, Frame> copyFrames(UniverseSet wanted) {
        Map<Integer, Frame> copies = new LinkedHashMap<>();
        for (int universe : wanted) {
            Frame frame = view(universe);
            if (frame != null) {
                copies.put(universe, frame.copy());
            }
        }
        return Collections.unmodifiableMap(copies);
    }

    private void tell(List<TimedListener<Consumer<ReceiverEvent>>> listeners, ReceiverEvent event) {
        events.send(event.universe(), listeners, Consumer::accept, event);
    }

    private <T> T query(Supplier<T> query, T whenClosed) {
        return isOpen() ? loop.read(query) : whenClosed;
    }

    private long now() {
        return loop.services.time().now();
    }

    private static BitSet groups(UniverseSet universes) {
        return universes.stream().collect(BitSet::new, BitSet::set, BitSet::or);
    }

    public static ReceiverRules rules(ReceiverSettings settings) {
        return new ReceiverRules(
                settings.sampling().toNanos(),
                settings.lossDelay().toNanos(),
                settings.onLoss(),
                settings.firstAddress(),
                settings.slotCount(),
                settings.addressPriorities(),
                settings.preview(),
                settings.strict(),
                settings.stuckSequences(),
                settings.maxSourcesPerUniverse(),
                settings.maxSources().orElse(0),
                settings.anyUniverse());
    }

    /** Passes on what the subscription says. */
    private final class SubscriptionListener implements ReceiverListener {
        private PacketContent.@Nullable SourcePacket received;

        @Override
        public boolean hears(int interfaceIndex) {
            return lease.hears(interfaceIndex);
        }

        @Override
        public boolean isOwn(long cidHigh, long cidLow) {
            return ignoreOwnSources && loop.services.ownCids().contains(cidHigh, cidLow);
        }

        @Override
        public void levels(Frame frame) {
            if (wants(frame.universe())) {
                frames.levels(frame);
            }
        }

        @Override
        public void packet(RemoteSource source, Packet packet) {
            if (packets.hasListeners()) {
                received = received == null
                        ? new PacketContent.SourcePacket(source, packet)
                        : received.set(source, packet);
                packets.deliver(received);
            }
        }

        @Override
        public void event(ReceiverEvent event) {
            if (event instanceof ReceiverEvent.SourceLost lost && !packets.isEmpty()) {
                // After the event, these would look like the source's return.
                for (int startCode = 0; startCode <= 0xFF; startCode++) {
                    packets.discard(PacketContent.kind(lost.source(), startCode));
                }
            }
            tell(eventListeners.all(), event);
        }

        @Override
        public void noSource(int universe) {
            events.send(universe, noSourceListeners.all(), IntConsumer::accept, universe);
        }

        @Override
        public void syncStatesChanged(int universe) {
            events.send(universe, syncStateListeners.all(), IntConsumer::accept, universe);
        }

        @Override
        public void sequenceStuck(Packet packet, Datagram datagram) {
            onStuck.accept(packet, datagram);
        }

        @Override
        public void releasing(int address) {
            frames.releasing(address);
        }

        @Override
        public void synced(int address) {
            frames.synced(address);
        }

        @Override
        public void syncAddressNeeded(int address, boolean needed) {
            if (joinSyncGroups) {
                port.wantSyncGroup(lease, address, needed);
            }
        }
    }
}
