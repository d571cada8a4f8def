package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.packet.Packet;

/** What a subscription tells its owner. A method may read the machine, but must neither change it nor throw. */
public interface ReceiverListener {
    boolean hears(int interfaceIndex);

    void levels(Frame frame);

    void packet(RemoteSource source, Packet packet);

    void event(ReceiverEvent event);

    /** A sync packet has released every frame that waited for it. */
    void synced(int address);

    /** Data has begun or ceased to name a sync address, whose group must be joined or can be left. */
    void syncAddressNeeded(int address, boolean needed);
}
