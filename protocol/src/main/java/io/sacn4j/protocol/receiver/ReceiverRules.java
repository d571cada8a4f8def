package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.PacketBytes;

/**
 * How a subscription treats what it hears. The values have been checked.
 *
 * @param maxSources the limit on sources summed over all universes, or 0 to derive it from the number of universes
 * @param unlisted whether universes that were not asked for are taken up as they are heard
 */
public record ReceiverRules(
        long samplingNanos,
        long lossDelayNanos,
        OnLoss onLoss,
        int firstAddress,
        int slotCount,
        boolean addressPriorities,
        boolean preview,
        boolean strict,
        boolean stuckSequences,
        int maxSourcesPerUniverse,
        int maxSources,
        boolean unlisted) {

    /** Returns where the footprint's slots begin in a packet's bytes. */
    int footprintOffset(Packet packet) {
        return PacketBytes.slotsStart(packet.isDraft()) + Math.min(firstAddress - 1, packet.slotCount());
    }

    /** Returns how many of the footprint's slots a packet has. */
    int footprintCount(Packet packet) {
        return Math.max(0, Math.min(slotCount, packet.slotCount() - (firstAddress - 1)));
    }
}
