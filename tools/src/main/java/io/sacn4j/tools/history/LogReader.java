package io.sacn4j.tools.history;

import static io.sacn4j.tools.history.LogFormat.getInt;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.receiver.SavedValues;
import io.sacn4j.tools.capture.format.SpellText;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads entries in the {@link LogFormat}, from a checkpoint on and as far as the log grows. Not thread-safe. */
final class LogReader {
    private final ByteLog log;
    private final ByteBuffer in = ByteBuffer.allocate(LogFormat.BUFFER_BYTES).limit(0);
    private final List<LogEntry> latest = new ArrayList<>();

    /** The offset of the first byte that is not yet in the buffer. */
    private long fetched;

    private long nanos;

    LogReader(ByteLog log) {
        this.log = log;
    }

    /** Goes to the checkpoint at an offset, and returns its saved state. */
    ByteBuffer start(long offset) throws IOException {
        jumpTo(offset);
        fill();
        getInt(in);
        nanos = LogFormat.getLong(in);
        ByteBuffer state = ByteBuffer.allocate(getInt(in));
        log.read(offset(), state);
        jumpTo(offset() + state.capacity());
        return state.flip();
    }

    /** Returns where the next entry begins. */
    long offset() {
        return fetched - in.remaining();
    }

    /**
     * Returns the next entry if it is no later than a time, and otherwise null. It is valid until the next call.
     *
     * @param end an offset at which an entry ends, and beyond which nothing is read
     */
    @Nullable
    LogEntry next(long untilNanos, long end) throws IOException {
        while (offset() < end) {
            if (in.remaining() < LogFormat.MAX_ENTRY_BYTES && fetched < end) {
                fill();
            }
            int tag = getInt(in.mark());
            long entryNanos = LogFormat.getLong(in) + (tag == LogFormat.CHECKPOINT ? 0 : nanos);
            if (entryNanos > untilNanos) {
                in.reset();
                return null;
            }
            nanos = entryNanos;
            if (tag == LogFormat.CHECKPOINT) {
                int length = getInt(in);
                jumpTo(offset() + length);
            } else {
                LogEntry entry = read(tag);
                entry.nanos = nanos;
                return entry;
            }
        }
        return null;
    }

    private LogEntry read(int tag) {
        return switch (tag) {
            case LogFormat.UNIVERSES -> readUniverses();
            case LogFormat.PAUSE -> LogEntry.ofPause(nanos, LogFormat.getLong(in));
            case LogFormat.DROPS -> LogEntry.ofDrops(LogFormat.getLong(in));
            case LogFormat.BLIND -> readSpell();
            case LogFormat.WHOLE -> readWhole();
            default -> readChanges(latest.get(tag - LogFormat.CHANGES));
        };
    }

    private LogEntry readUniverses() {
        byte[] bits = new byte[getInt(in)];
        in.get(bits);
        return LogEntry.ofUniverses(
                nanos, UniverseSet.of(BitSet.valueOf(bits).stream().toArray()));
    }

    private LogEntry readSpell() {
        byte[] text = new byte[getInt(in)];
        in.get(text);
        return LogEntry.ofSpell(Objects.requireNonNull(SpellText.decode(text, 0, text.length)));
    }

    private LogEntry readWhole() {
        int place = getInt(in);
        if (place == latest.size()) {
            latest.add(new LogEntry());
        }
        LogEntry entry = latest.get(place);
        entry.universe = in.getChar();
        int port = in.getChar();
        entry.interfaceIndex = in.getInt();
        entry.sender = new InetSocketAddress(SavedValues.getHost(in), port);
        entry.preview = in.get() != 0;
        entry.destination = in.get() == 0 ? null : SavedValues.getHost(in);
        entry.resize(getInt(in));
        in.get(entry.bytes, 0, entry.length);
        return entry;
    }

    private LogEntry readChanges(LogEntry entry) {
        int at = 0;
        for (int run = getInt(in); run > 0; run = getInt(in)) {
            at += getInt(in);
            in.get(entry.bytes, at, run);
            at += run;
        }
        return entry;
    }

    private void jumpTo(long offset) {
        fetched = offset;
        in.limit(0);
    }

    private void fill() throws IOException {
        int before = in.compact().position();
        try {
            log.read(fetched, in);
            fetched += in.position() - before;
        } finally {
            in.flip();
        }
    }
}
