package io.sacn4j.tools.replay;

import io.sacn4j.IpVersions;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.CapturedDatagrams;
import io.sacn4j.tools.stream.SequenceCheck;
import io.sacn4j.tools.stream.StreamId;
import io.sacn4j.tools.words.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/**
 * A cursor over the data and sync packets of a capture that a receiver would have acted on. The player numbers packets
 * afresh, so a late one that got past here would become valid.
 */
final class ValidPackets implements Closeable {
    private static final int WINDING_PACKETS = 256;

    /** Counted from the start time on, as are the next. */
    long malformed;

    long late;

    /** Whether some of the late ones are from a stream whose sequence number does not move. */
    boolean stuck;

    final CaptureReader reader;
    private final CapturedDatagrams datagrams;
    private final PlayerSettings settings;
    private final PacketParser parser = new PacketParser();
    private final SequenceCheck order;
    private final Set<StreamId> streams = new HashSet<>();
    private final Set<UUID> cids = new HashSet<>();
    private boolean atPacket;
    private boolean wound;

    ValidPackets(Path file, PlayerSettings settings) throws IOException {
        this.reader = CaptureReader.open(file);
        this.datagrams = new CapturedDatagrams(reader, settings.port, IpVersions.BOTH);
        this.settings = settings;
        this.order = new SequenceCheck(settings.stuckSequences);
    }

    /** Steps to the next packet; false at the end time, or the end of the file. */
    boolean next() throws IOException {
        atPacket = findNext();
        return atPacket;
    }

    boolean isAtPacket() {
        return atPacket;
    }

    /** Winds towards a time by a step that fits in the pauses of the pass before; true if there was still a way to go. */
    boolean wind(long beginNanos) throws IOException {
        if (wound) {
            return false;
        }
        for (int i = 0; i < WINDING_PACKETS && !wound; i++) {
            wound = !next() || nanos() >= beginNanos;
        }
        return true;
    }

    private boolean findNext() throws IOException {
        while (datagrams.next() && nanos() < settings.endNanos) {
            int counted = nanos() >= settings.startNanos ? 1 : 0;
            if (parser.parse(datagrams.bytes(), datagrams.length()) != null) {
                malformed += counted;
            } else if (isChosen(packet())) {
                count(StreamId.of(packet()));
                boolean endsNothing = packet().isTerminated() && !order.isLive(packet(), nanos());
                if (order.check(packet(), datagrams, nanos()) != null) {
                    late += counted;
                    stuck |= order.isStuck() && counted > 0;
                } else if (!endsNothing) {
                    return true;
                }
            }
        }
        return false;
    }

    Packet packet() {
        return parser.packet();
    }

    /** Returns the capture's time: the packet's, or after the last, that of the frame at which reading stopped. */
    long nanos() {
        return reader.elapsedNanos();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean isChosen(Packet packet) {
        return packet.kind() == Packet.Kind.SYNC || settings.universes.contains(packet.universe());
    }

    private void count(StreamId id) throws IOException {
        if (streams.add(id)) {
            cids.add(id.cid());
            requireAtMost(cids.size(), Player.MAX_SOURCES, "sources");
            requireAtMost(streams.size(), Player.MAX_STREAMS, "streams (a source's universe or sync address)");
        }
    }

    private void requireAtMost(int count, int limit, String what) throws IOException {
        if (count > limit) {
            throw new IOException("the capture has more than the limit of " + limit + " " + what + " by "
                    + Words.exactSeconds(nanos()) + "; choose fewer universes or an earlier end");
        }
    }
}
