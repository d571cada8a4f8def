package io.sacn4j.tools.stream;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Finds streams whose sequence number does not move, so that a receiver drops all but one packet in each 2.5 s. Copies
 * of a packet, by a second path or to another host, do not count. It follows up to 65,536 streams, and allocates nothing
 * for a known stream that counts. Not thread-safe.
 */
public final class StuckSequenceDetector {
    private static final int MAX_STREAMS = 1 << 16;
    private static final int MAX_STREAMS_ON_A_NUMBER = 128;
    private static final long LOSS_NANOS = E131.LOSS_TIMEOUT.toNanos();

    /** No copy is this late, and a stream that is kept alive repeats itself twice by then. */
    private static final long REPEATING_NANOS = 1_500_000_000;

    /** A single repeat may be a source that restarted. */
    private static final int REPEATS = 2;

    private record ArrivalPath(
            InetSocketAddress sender, @Nullable InetAddress destination, int interfaceIndex) {}

    /** The packets of one stream that have had the same number. */
    private static final class Run {
        @Nullable
        Run next;

        long cidHigh;
        long cidLow;
        int sequence = -1;
        long firstNanos;
        long checksum;
        int repeats;
        int changes;

        /** The way by which the first repeat with other content came. */
        @Nullable
        ArrivalPath route;
    }

    private final @Nullable Run[] levelRuns = new Run[E131.MAX_UNIVERSE + 1];
    private final @Nullable Run[] syncRuns = new Run[E131.MAX_UNIVERSE + 1];
    private final CRC32C crc = new CRC32C();
    private int streams;

    /** Takes the next packet, on any monotonic clock, and tells whether it shows its stream to be stuck. */
    public boolean isStuck(Packet packet, Datagram datagram, long nanos) {
        Run run = runOf(packet, nanos);
        if (run == null) {
            return false;
        }
        crc.reset();
        crc.update(datagram.bytes(), 0, datagram.length());
        if (packet.isTerminated() || packet.sequence() != run.sequence || nanos - run.firstNanos >= LOSS_NANOS) {
            run.sequence = packet.isTerminated() ? -1 : packet.sequence();
            run.firstNanos = nanos;
            run.checksum = crc.getValue();
            run.repeats = 0;
            run.changes = 0;
            run.route = null;
            return false;
        }
        run.repeats++;
        if (crc.getValue() != run.checksum) {
            ArrivalPath route = new ArrivalPath(datagram.sender(), datagram.destination(), datagram.interfaceIndex());
            run.route = run.route == null ? route : run.route;
            run.changes += route.equals(run.route) ? 1 : 0;
        }
        return run.changes >= REPEATS || (run.repeats >= REPEATS && nanos - run.firstNanos >= REPEATING_NANOS);
    }

    /** Returns null for a packet that is neither levels nor sync, and for a stream past the limits. */
    private @Nullable Run runOf(Packet packet, long nanos) {
        if (packet.kind() == Packet.Kind.SYNC) {
            return find(syncRuns, packet.syncAddress(), packet, nanos);
        }
        boolean levels = packet.kind() == Packet.Kind.DATA && packet.startCode() == E131.START_CODE_LEVELS;
        return levels ? find(levelRuns, packet.universe(), packet, nanos) : null;
    }

    private @Nullable Run find(@Nullable Run[] runs, int number, Packet packet, long nanos) {
        Run free = null;
        int count = 0;
        for (Run run = runs[number]; run != null; run = run.next, count++) {
            if (run.cidHigh == packet.cidHigh() && run.cidLow == packet.cidLow()) {
                return run;
            }
            free = nanos - run.firstNanos >= LOSS_NANOS ? run : free;
        }
        if (free == null && count < MAX_STREAMS_ON_A_NUMBER && streams < MAX_STREAMS) {
            streams++;
            free = new Run();
            free.next = runs[number];
            runs[number] = free;
        }
        if (free != null) {
            free.cidHigh = packet.cidHigh();
            free.cidLow = packet.cidLow();
            free.sequence = -1;
        }
        return free;
    }
}
