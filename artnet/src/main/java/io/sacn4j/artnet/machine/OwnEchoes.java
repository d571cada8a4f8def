package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.protocol.wire.UniverseTable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Knows our own packets when a broadcast brings them back. A desk on this machine has our address and our port, and Art-Net
 * has no identity, so only the content tells them apart: an echo is a packet that we have just sent, to the last byte.
 *
 * <p>Each packet that is sent excuses one that is heard. So a desk whose packets happen to equal ours is still heard.
 */
final class OwnEchoes {
    /** The key of ArtSync packets. That of an ArtDmx is its port address. */
    static final int SYNC = ArtNetParser.MAX_PORT_ADDRESS + 1;

    /** An echo that has not come after this long never will, unless the socket has gone unread. */
    private static final long LIFE_NANOS = 1_000_000_000;

    /** Two interfaces on one switch bring a packet back twice. */
    private static final long REPEAT_NANOS = 5_000_000;

    private static final int REMEMBERED = 32;
    private static final long NEVER = Long.MIN_VALUE / 2;

    /** The last packets of one key. */
    private static final class Recent {
        final int[] checksums = new int[REMEMBERED];

        /** When each was sent, while it is awaited, and then when it was heard. */
        final long[] nanos = new long[REMEMBERED];

        final boolean[] awaited = new boolean[REMEMBERED];
        int next;

        /** When one was last forgotten that was still awaited, for as long as its echo may yet be read. */
        long overrunNanos = NEVER;

        Recent() {
            Arrays.fill(nanos, NEVER);
        }
    }

    private final ArtNetLink link;
    private final UniverseTable<Recent> table = new UniverseTable<>();
    private final CRC32C checksum = new CRC32C();
    private volatile boolean any;

    OwnEchoes(ArtNetLink link) {
        this.link = link;
    }

    /** Tells any thread whether anything was ever sent that could come back. */
    boolean arePossible() {
        return any;
    }

    void sent(long now, int key, byte[] packet, int length, InetSocketAddress to) {
        if (to.getPort() != link.port() || !link.loopsBack(to.getAddress())) {
            return;
        }
        Recent recent = table.get(key);
        if (recent == null) {
            recent = new Recent();
            table.put(key, recent);
            any = true;
        }
        int at = recent.next;
        recent.next = (at + 1) % REMEMBERED;
        if (recent.awaited[at]) {
            recent.overrunNanos = now;
        }
        recent.checksums[at] = checksum(packet, length);
        recent.nanos[at] = now;
        recent.awaited[at] = true;
    }

    /**
     * Tells whether a packet from our port number is ours. Its address need not be known as ours: a new one is in use before
     * the interfaces are next listed.
     *
     * @param known whether that address is a sender already. A second copy is then more likely its packet than ours
     * @param behind whether it has waited in the socket through a stall
     */
    boolean isEcho(long now, int key, byte[] packet, int length, InetAddress sender, boolean known, boolean behind) {
        Recent recent = table.get(key);
        if (recent == null) {
            return false;
        }
        if (!behind && now - recent.overrunNanos >= LIFE_NANOS) {
            recent.overrunNanos = NEVER;
        }
        int wanted = checksum(packet, length);
        boolean repeated = false;
        for (int i = 0; i < REMEMBERED; i++) {
            int at = (recent.next + i) % REMEMBERED;
            if (recent.checksums[at] == wanted) {
                if (recent.awaited[at] && (behind || now - recent.nanos[at] < LIFE_NANOS)) {
                    recent.awaited[at] = false;
                    recent.nanos[at] = now;
                    return true;
                }
                repeated |= !recent.awaited[at] && now - recent.nanos[at] < REPEAT_NANOS;
            }
        }
        // In doubt it is ours. A desk's next frame makes up for one that is dropped, and our own levels would latch.
        return link.isOwnAddress(sender) && ((repeated && !known) || recent.overrunNanos != NEVER);
    }

    private int checksum(byte[] packet, int length) {
        checksum.reset();
        checksum.update(packet, 0, length);
        return (int) checksum.getValue();
    }
}
