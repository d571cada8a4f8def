package io.sacn4j.tools.stream;

import io.sacn4j.protocol.packet.Packet;
import java.util.UUID;

/** What has a sequence of its own: one source's universe, or its sync address. Immutable. */
public record StreamId(UUID cid, int number, boolean sync) {
    /** Names the stream of a data or sync packet. */
    public static StreamId of(Packet packet) {
        boolean sync = packet.kind() == Packet.Kind.SYNC;
        return new StreamId(packet.cid(), sync ? packet.syncAddress() : packet.universe(), sync);
    }
}
