package io.sacn4j.internal.system;

import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.platform.Clock;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hosts that Linux is asking for in vain, in {@code /proc/net/arp}. Elsewhere there are none. A sender asks every
 * second, so the file stays open and is read into one array. Thread-safe.
 */
final class ArpTable {
    private static final long FRESH_NANOS = 500_000_000;

    /** The flags of an entry without a hardware address. The column before them, the hardware's type, is never 0. */
    private static final byte[] INCOMPLETE = " 0x0 ".getBytes(StandardCharsets.US_ASCII);

    private final Path path;
    private final Clock clock;
    private @Nullable RandomAccessFile file;
    private byte[] text = {};
    private int length;
    private long readNanos;
    private boolean ended;

    ArpTable(ProcFiles proc, Clock clock) {
        this.path = proc.root().resolve("net/arp");
        this.clock = clock;
        this.readNanos = clock.nanoTime() - FRESH_NANOS;
    }

    /** Returns a test for one host, which allocates nothing. */
    BooleanSupplier unanswered(InetAddress host) {
        byte[] lineStart = ("\n" + host.getHostAddress() + " ").getBytes(StandardCharsets.US_ASCII);
        return host instanceof Inet4Address && !host.isLoopbackAddress() ? () -> isUnanswered(lineStart) : () -> false;
    }

    synchronized void close() {
        ended = true;
        length = 0;
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException nothingWasWritten) {
            // So nothing is lost.
        }
    }

    /** A host that was sought on several interfaces has a line for each, and one answer is enough. */
    private synchronized boolean isUnanswered(byte[] lineStart) {
        if (!ended && clock.nanoTime() - readNanos >= FRESH_NANOS) {
            readNanos = clock.nanoTime();
            read();
        }
        boolean listed = false;
        for (int at = find(lineStart, 0, length); at >= 0; at = find(lineStart, at + 1, length)) {
            int end = at + 1;
            while (end < length && text[end] != '\n') {
                end++;
            }
            if (find(INCOMPLETE, at, end) < 0) {
                return false;
            }
            listed = true;
        }
        return listed;
    }

    private void read() {
        try {
            if (file == null) {
                file = new RandomAccessFile(path.toFile(), "r");
            }
            file.seek(0);
            length = 0;
            for (int count = 0; count >= 0; count = file.read(text, length, text.length - length)) {
                length += count;
                if (length == text.length) {
                    text = Arrays.copyOf(text, Math.max(4096, 2 * length));
                }
            }
        } catch (IOException absent) {
            close();
        }
    }

    private int find(byte[] wanted, int from, int to) {
        for (int at = from; at <= to - wanted.length; at++) {
            if (text[at] == wanted[0] && Arrays.equals(text, at, at + wanted.length, wanted, 0, wanted.length)) {
                return at;
            }
        }
        return -1;
    }
}
