package io.sacn4j.tools.history;

import io.sacn4j.Sacn;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.PcapngWriter;
import io.sacn4j.tools.filter.ArrivalInterfaces;
import io.sacn4j.tools.filter.TrafficFilter;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes part of a history as a capture file. */
final class PcapngExport {
    private static final int TRIES = 3;

    private final CheckpointedLog archive;
    private final ArrivalInterfaces arrivals;
    private final long epochNanos;

    /** The names that the spells use. An interface that has since gone is known only here. */
    private final Map<Integer, String> interfaceNames;

    PcapngExport(CheckpointedLog archive, Sacn sacn, Map<Integer, String> interfaceNames, long epochNanos) {
        this.interfaceNames = interfaceNames;
        this.archive = archive;
        this.arrivals = new ArrivalInterfaces(sacn, List.of());
        this.epochNanos = epochNanos;
    }

    /** Writes what lies between two times, both included, and closes the stream. */
    void write(OutputStream out, UniverseSet universes, long fromNanos, long toNanos) throws IOException {
        long last = archive.offsetAfter(toNanos);
        CheckpointedLog.Checkpoint first = archive.nearest(fromNanos - 1);
        try (FileLog copy = archive.log instanceof MemoryLog ? copy(fromNanos, last) : null) {
            PcapngWriter writer = new PcapngWriter(out);
            if (first != null) {
                LogReader reader = new LogReader(copy == null ? archive.log : copy);
                long start = copy == null ? first.offset() : copy.start();
                TrafficFilter filter = new TrafficFilter(universes);
                if (start < last) {
                    reader.start(start);
                    for (LogEntry entry; (entry = reader.next(toNanos, last)) != null; ) {
                        // The filter learns which sync addresses to keep, from the entries before the start too.
                        if (entry.isDatagram() && filter.keeps(entry) && entry.nanos >= fromNanos) {
                            write(writer, entry);
                        } else if (entry.spell != null) {
                            write(writer, entry.spell, fromNanos, toNanos);
                        } else if (entry.nanos >= fromNanos) {
                            writer.addUpstreamDrops(entry.drops);
                        }
                    }
                }
            }
            // Not closed after a failure, so that the file does not look whole.
            writer.close();
        }
    }

    /** A download can be slower than a full history is overwritten. Returns null if there is no place for a copy. */
    private @Nullable FileLog copy(long fromNanos, long last) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(LogFormat.BUFFER_BYTES);
        for (int tries = 0; tries < TRIES; tries++) {
            CheckpointedLog.Checkpoint first = archive.nearest(fromNanos - 1);
            if (first == null) {
                return null;
            }
            FileLog copy = null;
            try {
                copy = new FileLog(first.offset());
                while (copy.end() < last) {
                    archive.log.read(copy.end(), buffer.clear());
                    copy.append(buffer.flip());
                }
                return copy;
            } catch (IOException droppedOrNoRoom) {
                if (copy != null) {
                    copy.close();
                }
            }
        }
        return null;
    }

    private void write(PcapngWriter writer, BlindSpell spell, long fromNanos, long toNanos) throws IOException {
        long from = Math.max(fromNanos, spell.fromNanos());
        long to = Math.min(toNanos, spell.toNanos());
        if (from <= to) {
            writer.addBlindSpell(
                    new BlindSpell(spell.cause(), from, to, spell.dropsCounted(), spell.detail()).shifted(epochNanos));
        }
    }

    // The port is always sACN's own, so that the file opens anywhere without options.
    private void write(PcapngWriter writer, LogEntry entry) throws IOException {
        String name = interfaceNames.getOrDefault(
                entry.interfaceIndex, arrivals.of(entry.interfaceIndex).name());
        writer.write(
                epochNanos + entry.nanos,
                entry.sender,
                new InetSocketAddress(entry.destination, E131.PORT),
                name.isEmpty() && entry.interfaceIndex > 0 ? "interface " + entry.interfaceIndex : name,
                entry.bytes,
                0,
                entry.length);
    }
}
