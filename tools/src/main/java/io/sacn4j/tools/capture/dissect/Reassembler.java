package io.sacn4j.tools.capture.dissect;

import io.sacn4j.tools.capture.read.FrameSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Joins IP fragments in at most 4 MiB. When every place is taken, the oldest datagram is given up. */
public final class Reassembler {
    private static final int MAX_PENDING = 64;
    private static final int MAX_DATAGRAM_BYTES = 65_535;
    private static final long TIMEOUT_NANOS = 30 * FrameSource.NANOS_PER_SECOND;

    private final List<PartialDatagram> places = new ArrayList<>();
    private long started;

    /** The datagram that a fragment belongs to, begun now if this is the first of its fragments. */
    PartialDatagram find(byte[] frame, int addressOffset, int addressBytes, int id, int interfaceId, long nowNanos) {
        long key = (long) interfaceId << 32 | Integer.toUnsignedLong(id);
        int keyBytes = 2 * addressBytes;
        PartialDatagram spare = null;
        for (int i = 0; i < places.size(); i++) {
            PartialDatagram place = places.get(i);
            if (place.pending && nowNanos <= place.deadlineNanos && place.is(key, frame, addressOffset, keyBytes)) {
                return place;
            }
            if (spare == null || !place.pending || (spare.pending && place.serial < spare.serial)) {
                spare = place;
            }
        }
        if (spare == null || (spare.pending && places.size() < MAX_PENDING)) {
            spare = new PartialDatagram();
            places.add(spare);
        }
        spare.begin(key, frame, addressOffset, keyBytes);
        spare.serial = started++;
        spare.deadlineNanos = nowNanos + TIMEOUT_NANOS;
        return spare;
    }

    /** How many datagrams were given up or still lack a fragment. */
    public long incomplete() {
        return started - places.stream().mapToLong(place -> place.completed).sum();
    }

    /** A place for one datagram at a time. */
    static final class PartialDatagram {
        final byte[] bytes = new byte[MAX_DATAGRAM_BYTES];
        int length;

        private final byte[] addresses = new byte[32];
        /** One bit for every eight bytes, the unit of fragment offsets. */
        private final BitSet present = new BitSet();

        private int addressesLength;
        private long key;
        private long serial;
        private long deadlineNanos;
        private long completed;
        private boolean pending;

        private boolean is(long otherKey, byte[] frame, int offset, int count) {
            return key == otherKey && Arrays.equals(addresses, 0, addressesLength, frame, offset, offset + count);
        }

        private void begin(long newKey, byte[] frame, int offset, int count) {
            key = newKey;
            addressesLength = count;
            System.arraycopy(frame, offset, addresses, 0, count);
            present.clear();
            length = -1;
            pending = true;
        }

        /** Says whether this fragment completed the datagram. An impossible fragment is ignored. */
        boolean add(byte[] frame, int offset, int count, int position, boolean more) {
            int end = position + count;
            if (end > MAX_DATAGRAM_BYTES || (more && count % 8 != 0) || (!more && length >= 0 && length != end)) {
                return false;
            }
            System.arraycopy(frame, offset, bytes, position, count);
            present.set(position / 8, (end + 7) / 8);
            if (!more) {
                length = end;
            }
            if (length < 0 || present.nextClearBit(0) * 8 < length) {
                return false;
            }
            pending = false;
            completed++;
            return true;
        }
    }
}
