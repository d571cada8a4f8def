package io.sacn4j.tools.receive;

import io.sacn4j.Receiver;
import io.sacn4j.internal.receive.LocalReceiver;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.words.Words;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** Names the sources whose packets a receiver drops because their sequence number does not move. */
public final class StuckSequences {
    private static final int MAX_SOURCES = 8;

    private StuckSequences() {}

    /** Warns once for each source that an engine's receiver finds stuck. {@code warn} must not block or call the engine. */
    public static void watch(Receiver receiver, Consumer<String> warn) {
        Set<UUID> warned = new HashSet<>();
        ((LocalReceiver) receiver).onStuckSequence((packet, datagram) -> {
            if (warned.size() < MAX_SOURCES && warned.add(packet.cid())) {
                boolean data = packet.kind() == Packet.Kind.DATA;
                warn.accept((data ? Words.name(packet.sourceName()) : "the source") + " at "
                        + Words.host(datagram.sender().getAddress()) + " repeats sequence number " + packet.sequence()
                        + (data ? " on universe " + packet.universe() : " on sync address " + packet.syncAddress())
                        + ", so its packets are dropped and its levels freeze; add --stuck-sequences to accept them");
            }
        });
    }
}
