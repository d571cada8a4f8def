package io.sacn4j;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Receives and merges one or more universes. Each {@code on} method adds a listener, for the receiver's life, and
 * returns the receiver. Thread-safe; listeners run on the engine's event thread. After {@link #close()} a change throws
 * {@link SacnException} {@code CLOSED} and a query finds nothing.
 */
public interface Receiver extends AutoCloseable {
    /**
     * Listens for merged output: the current frames first, then each change of a level, an owner or a winning priority.
     * The frame is a view, valid only during the call.
     */
    Receiver onLevels(Consumer<Frame> listener);

    /**
     * Listens for each source's data packets on any start code, as they arrive: unmerged, whole, and before sync or
     * sampling. Late and terminated packets are left out, as is preview data unless asked for. The packet is a view,
     * valid only during the call.
     */
    Receiver onPacket(BiConsumer<RemoteSource, Packet> listener);

    /** Listens for every event, starting with those for any sampling under way and for the sources already present. */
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

    /** Listens for the address of each sync packet, after the frames that it releases: the moment to show them. */
    Receiver onSync(IntConsumer listener);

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

    /** Returns a universe's sources, oldest first, with what each offers and its statistics. */
    List<SourceStatus> sources(int universe);

    /** Returns the interfaces on which it joins groups, or was asked to, with the state of each. */
    List<InterfaceStatus> interfaces();

    /** Leaves the groups and stops the callbacks; one that has begun runs to its end. A second call is harmless. */
    @Override
    void close();
}
