package io.sacn4j.tools.replay;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import org.jspecify.annotations.Nullable;

/** The packets that set a state which times out, in the order in which a whole look is safe to send. */
enum StatePacketKind {
    PRIORITIES,
    LEVELS,
    SYNC;

    static final long LOSS_NANOS = E131.LOSS_TIMEOUT.toNanos();

    /** Returns null for the other start codes, which mean something once. */
    static @Nullable StatePacketKind of(Packet packet) {
        if (packet.kind() == Packet.Kind.SYNC) {
            return SYNC;
        }
        return switch (packet.startCode()) {
            case E131.START_CODE_LEVELS -> LEVELS;
            case E131.START_CODE_PRIORITIES -> PRIORITIES;
            default -> null;
        };
    }
}
