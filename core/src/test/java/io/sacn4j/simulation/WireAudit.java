package io.sacn4j.simulation;

import static io.sacn4j.simulation.Invariants.require;

import io.sacn4j.SourceSettings;
import io.sacn4j.simulation.Tally.Count;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Checks the packets of one run of one source, on one version of IP, against the rules for senders. */
final class WireAudit {
    private static final long KEEP_ALIVE = 800_000_000;
    private static final long DISCOVERY_INTERVAL = 10_000_000_000L;
    private static final long DISCOVERY_SPACING = 900_000_000;

    private static final class Track {
        Message last;
        long nanos;
        int sends;
    }

    private static final class Stream {
        final Track levels = new Track();
        final Track priorities = new Track();
        /** For each slot, the priority packets in a row that have left it out. */
        final int[] releases = new int[Look.SLOTS];

        int sequence = -1;
        int terminated;
    }

    private final long periodNanos;
    private final long syncDelayNanos;
    private final Tally tally;
    private final Map<Integer, Stream> streams = new HashMap<>();
    private final Map<Integer, Integer> syncSequences = new HashMap<>();
    private long dataNanos;
    private long announcedNanos;
    private Message announced;

    WireAudit(SourceSettings settings, Tally tally) {
        this.periodNanos = settings.framePeriod().toNanos();
        this.syncDelayNanos = settings.syncDelay().toNanos();
        this.tally = tally;
    }

    void sent(long now, Message message, InetSocketAddress destination) {
        tally.add(Count.SENT_PACKETS_AUDITED);
        int group = switch (message.type) {
            case DATA -> data(now, message);
            case SYNC -> sync(now, message);
            case DISCOVERY -> discovery(now, message);
        };
        byte[] address = destination.getAddress().getAddress();
        require(
                destination.getPort() == 5568
                        && address[address.length - 2] == (byte) (group >> 8)
                        && address[address.length - 1] == (byte) group,
                "sender: wrong group or port");
    }

    /** The real levels go out from now on, whatever the last priorities said. */
    void prioritiesStopped(int universe) {
        Stream stream = streams.get(universe);
        if (stream != null) {
            Arrays.fill(stream.releases, 0);
        }
    }

    /** Once nothing has changed for a while, each stream is either being kept alive or has been ended in full. */
    void requireAtRest(long now) {
        for (Stream stream : streams.values()) {
            require(
                    stream.terminated == 3 || now - stream.levels.nanos <= KEEP_ALIVE + periodNanos,
                    "sender: a stream fell silent without three terminated packets");
        }
    }

    private int data(long now, Message message) {
        Stream stream = streams.computeIfAbsent(message.universe(), first -> new Stream());
        require(follows(stream.sequence, message), "sender: the sequence skipped or repeated");
        stream.sequence = message.sequence();
        dataNanos = now;
        if (message.isTerminated()) {
            require(++stream.terminated <= 3, "sender: more than three terminated packets");
            stream.levels.last = null;
            stream.priorities.last = null;
            Arrays.fill(stream.releases, 0);
            tally.add(Count.TERMINATED_PACKETS_AUDITED);
            return message.universe();
        }
        require(stream.terminated % 3 == 0, "sender: data among the terminated packets");
        stream.terminated = 0;
        if (message.startCode() == 0) {
            levels(now, stream, message);
        } else {
            boolean second =
                    stream.priorities.last != null && stream.priorities.nanos == now && stream.levels.nanos == now;
            if (second) {
                // Some slots fell in priority and others rose, so priorities come both before the levels and after.
                stream.priorities.sends = 0;
                stream.priorities.nanos = now - periodNanos;
                tally.add(Count.PRIORITIES_SENT_TWICE);
            }
            for (int slot = 0; slot < Look.SLOTS; slot++) {
                boolean wasClaimed = stream.priorities.last != null && stream.priorities.last.slot(slot) != 0;
                if (wasClaimed != (message.slot(slot) != 0)) {
                    tally.add(wasClaimed ? Count.SLOTS_RELEASED : Count.SLOTS_TAKEN);
                }
                stream.releases[slot] = message.slot(slot) == 0 ? stream.releases[slot] + (second ? 0 : 1) : 0;
                // Four frames release the slot, and the fifth has the masked levels.
                require(
                        stream.releases[slot] <= 5 || stream.levels.last == null || stream.levels.last.slot(slot) == 0,
                        "sender: a level in a slot without a priority");
            }
            note(now, stream.priorities, message);
        }
        require(stream.levels.last != null || stream.priorities.sends == 1, "sender: priorities without levels");
        for (int slot = 0;
                stream.priorities.last != null && stream.levels.last != null && slot < stream.levels.last.slotCount();
                slot++) {
            // No desk sets a level to 0, so one on the wire is a mask.
            require(
                    stream.levels.last.slot(slot) != 0 || stream.priorities.last.slot(slot) == 0,
                    "sender: a priority together with a masked level");
        }
        return message.universe();
    }

    private void levels(long now, Stream stream, Message message) {
        Track track = stream.levels;
        long gap = now - track.nanos;
        if (track.last != null) {
            require(gap <= KEEP_ALIVE + periodNanos, "sender: a keep-alive is late");
            require(track.sends >= 4 || gap == periodNanos, "sender: a change was not sent in four frames running");
            if (gap >= KEEP_ALIVE) {
                tally.add(Count.KEEP_ALIVES_AUDITED);
            }
        }
        note(now, track, message);
    }

    private void note(long now, Track track, Message message) {
        require(track.last == null || now - track.nanos >= periodNanos, "sender: faster than the frame rate");
        track.sends = track.last != null && message.repeats(track.last) ? track.sends + 1 : 1;
        track.last = message;
        track.nanos = now;
    }

    private int sync(long now, Message message) {
        Integer last = syncSequences.put(message.syncAddress(), message.sequence());
        require(last == null || follows(last, message), "sender: the sync sequence skipped or repeated");
        require(now - dataNanos == syncDelayNanos, "sender: a sync packet is not one delay after its data");
        tally.add(Count.SYNC_PACKETS_AUDITED);
        return message.syncAddress();
    }

    private int discovery(long now, Message message) {
        long gap = now - announcedNanos;
        boolean news = announced == null || !Arrays.equals(announced.bytes, message.bytes);
        require(
                announced == null
                        || gap == DISCOVERY_INTERVAL
                        || (news && gap >= DISCOVERY_SPACING && gap < DISCOVERY_INTERVAL),
                "sender: discovery is off time");
        announced = message;
        announcedNanos = now;
        int[] listed = message.listed();
        require(Arrays.equals(listed, Arrays.stream(listed).sorted().distinct().toArray()), "sender: unsorted list");
        tally.add(Count.ANNOUNCEMENTS_AUDITED);
        return 64214;
    }

    private static boolean follows(int last, Message message) {
        return last < 0 || message.sequence() == (last + 1) % 256;
    }
}
