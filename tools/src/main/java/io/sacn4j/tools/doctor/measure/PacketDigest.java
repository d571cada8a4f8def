package io.sacn4j.tools.doctor.measure;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.PacketBytes;

/** What is needed to compare the current packet with others. One is reused for every packet. */
public final class PacketDigest {
    private static final long MIX = 0x9E37_79B9_7F4A_7C15L;

    public long nowNanos;

    /** Counts packets, to order those with the same time. */
    public long serial;

    public int sequence;
    public int startCode;
    public boolean levels;

    /** Whether it is what its stream sends once a frame: levels, or a sync packet. */
    public boolean frame;

    public boolean terminated;
    public int nameHash;

    /** A hash of all that a receiver acts on but the sequence number. Never 0, which stands for "not seen". */
    public short content;

    public void read(Packet packet, byte[] bytes, long nowNanos) {
        boolean data = packet.kind() == Packet.Kind.DATA;
        this.nowNanos = nowNanos;
        serial++;
        sequence = packet.sequence();
        startCode = packet.startCode();
        terminated = packet.isTerminated();
        levels = data && startCode == E131.START_CODE_LEVELS && !terminated;
        frame = levels || packet.kind() == Packet.Kind.SYNC;
        nameHash = packet.kind() == Packet.Kind.SYNC ? 0 : PacketBytes.nameHash(bytes, packet.isDraft());
        long hash = (long) nameHash << 32
                | packet.slotCount() << 17
                | (terminated ? 1 << 16 : 0)
                | packet.rawPriority() << 8
                | startCode;
        int at = PacketBytes.slotsStart(packet.isDraft());
        int end = at + packet.slotCount();
        for (; at + 8 <= end; at += 8) {
            hash = mix(hash) ^ BigEndian.get64(bytes, at);
        }
        for (; at < end; at++) {
            hash = mix(hash) ^ bytes[at];
        }
        short folded = (short) mix(mix(hash));
        content = folded == 0 ? 1 : folded;
    }

    private static long mix(long hash) {
        return Long.rotateLeft(hash * MIX, 29);
    }
}
