package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the sources that share the top priority of an address. */
final class Ties {
    private static final long REVIEW_NANOS = 200 * Thresholds.MILLISECOND;

    private static final class Contenders {
        final List<Stream> streams = new ArrayList<>(2);
        long reviewedNanos = Thresholds.NEVER;
    }

    private final UniverseTable<Contenders> universes = new UniverseTable<>();
    private final int[] top = new int[E131.SLOTS];
    private final int[] owners = new int[E131.SLOTS];
    private final Ledger ledger;

    Ties(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Takes a stream that has just sent levels. */
    void heard(Stream stream, long nowNanos) {
        Contenders contenders = universes.get(stream.number);
        // One packet makes no contender, which keeps a flood of random CIDs out of the lists.
        if (stream.levelPackets == 2) {
            if (contenders == null) {
                contenders = new Contenders();
                universes.put(stream.number, contenders);
            }
            contenders.streams.add(stream);
        }
        if (contenders != null
                && contenders.streams.size() > 1
                && nowNanos - contenders.reviewedNanos >= REVIEW_NANOS) {
            contenders.reviewedNanos = nowNanos;
            review(contenders.streams, nowNanos);
        }
    }

    void forget(Stream stream) {
        Contenders contenders = stream.levelPackets < 2 ? null : universes.get(stream.number);
        if (contenders != null && contenders.streams.remove(stream) && contenders.streams.isEmpty()) {
            universes.put(stream.number, null);
        }
        stream.offer.rival = null;
    }

    private void review(List<Stream> streams, long nowNanos) {
        Arrays.fill(top, Offer.NONE);
        for (int i = 0; i < streams.size(); i++) {
            Offer offer = streams.get(i).offer;
            for (int slot = claimed(streams.get(i), nowNanos) - 1; slot >= 0; slot--) {
                int priority = offer.priorityOf(slot, nowNanos);
                if (priority > top[slot]) {
                    top[slot] = priority;
                    owners[slot] = i;
                }
            }
        }
        for (int i = 0; i < streams.size(); i++) {
            judge(streams.get(i), findRival(streams, i, nowNanos), nowNanos);
        }
    }

    private static int claimed(Stream stream, long nowNanos) {
        return stream.isLive(nowNanos) && !stream.offer.preview ? stream.offer.slotCount : 0;
    }

    private @Nullable Stream findRival(List<Stream> streams, int index, long nowNanos) {
        Stream stream = streams.get(index);
        int slots = claimed(stream, nowNanos);
        int apart = index;
        for (int slot = 0; slot < slots; slot++) {
            int owner = owners[slot];
            if (top[slot] != Offer.NONE
                    && owner != index
                    && owner != apart
                    && stream.offer.priorityOf(slot, nowNanos) == top[slot]) {
                if (stream.meets(streams.get(owner))) {
                    stream.offer.address = slot + 1;
                    stream.offer.tiedPriority = top[slot];
                    return streams.get(owner);
                }
                apart = owner;
            }
        }
        return null;
    }

    private void judge(Stream stream, @Nullable Stream rival, long nowNanos) {
        Offer offer = stream.offer;
        if (rival != offer.rival) {
            offer.rival = rival;
            offer.rivalSinceNanos = nowNanos;
            offer.countedPackets = stream.levelPackets;
        }
        if (rival != null && lengthOfTie(stream, rival) >= Thresholds.TIE) {
            note(stream, rival, ledger);
            offer.countedPackets = stream.levelPackets;
        }
    }

    /** Adds a tie that the end of a short examination leaves unresolved. */
    static void conclude(Stream stream, long nowNanos, Ledger ledger) {
        Stream rival = stream.offer.rival;
        if (rival != null
                && stream.isLive(nowNanos)
                && rival.isLive(nowNanos)
                && nowNanos < 2 * Thresholds.TIE
                && lengthOfTie(stream, rival) >= Thresholds.TIE_AT_END) {
            note(stream, rival, ledger);
        }
    }

    /** Both must have spoken, as a source that has died stays in the merge for a while. */
    private static long lengthOfTie(Stream stream, Stream rival) {
        return Math.min(stream.levelsNanos, rival.levelsNanos) - stream.offer.rivalSinceNanos;
    }

    private static void note(Stream stream, Stream rival, Ledger ledger) {
        Offer offer = stream.offer;
        Device one = stream.device();
        Device other = rival.device();
        Tally tally = one.precedes(other) ? ledger.of(Fault.TIE, one, other) : ledger.of(Fault.TIE, other, one);
        if (tally.example.isEmpty()) {
            tally.example = "priority " + offer.tiedPriority + " for address " + offer.address + " of universe "
                    + stream.number;
        }
        tally.on(stream.number)
                .add(stream.levelPackets - offer.countedPackets, offer.rivalSinceNanos, stream.levelsNanos);
    }
}
