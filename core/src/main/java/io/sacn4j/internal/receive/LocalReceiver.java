package io.sacn4j.internal.receive;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.internal.loop.Callback;
import io.sacn4j.internal.loop.Listeners;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.receiver.ReceiverListener;
import io.sacn4j.protocol.receiver.ReceiverRules;
import io.sacn4j.protocol.receiver.Subscription;
import io.sacn4j.protocol.wire.Require;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A receiver as its user sees it: a subscription in the state machine, and its listeners. */
public final class LocalReceiver extends Listening implements Receiver {
    private final Listeners<Callback<Consumer<Frame>>> levelListeners = new Listeners<>();
    private final Listeners<Callback<BiConsumer<RemoteSource, Packet>>> packetListeners = new Listeners<>();
    private final Listeners<Callback<Consumer<ReceiverEvent>>> eventListeners = new Listeners<>();
    private final Listeners<Callback<IntConsumer>> syncListeners = new Listeners<>();
    private final Subscription subscription;
    private final boolean anyUniverse;
    private volatile UniverseSet universes;

    private LocalReceiver(EventLoop loop, Port port, ReceiverSettings settings) {
        super(loop, port, settings.interfaces(), settings.unicastOnly());
        this.anyUniverse = settings.anyUniverse();
        this.universes = settings.universes();
        this.subscription = new Subscription(loop.machine, rules(settings), new Relay());
    }

    public static Receiver open(EventLoop loop, Port port, ReceiverSettings settings) {
        LocalReceiver receiver = new LocalReceiver(loop, port, settings);
        port.open(receiver.claim, groups(settings.universes()));
        loop.post(() -> receiver.subscription.open(settings.universes(), receiver.now()));
        return receiver;
    }

    @Override
    public Receiver onLevels(Consumer<Frame> listener) {
        addAfterReplay("onLevels", listener, levelListeners, subscription::replayFrames);
        return this;
    }

    @Override
    public Receiver onPacket(BiConsumer<RemoteSource, Packet> listener) {
        packetListeners.add(callback("onPacket", listener));
        return this;
    }

    @Override
    public Receiver onEvent(Consumer<ReceiverEvent> listener) {
        addAfterReplay("onEvent", listener, eventListeners, subscription::replayEvents);
        return this;
    }

    @Override
    public Receiver onSync(IntConsumer listener) {
        syncListeners.add(callback("onSync", listener));
        return this;
    }

    @Override
    public UniverseSet universes() {
        return universes;
    }

    @Override
    public void setUniverses(UniverseSet next) {
        synchronized (port) {
            requireOpen();
            port.setGroups(claim, groups(next));
            universes = next;
            loop.post(() -> subscription.setUniverses(next, now()));
        }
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
    public List<SourceStatus> sources(int universe) {
        return wants(Require.universe(universe))
                ? query(() -> subscription.sources(universe, now()), List.of())
                : List.of();
    }

    @Override
    public List<InterfaceStatus> interfaces() {
        return port.statuses(claim);
    }

    @Override
    void detach() {
        subscription.close();
    }

    @Override
    public String toString() {
        return "receiver";
    }

    /** The machine learns of new universes only between batches, but the user must see the change at once. */
    private boolean wants(int universe) {
        return anyUniverse || universes.contains(universe);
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

    private static ReceiverRules rules(ReceiverSettings settings) {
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

    /** Passes on what the subscription says. Second arguments wait in fields, as a capturing lambda would allocate. */
    private final class Relay implements ReceiverListener {
        private @Nullable RemoteSource source;
        private int syncAddress;

        private final BiConsumer<BiConsumer<RemoteSource, Packet>, Packet> withSource = this::callWithSource;

        private void callWithSource(BiConsumer<RemoteSource, Packet> listener, Packet packet) {
            listener.accept(Objects.requireNonNull(source), packet);
        }

        @Override
        public boolean hears(int interfaceIndex) {
            return claim.hears(interfaceIndex);
        }

        @Override
        public void levels(Frame frame) {
            if (wants(frame.universe())) {
                tell(levelListeners, frame);
            }
        }

        @Override
        public void packet(RemoteSource from, Packet packet) {
            if (!packetListeners.all().isEmpty() && wants(from.universe())) {
                source = from;
                tell(packetListeners, withSource, packet);
            }
        }

        @Override
        public void event(ReceiverEvent event) {
            if (wants(event.universe())) {
                tell(eventListeners, event);
            }
        }

        @Override
        public void synced(int address) {
            syncAddress = address;
            tell(syncListeners, (listener, relay) -> listener.accept(relay.syncAddress), this);
        }

        @Override
        public void syncAddressNeeded(int address, boolean needed) {
            port.wantSyncGroup(claim, address, needed);
        }
    }
}
