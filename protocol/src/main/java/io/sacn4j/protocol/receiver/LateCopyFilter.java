package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.StreamEnd;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The latest {@link StreamEnd}s of one universe, each with its source, newest first.
 */
final class LateCopyFilter {

    private static final int MAX_CHAIN = 8;

    private final StreamEnd end;
    private final long cidHigh;
    private final long cidLow;

    private final @Nullable LateCopyFilter earlier;
    private final int chain;

    /** Remembers an end, and those just before it: a main and a backup desk often stop together. */
    LateCopyFilter(long arrivalStamp, long stamp, Packet terminated, Datagram datagram, @Nullable LateCopyFilter last) {
        earlier = last != null && last.end.isRecent(arrivalStamp) && last.chain < MAX_CHAIN ? last : null;
        chain = earlier == null ? 1 : earlier.chain + 1;
        end = new StreamEnd(
                stamp,
                terminated.sequence(),
                datagram.interfaceIndex(),
                datagram.sender().getAddress());
        cidHigh = terminated.cidHigh();
        cidLow = terminated.cidLow();
    }

    private LateCopyFilter(ByteBuffer in) {
        end = new StreamEnd(in.getLong(), in.getInt(), in.getInt(), SavedValues.getHost(in));
        cidHigh = in.getLong();
        cidLow = in.getLong();
        earlier = restore(in);
        chain = earlier == null ? 1 : earlier.chain + 1;
    }

    boolean matches(long stamp, Packet packet, Datagram datagram) {
        return isOwn(stamp, packet, datagram) || (earlier != null && earlier.matches(stamp, packet, datagram));
    }

    private boolean isOwn(long stamp, Packet packet, Datagram datagram) {
        return end.isRecent(stamp)
                && packet.cidHigh() == cidHigh
                && packet.cidLow() == cidLow
                && end.isLateCopy(
                        stamp,
                        packet.sequence(),
                        datagram.interfaceIndex(),
                        datagram.sender().getAddress());
    }

    static void save(ByteBuffer out, @Nullable LateCopyFilter filter) {
        SavedValues.putFlag(out, filter != null);
        if (filter != null) {
            out.putLong(filter.end.nanos()).putInt(filter.end.sequence()).putInt(filter.end.interfaceIndex());
            SavedValues.putHost(out, filter.end.sender());
            out.putLong(filter.cidHigh).putLong(filter.cidLow);
            save(out, filter.earlier);
        }
    }

    static @Nullable LateCopyFilter restore(ByteBuffer in) {
        return SavedValues.getFlag(in) ? new LateCopyFilter(in) : null;
    }
}
