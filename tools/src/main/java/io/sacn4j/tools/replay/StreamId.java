package io.sacn4j.tools.replay;

import io.sacn4j.protocol.packet.Packet;
import java.util.UUID;

/** What has a sequence of its own: one source's universe, or its sync address. The numbers are the capture's. */
record StreamId(UUID cid, int number, boolean sync) {
    static StreamId of(Packet packet) {
        boolean sync = packet.kind() == Packet.Kind.SYNC;
        return new StreamId(packet.cid(), sync ? packet.syncAddress() : packet.universe(), sync);
    }
}
