package io.sacn4j.internal.system;

import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.platform.Clock;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.Inet4Address;
import java.net.InetAddress;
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

    private final Path path;
    private final Clock clock;
    private @Nullable RandomAccessFile file;
    private byte[] text = {};

    /** For each line, in ascending order: twice its address, and 1 more if it has a hardware address. */
    private long[] entries = {};

    private int count;
    private long readNanos;
    private boolean ended;

    ArpTable(ProcFiles proc, Clock clock) {
        this.path = proc.root().resolve("net/arp");
        this.clock = clock;
        this.readNanos = clock.nanoTime() - FRESH_NANOS;
    }

    /** Returns a test for one host, which allocates nothing. */
    BooleanSupplier unanswered(InetAddress host) {
        // An IPv4 address hashes to its own 32 bits.
        long key = 2 * Integer.toUnsignedLong(host.hashCode());
        return host instanceof Inet4Address && !host.isLoopbackAddress() ? () -> isUnanswered(key) : () -> false;
    }

    synchronized void close() {
        ended = true;
        count = 0;
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException nothingWasWritten) {
            // So nothing is lost.
        }
    }

    /** A host that was sought on several interfaces has a line for each, and one answer is enough. */
    private synchronized boolean isUnanswered(long key) {
        if (!ended && clock.nanoTime() - readNanos >= FRESH_NANOS) {
            readNanos = clock.nanoTime();
            try {
                parse(read());
            } catch (IOException absent) {
                close();
            }
        }
        return Arrays.binarySearch(entries, 0, count, key) >= 0 && Arrays.binarySearch(entries, 0, count, key + 1) < 0;
    }

    /** Returns the length of the text. */
    private int read() throws IOException {
        if (file == null) {
            file = new RandomAccessFile(path.toFile(), "r");
        }
        file.seek(0);
        int length = 0;
        for (int got = 0; got >= 0; got = file.read(text, length, text.length - length)) {
            length += got;
            if (length == text.length) {
                text = Arrays.copyOf(text, Math.max(4096, 2 * length));
            }
        }
        return length;
    }

    /** A line begins with the address, the hardware's type and the flags, which are {@code 0x0} until the host has answered. */
    private void parse(int length) {
        count = 0;
        int word = 0;
        long address = 0;
        int octet = 0;
        boolean answered = false;
        for (int at = 0; at < length; at++) {
            byte next = text[at];
            if (next == '\n') {
                add(2 * (address << 8 | octet) + (answered ? 1 : 0));
                word = 0;
                address = 0;
                octet = 0;
                answered = false;
            } else if (next == ' ') {
                word += at > 0 && text[at - 1] != ' ' ? 1 : 0;
            } else if (word == 0 && next == '.') {
                address = address << 8 | octet;
                octet = 0;
            } else if (word == 0) {
                octet = 10 * octet + next - '0';
            } else if (word == 2) {
                // The heading counts as answered too.
                answered |= next != '0' && next != 'x';
            }
        }
        Arrays.sort(entries, 0, count);
    }

    private void add(long entry) {
        if (count == entries.length) {
            entries = Arrays.copyOf(entries, Math.max(64, 2 * count));
        }
        entries[count++] = entry;
    }
}
