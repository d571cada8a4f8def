package io.sacn4j.tools.history;

import static io.sacn4j.tools.history.LogFormat.putNumber;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.receiver.SavedValues;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.format.SpellText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Writes entries in the {@link LogFormat}. Not thread-safe. */
final class LogWriter {
    /** The streams beyond this many since a checkpoint share one place. */
    private static final int MAX_PLACES = 16_384;

    private static final int TABLE_BITS = 15;

    /** A run goes on over fewer equal bytes than this, since a new one costs two or three. */
    private static final int GAP = Long.BYTES;

    private final ByteLog log;
    private final ByteBuffer out = ByteBuffer.allocate(LogFormat.BUFFER_BYTES);

    /** The latest datagram in each place. */
    private final List<LogEntry> latest = new ArrayList<>();

    // A hash table from streams to one more than their place, which unlike a map allocates nothing.
    private final long[] streams = new long[1 << TABLE_BITS];
    private final int[] places = new int[1 << TABLE_BITS];
    private int placesInUse;
    private long nanos;

    LogWriter(ByteLog log) {
        this.log = log;
    }

    /** Returns where the next entry will begin. */
    long offset() {
        return log.end() + out.position();
    }

    void checkpoint(long atNanos, ByteBuffer state) throws IOException {
        nanos = 0;
        begin(LogFormat.CHECKPOINT, atNanos);
        putNumber(out, state.remaining());
        flush();
        log.append(state);
        Arrays.fill(places, 0);
        placesInUse = 0;
    }

    void universes(long atNanos, UniverseSet listed) throws IOException {
        BitSet members = new BitSet();
        listed.forEach(members::set);
        byte[] bits = members.toByteArray();
        begin(LogFormat.UNIVERSES, atNanos);
        putNumber(out, bits.length);
        out.put(bits);
    }

    void spell(long atNanos, BlindSpell spell) throws IOException {
        byte[] text = SpellText.encode(spell);
        begin(LogFormat.BLIND, atNanos);
        putNumber(out, text.length);
        out.put(text);
    }

    /** Writes a pause or a count of drops. */
    void number(int tag, long atNanos, long number) throws IOException {
        begin(tag, atNanos);
        putNumber(out, number);
    }

    /** Writes a datagram. The stream is any number that is the same for those that are likely to be alike. */
    void datagram(LogEntry entry, long stream) throws IOException {
        int before = placesInUse;
        int place = placeOf(stream);
        if (place == latest.size()) {
            latest.add(new LogEntry());
        }
        LogEntry last = latest.get(place);
        if (place < before && last.hasEnvelopeOf(entry)) {
            begin(LogFormat.CHANGES + place, entry.nanos);
            putChanges(last.bytes, entry.bytes, entry.length);
        } else {
            begin(LogFormat.WHOLE, entry.nanos);
            putNumber(out, place);
            putWhole(entry);
            last.copyEnvelopeOf(entry);
        }
        System.arraycopy(entry.bytes, 0, last.bytes, 0, entry.length);
    }

    void flush() throws IOException {
        try {
            log.append(out.flip());
        } finally {
            out.clear();
        }
    }

    private void begin(int tag, long atNanos) throws IOException {
        if (out.remaining() < LogFormat.MAX_ENTRY_BYTES) {
            flush();
        }
        putNumber(out, tag);
        putNumber(out, atNanos - nanos);
        nanos = atNanos;
    }

    private int placeOf(long stream) {
        int index = (int) ((stream * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - TABLE_BITS));
        while (places[index] != 0 && streams[index] != stream) {
            index = (index + 1) % places.length;
        }
        if (places[index] == 0) {
            if (placesInUse == MAX_PLACES) {
                return MAX_PLACES - 1;
            }
            streams[index] = stream;
            places[index] = ++placesInUse;
        }
        return places[index] - 1;
    }

    private void putWhole(LogEntry entry) {
        out.putChar((char) entry.universe)
                .putChar((char) entry.sender.getPort())
                .putInt(entry.interfaceIndex);
        SavedValues.putHost(out, entry.sender.getAddress());
        out.put((byte) (entry.preview ? 1 : 0)).put((byte) (entry.destination == null ? 0 : 1));
        if (entry.destination != null) {
            SavedValues.putHost(out, entry.destination);
        }
        putNumber(out, entry.length);
        out.put(entry.bytes, 0, entry.length);
    }

    private void putChanges(byte[] before, byte[] after, int length) {
        int at = 0;
        for (int same; (same = Arrays.mismatch(before, at, length, after, at, length)) >= 0; ) {
            int start = at + same;
            at = start + 1;
            while (at + GAP <= length && BigEndian.get64(before, at) != BigEndian.get64(after, at)) {
                at += GAP;
            }
            at = at + GAP > length ? length : at;
            while (before[at - 1] == after[at - 1]) {
                at--;
            }
            putNumber(out, at - start);
            putNumber(out, same);
            out.put(after, start, at - start);
        }
        putNumber(out, 0);
    }
}
