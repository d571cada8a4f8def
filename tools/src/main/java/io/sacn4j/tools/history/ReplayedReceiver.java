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
import io.sacn4j.tools.filter.TrafficFilter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Shows a {@link Replay} to code that is written for a live receiver. Listeners run on the thread that moves the
 * cursor. After a jump they get each universe's frame, and nothing of what lay between.
 */
final class ReplayedReceiver implements Receiver {
    private final List<Consumer<Frame>> levelsListeners = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<RemoteSource, Packet>> packetListeners = new CopyOnWriteArrayList<>();
    private final List<Consumer<ReceiverEvent>> eventListeners = new CopyOnWriteArrayList<>();
    private final List<IntConsumer> syncListeners = new CopyOnWriteArrayList<>();
    private final Replay replay;
    private boolean muted;
    private long samplingEnds;

    ReplayedReceiver(Replay replay) {
        this.replay = replay;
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
        levelsListeners.forEach(replay.subscription()::replayFrames);
    }

    @Override
    public Receiver onLevels(Consumer<Frame> listener) {
        synchronized (replay) {
            replay.subscription().replayFrames(listener);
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
        synchronized (replay) {
            replay.subscription().replayEvents(listener);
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
        ReceiverSettings settings = replay.settings();
        return settings.anyUniverse() ? TrafficFilter.ALL : settings.universes().plus(activeUniverses());
    }

    /** The past cannot be changed, so this does nothing. */
    @Override
    public void setUniverses(UniverseSet universes) {}

    @Override
    public UniverseSet activeUniverses() {
        synchronized (replay) {
            return replay.subscription().activeUniverses();
        }
    }

    @Override
    public Optional<Frame> frame(int universe) {
        synchronized (replay) {
            return Optional.ofNullable(replay.subscription().frame(Require.universe(universe)))
                    .map(Frame::copy);
        }
    }

    @Override
    public Map<Integer, Frame> frames(UniverseSet universes) {
        synchronized (replay) {
            return Receiver.super.frames(universes);
        }
    }

    @Override
    public List<SourceStatus> sources(int universe) {
        return replay.sources(Require.universe(universe));
    }

    @Override
    public List<InterfaceStatus> interfaces() {
        return List.of();
    }

    @Override
    public void close() {}
}
