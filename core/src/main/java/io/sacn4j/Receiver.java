package io.sacn4j;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Receives and merges one or more universes. Each {@code on} method adds a listener for the receiver's life, and returns
 * the receiver; each {@code add} method adds one that can be removed. Thread-safe; listeners run on the engine's event
 * thread. After {@link #close()} a change throws {@link SacnException} {@code CLOSED} and a query finds nothing.
 *
 * <p><b>Slow listeners.</b> A listener that keeps up gets every call. One that has been behind for about a quarter of a
 * second gets the newest data instead, until it keeps up again. {@link Sacn#skipped()} counts what it missed, and
 * {@link Sacn#onError} is told once, with {@code FRAMES_SKIPPED}. Events are never skipped, and a universe's
 * frames and events keep their order.
 *
 * <p><b>Stalls.</b> Time in which the engine could not listen is not taken for a source's silence. After a blocked
 * listener, a pause of the process or an overflow of the socket, each source gets 1.25 s to be heard again.
 */
public interface Receiver extends AutoCloseable {
    /**
     * Listens for merged output: the current frames first, then each change of a level, an owner or a winning priority.
     * The frame is a view, valid only during the call. A slow listener gets the newest frame of each changed universe in
     * turn, and the universes of a sync address together, all from one release.
     */
    Receiver onLevels(Consumer<Frame> listener);

    /**
     * Listens for each source's data packets on any start code, as they arrive: unmerged, whole, and before sync or
     * sampling. Late and terminated packets are left out, as is preview data unless asked for. The packet is a view,
     * valid only during the call. A slow listener gets the newest packet of each source, universe and start code in turn.
     */
    Receiver onPacket(BiConsumer<RemoteSource, Packet> listener);

    /**
     * Listens for every event, in order, starting with those for any sampling under way and for the sources already
     * present. A universe's frames wait for its events, so a slow listener here holds back {@link #onLevels} too.
     */
    Receiver onEvent(Consumer<ReceiverEvent> listener);

    /** Like {@link #onEvent(Consumer)}, for one type of event. */
    default <E extends ReceiverEvent> Receiver onEvent(Class<E> type, Consumer<? super E> listener) {
        Objects.requireNonNull(type, "type");
        Objects.requireNonNull(listener, "listener");
        return onEvent(event -> {
            if (type.isInstance(event)) {
                listener.accept(type.cast(event));
            }
        });
    }

    /**
     * Listens for the address of each sync packet, after the frames that it releases: the moment to show them. While
     * this or a levels listener is slow, one call stands for all the sync packets since the last.
     */
    Receiver onSync(IntConsumer listener);

    /**
     * Listens for each universe whose last source has gone: after its {@code SourceLost} and any loss delay, and before
     * the first frame of a blackout or fade. A universe that never had a source is not reported.
     */
    default Receiver onNoSource(IntConsumer listener) {
        addNoSourceListener(listener);
        return this;
    }

    /** Like {@link #onLevels}, for a listener that can be removed. */
    default Registration addLevelsListener(Consumer<Frame> listener) {
        ListenerSwitch registration = new ListenerSwitch(listener);
        onLevels(frame -> registration.run(() -> listener.accept(frame)));
        return registration;
    }

    /** Like {@link #onPacket}, for a listener that can be removed. */
    default Registration addPacketListener(BiConsumer<RemoteSource, Packet> listener) {
        ListenerSwitch registration = new ListenerSwitch(listener);
        onPacket((source, packet) -> registration.run(() -> listener.accept(source, packet)));
        return registration;
    }

    /** Like {@link #onEvent(Consumer)}, for a listener that can be removed. */
    default Registration addEventListener(Consumer<ReceiverEvent> listener) {
        ListenerSwitch registration = new ListenerSwitch(listener);
        onEvent(event -> registration.run(() -> listener.accept(event)));
        return registration;
    }

    /** Like {@link #onSync}, for a listener that can be removed. */
    default Registration addSyncListener(IntConsumer listener) {
        ListenerSwitch registration = new ListenerSwitch(listener);
        onSync(address -> registration.run(() -> listener.accept(address)));
        return registration;
    }

    /**
     * Like {@link #onNoSource}, for a listener that can be removed. An implementation that does not override this calls
     * it when the last source is lost, before any loss delay.
     */
    default Registration addNoSourceListener(IntConsumer listener) {
        Objects.requireNonNull(listener, "listener");
        return addEventListener(event -> {
            if (event instanceof ReceiverEvent.SourceLost
                    && sources(event.universe()).stream().allMatch(left -> left.state() == SourceStatus.State.LOST)) {
                listener.accept(event.universe());
            }
        });
    }

    /** Returns the universes that it was asked for, even after closing. */
    UniverseSet universes();

    /**
     * Changes universes. New ones start with a sampling period, those that stay are undisturbed, and those that go are
     * forgotten without events.
     *
     * @throws SacnException {@code NO_INTERFACE} or {@code JOIN_FAILED}
     */
    void setUniverses(UniverseSet universes);

    /** Returns the universes that have a source or still show a look. */
    UniverseSet activeUniverses();

    /** Returns an immutable copy of a universe's output, or empty if it has none yet. */
    Optional<Frame> frame(int universe);

    /**
     * Returns immutable copies of several universes' output, by ascending universe, leaving out those that have none. They
     * are taken at one instant, so they never hold half a sync release, whatever a listener is doing. An implementation
     * that does not override this reads them one by one.
     */
    default Map<Integer, Frame> frames(UniverseSet universes) {
        Map<Integer, Frame> frames = new LinkedHashMap<>();
        universes.forEach(universe -> frame(universe).ifPresent(frame -> frames.put(universe, frame)));
        return Collections.unmodifiableMap(frames);
    }

    /** Returns a universe's sources, oldest first, with what each offers and its statistics. */
    List<SourceStatus> sources(int universe);

    /**
     * Returns the universes that were added and whose groups the system has put off joining, as macOS does after a few
     * quick joins. The engine keeps trying, and their sampling period waits. Usually empty.
     */
    default UniverseSet joiningUniverses() {
        return UniverseSet.of();
    }

    /** Returns the interfaces on which it joins groups, or was asked to, with the state of each. */
    List<InterfaceStatus> interfaces();

    /** Leaves the groups and stops the callbacks; one that has begun runs to its end. A second call is harmless. */
    @Override
    void close();
}
