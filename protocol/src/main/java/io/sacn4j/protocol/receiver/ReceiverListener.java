package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;

/**
 * What a subscription tells its owner. A method may read the machine, but must neither change it nor throw. It never
 * finds a sync release half done.
 */
public interface ReceiverListener {
    boolean hears(int interfaceIndex);

    /** Tells whether a source's packets are to be dropped as the engine's own. */
    default boolean isOwn(long cidHigh, long cidLow) {
        return false;
    }

    void levels(Frame frame);

    void packet(RemoteSource source, Packet packet);

    void event(ReceiverEvent event);

    /** A universe's last source has left the merge. Any frame that this causes follows. */
    default void noSource(int universe) {}

    /** The sync states among a universe's sources have changed. */
    default void syncStatesChanged(int universe) {}

    /** A packet of levels, or a sync packet, was dropped, and shows that its sender's sequence number does not move. */
    default void sequenceStuck(Packet packet, Datagram datagram) {}

    /** The frames from here to {@link #synced} are one sync packet's release. */
    default void releasing(int address) {}

    /** A sync packet has released every frame that waited for it. */
    void synced(int address);

    /** Data has begun or ceased to name a sync address, whose group must be joined or can be left. */
    void syncAddressNeeded(int address, boolean needed);
}
