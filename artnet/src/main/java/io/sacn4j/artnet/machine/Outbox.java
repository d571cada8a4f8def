package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.packet.ArtNetWriter;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;

/** Packets that have been written and wait for their sockets. Its entries are used again, so it soon allocates nothing. */
public final class Outbox {
    /** Every port address to four hosts. It is reached only if nobody empties the outbox, and more are then left out. */
    private static final int MAX_PACKETS = 1 << 17;

    /** Takes a packet, in an array that is used again. */
    public interface Sink {
        void send(byte[] packet, int length, InetSocketAddress to, boolean reply);
    }

    private static final class Entry {
        final byte[] bytes;
        int length;
        InetSocketAddress to;
        boolean reply;

        Entry(int capacity, InetSocketAddress to) {
            this.bytes = new byte[capacity];
            this.to = to;
        }
    }

    private List<Entry> entries = new ArrayList<>();
    private int size;

    /** Moves every packet to an empty outbox, which another thread can then empty without the lock. */
    void moveTo(Outbox empty) {
        List<Entry> spare = empty.entries;
        empty.entries = entries;
        empty.size = size;
        entries = spare;
        size = 0;
    }

    public void drainTo(Sink sink) {
        int count = size;
        size = 0;
        for (int i = 0; i < count; i++) {
            Entry entry = entries.get(i);
            sink.send(entry.bytes, entry.length, entry.to, entry.reply);
        }
    }

    int size() {
        return size;
    }

    /** Copies what a writer has just written. */
    void add(ArtNetWriter writer, int length, InetSocketAddress to, boolean reply) {
        if (size == MAX_PACKETS) {
            return;
        }
        if (size == entries.size()) {
            entries.add(new Entry(writer.bytes.length, to));
        }
        Entry entry = entries.get(size++);
        System.arraycopy(writer.bytes, 0, entry.bytes, 0, length);
        entry.length = length;
        entry.to = to;
        entry.reply = reply;
    }
}
