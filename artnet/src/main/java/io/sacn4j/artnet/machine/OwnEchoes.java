package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.protocol.wire.UniverseTable;
import java.net.InetSocketAddress;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;

/**
 * Knows our own packets when they come back. A desk on this machine has our address and our port, and Art-Net has no
 * identity, so there is one rule: a packet is ours if we have just sent the same bytes, to wherever. Which packets come
 * back, how often and from which address is the system's affair, so nothing here predicts or counts that.
 *
 * <p>The rule needs our packets to differ from a desk's, though a router repeats its levels. So while a desk on this machine
 * is heard we keep out of its way: we do not count on a port address where it counts, and our ArtSync carries a mark.
 */
final class OwnEchoes {
    /** The key of ArtSync packets. That of an ArtDmx is its port address. */
    static final int SYNC = ArtNetParser.MAX_PORT_ADDRESS + 1;

    /** An echo that has not come after this long never will, unless the socket has gone unread. */
    private static final long LIFE_NANOS = 1_000_000_000;

    /** As long as a silent sender counts. */
    private static final long DESK_NANOS = 10_000_000_000L;

    private static final long NEVER = Long.MIN_VALUE / 2;

    /** The last packets of one key, in a ring that grows until it holds two lives of them. */
    private static final class Recent {
        private static final int MAX_SIZE = 4096;

        int[] checksums = new int[4];
        long[] sentNanos = new long[4];
        int size;
        int newest = -1;

        /** When the newest packet that has left the ring was sent. */
        long forgottenNanos = NEVER;

        /** When a packet was last heard that had not waited through a stall. */
        long promptNanos = NEVER;

        /** When a desk on this machine last sent a sequence number, unless it has sent 0 since. */
        long deskCountedNanos = NEVER;

        int numbersToSkip;

        void add(long now, int checksum) {
            if (size == 0 || checksums[newest] != checksum) {
                if (size == checksums.length && size < MAX_SIZE && now - sentNanos[at(size - 1)] < 2 * LIFE_NANOS) {
                    grow();
                }
                newest = (newest + 1) % checksums.length;
                if (size == checksums.length) {
                    forgottenNanos = sentNanos[newest];
                } else {
                    size++;
                }
                checksums[newest] = checksum;
            }
            sentNanos[newest] = now;
        }

        boolean has(int checksum, long sinceNanos) {
            for (int age = 0; age < size && sentNanos[at(age)] > sinceNanos; age++) {
                if (checksums[at(age)] == checksum) {
                    return true;
                }
            }
            return false;
        }

        private int at(int age) {
            return Math.floorMod(newest - age, checksums.length);
        }

        private void grow() {
            int[] moreChecksums = new int[4 * size];
            long[] moreNanos = new long[4 * size];
            for (int age = 0; age < size; age++) {
                moreChecksums[size - 1 - age] = checksums[at(age)];
                moreNanos[size - 1 - age] = sentNanos[at(age)];
            }
            checksums = moreChecksums;
            sentNanos = moreNanos;
            newest = size - 1;
        }
    }

    private final ArtNetLink link;
    private final UniverseTable<Recent> table = new UniverseTable<>();
    private final CRC32C checksum = new CRC32C();

    /** By chance, since the desk may be this library too. */
    private final int mark = new SplittableRandom().nextInt(1, 1 << 16);

    private long deskNanos = NEVER;

    /** When the oldest packet that is still in the outbox was written. */
    private long unsentNanos = Long.MAX_VALUE;

    // The last time that packets were held up in the outbox: when the first was written, and when they left.
    private long heldFromNanos;
    private long heldUntilNanos = NEVER;

    OwnEchoes(ArtNetLink link) {
        this.link = link;
    }

    /** Returns the number that follows another on a port address. */
    int nextSequence(int portAddress, int last) {
        Recent recent = recent(portAddress);
        int next = (last + recent.numbersToSkip) % 255 + 1;
        recent.numbersToSkip = 0;
        return next;
    }

    /** Tells whether an ArtDmx may carry its number. If not it carries 0, which says that its sender does not count. */
    boolean mayCount(long now, int portAddress) {
        return now - recent(portAddress).deskCountedNanos >= DESK_NANOS;
    }

    /** Returns the two spare bytes of an ArtSync. */
    int syncMark(long now) {
        return now - deskNanos < DESK_NANOS ? mark : 0;
    }

    void sent(long now, int key, byte[] packet, int length) {
        recent(key).add(now, checksum(packet, length));
        unsentNanos = Math.min(unsentNanos, now);
    }

    /** All that was {@link #sent} goes to the sockets now, which after a stall is long after it was written. */
    void leaving(long now) {
        if (unsentNanos < now - LIFE_NANOS / 2) {
            heldFromNanos = now - heldUntilNanos < LIFE_NANOS ? heldFromNanos : unsentNanos;
            heldUntilNanos = now;
        }
        unsentNanos = Long.MAX_VALUE;
    }

    /**
     * Tells whether a packet from our port number is ours. Its address need not be known as ours: a new one is in use before
     * the interfaces are next listed.
     *
     * @param behind whether it has waited in the socket through a stall
     */
    boolean isEcho(long now, int key, byte[] packet, int length, InetSocketAddress from, boolean behind) {
        Recent recent = table.get(key);
        if (recent == null) {
            return false;
        }
        recent.promptNanos = behind ? recent.promptNanos : now;
        long sinceNanos = Math.max(NEVER, recent.promptNanos - LIFE_NANOS);
        boolean heldUp = heldUntilNanos > sinceNanos;
        sinceNanos = heldUp ? Math.min(sinceNanos, heldFromNanos - 1) : sinceNanos;
        boolean listed = link.isOwnAddress(from.getAddress());
        if (!recent.has(checksum(packet, length), sinceNanos)) {
            // After a stall that outlasts the ring it is ours, in doubt. A desk's next frame makes up for one that is
            // dropped, and our own levels would latch.
            return listed && (behind || heldUp) && recent.forgottenNanos > sinceNanos;
        }
        if (!listed) {
            // It may be another machine that is in step with us by chance. It will not skip the same numbers.
            recent.numbersToSkip = 1 + Math.floorMod(from.getAddress().hashCode(), 16);
        }
        return true;
    }

    /** Notes an ArtDmx that is not ours, and has come from this machine and our port number. */
    void heardLocalDesk(long now, int portAddress, int sequence) {
        deskNanos = now;
        recent(portAddress).deskCountedNanos = sequence == 0 ? NEVER : now;
    }

    private Recent recent(int key) {
        Recent recent = table.get(key);
        if (recent == null) {
            recent = new Recent();
            table.put(key, recent);
        }
        return recent;
    }

    private int checksum(byte[] packet, int length) {
        checksum.reset();
        checksum.update(packet, 0, length);
        return (int) checksum.getValue();
    }
}
