package io.sacn4j.tools.history;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.receiver.ReceiverListener;

/** A listener to a replay, which has no interfaces to choose from and no groups to join. */
interface ReplayListener extends ReceiverListener {
    @Override
    default boolean hears(int interfaceIndex) {
        return true;
    }

    @Override
    default void levels(Frame frame) {}

    @Override
    default void packet(RemoteSource source, Packet packet) {}

    @Override
    default void event(ReceiverEvent event) {}

    @Override
    default void synced(int address) {}

    @Override
    default void syncAddressNeeded(int address, boolean needed) {}
}
