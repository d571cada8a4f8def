package io.sacn4j.tools.history;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.Require;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Shows one of the observer's state machines as a receiver: the present, or a {@link Replay} of the past. So a view is
 * written once for both. What it returns are copies, made under a lock that the engine's event thread never takes.
 *
 * <p>Listeners run on the thread that moves the machine. After a jump they get each universe's frame, and nothing of what
 * lay between.
 */
public final class ObservedReceiver implements Receiver {
    private final List<Consumer<Frame>> levelsListeners = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<RemoteSource, Packet>> packetListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<ReceiverEvent>> eventListeners = new CopyOnWriteArrayList<>();
    private final List<IntConsumer> syncListeners = new CopyOnWriteArrayList<>();
    private final Object lock;
    private final Supplier<ReplayMachine> machine;
    private final ReceiverSettings settings;
    private final Supplier<UniverseSet> listed;
    private boolean muted;
    private long samplingEnds;

    ObservedReceiver(
            Object lock, Supplier<ReplayMachine> machine, ReceiverSettings settings, Supplier<UniverseSet> listed) {
        this.lock = lock;
        this.machine = machine;
        this.settings = settings;
        this.listed = listed;
    }

    /** Returns the time that it shows. It takes no lock, so a listener may ask. */
    public long nanos() {
        return machine.get().nanos();
    }

    /** Returns the time by which its rules wait, which stands still in a pause. For its listeners. */
    public long runningNanos() {
        return machine.get().machineNanos();
    }

    /** Returns the sources that send a universe preview data, which {@link #sources} does not list. */
    public List<SourceStatus> previewSources(int universe) {
        synchronized (lock) {
            List<SourceStatus> sources = machine.get().previewSources(universe);
            return sources.isEmpty() || settings.anyUniverse() || universes().contains(universe) ? sources : List.of();
        }
    }

    public UniverseSet previewUniverses() {
        synchronized (lock) {
            UniverseSet all = machine.get().previewUniverses();
            return settings.anyUniverse() ? all : all.minus(all.minus(universes()));
        }
    }

    ReplayListener listener() {
        return new ReplayListener() {
            @Override
            public void levels(Frame frame) {
                for (int i = 0; !muted && i < levelsListeners.size(); i++) {
                    levelsListeners.get(i).accept(frame);
                }
            }

            @Override
            public void packet(RemoteSource source, Packet packet) {
                for (int i = 0; !muted && i < packetListeners.size(); i++) {
                    packetListeners.get(i).accept(source, packet);
                }
            }

            @Override
            public void event(ReceiverEvent event) {
                samplingEnds += event instanceof ReceiverEvent.SamplingEnded ? 1 : 0;
                if (!muted) {
                    eventListeners.forEach(listener -> listener.accept(event));
                }
            }

            @Override
            public void synced(int address) {
                if (!muted) {
                    syncListeners.forEach(listener -> listener.accept(address));
                }
            }
        };
    }

    void mute(boolean mute) {
        muted = mute;
    }

    /** Counts the sampling periods that have ended. */
    long samplingEnds() {
        return samplingEnds;
    }

    void tellFrames() {
        levelsListeners.forEach(machine.get().subscription::replayFrames);
    }

    @Override
    public Receiver onLevels(Consumer<Frame> listener) {
        synchronized (lock) {
            machine.get().subscription.replayFrames(listener);
            levelsListeners.add(listener);
        }
        return this;
    }

    @Override
    public Receiver onPacket(BiConsumer<RemoteSource, Packet> listener) {
        packetListeners.add(listener);
        return this;
    }

    @Override
    public Receiver onEvent(Consumer<ReceiverEvent> listener) {
        synchronized (lock) {
            machine.get().subscription.replayEvents(listener);
            eventListeners.add(listener);
        }
        return this;
    }

    @Override
    public Receiver onSync(IntConsumer listener) {
        syncListeners.add(listener);
        return this;
    }

    @Override
    public UniverseSet universes() {
        return listed.get();
    }

    /** The observer follows the engine's receiver, so this does nothing. */
    @Override
    public void setUniverses(UniverseSet universes) {}

    @Override
    public UniverseSet activeUniverses() {
        synchronized (lock) {
            return machine.get().subscription.activeUniverses();
        }
    }

    @Override
    public Optional<Frame> frame(int universe) {
        synchronized (lock) {
            return Optional.ofNullable(machine.get().subscription.frame(Require.universe(universe)))
                    .map(Frame::copy);
        }
    }

    @Override
    public Map<Integer, Frame> frames(UniverseSet universes) {
        synchronized (lock) {
            return Receiver.super.frames(universes);
        }
    }

    @Override
    public List<SourceStatus> sources(int universe) {
        synchronized (lock) {
            return machine.get().sources(Require.universe(universe));
        }
    }

    @Override
    public List<InterfaceStatus> interfaces() {
        return List.of();
    }

    @Override
    public void close() {}
}
