package io.sacn4j.internal.spi;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.packet.Datagram;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The receiving side of a network. One thread receives, and any may bind, join or wake. */
public interface ReceiveSocket {
    /** Datagrams that were read together, as a cursor that starts before the first. */
    interface Batch extends Datagram {
        boolean next();

        /** Returns the port that this datagram came to, or null for sACN's. */
        default @Nullable ExtraPort extraPort() {
            return null;
        }
    }

    /** The groups that are joined on one interface for one family. Not thread-safe. */
    interface Memberships extends AutoCloseable {
        /**
         * Joins a universe's group, or throws with a message that names the limit that was hit.
         *
         * @throws JoinDeferredException if the system is only short of memory, which may pass
         */
        void join(int universe) throws IOException;

        void leave(int universe);

        /** Leaves every group. Leaving or closing after it is harmless. */
        @Override
        void close();
    }

    /** Opens the port of the engine's settings, and returns the address that it got. */
    InetSocketAddress bind() throws IOException;

    void unbind();

    /** Starts an empty set of memberships, while bound. */
    Memberships memberships(NetworkAdapter adapter, Family family);

    /** Waits until there are datagrams, a wake-up or the timeout, and hands over a bounded number of them. */
    void receive(long timeoutNanos, Consumer<Batch> consumer) throws IOException;

    /**
     * Hands over a bounded number of the datagrams that wait at the extra ports, without waiting. Another thread may call this
     * while the receiving one is held in a listener, from inside {@link #receive} too.
     */
    default void receiveExtra(Consumer<Batch> consumer) {}

    /** Asks the {@link #receive} that is under way to hand over no more than a batch from each socket. */
    default void stopReading() {}

    /** Tells whether the last {@link #receive} may have left datagrams that were waiting. */
    default boolean hasMore() {
        return false;
    }

    /**
     * Tells the receiving thread whether datagrams may have been lost for want of room since it last asked.
     *
     * @param stalled whether it has stalled since; where drops cannot be counted, a large backlog is then taken for them
     */
    default boolean takeOverflow(boolean stalled) {
        return false;
    }

    /** Returns for how long a network that drives the engine has kept it from running, since this was last asked. */
    default long takeStalledNanos() {
        return 0;
    }

    /** Returns the size of buffer that the system granted at the last binding, if that is known. */
    default OptionalInt bufferBytes() {
        return OptionalInt.empty();
    }

    /** Tells the receiving thread whether a datagram is known to have been lost for want of room, at any time so far. */
    default boolean hasDropped() {
        return false;
    }

    /** Ends a wait in {@link #receive}, without waiting itself. */
    void wakeUp();

    /** Returns how many datagrams were lost for want of room, if that is known. */
    OptionalLong kernelDrops();
}
