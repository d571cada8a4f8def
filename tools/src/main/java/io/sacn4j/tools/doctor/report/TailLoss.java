package io.sacn4j.tools.doctor.report;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.traffic.Device;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.PathAddresses;
import io.sacn4j.tools.doctor.traffic.StreamPath;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the devices whose loss always hits the end of a frame. A queue that a burst overflows passes the first packets of
 * every frame and drops later ones, where any other cause is blind to a packet's place.
 */
public final class TailLoss {
    /** The start of the frame must be this many universes, and lose at most this share of what the rest loses. */
    private static final int LEAST_HEAD = 8;

    private static final double MOST_HEAD_SHARE = 0.1;

    /** At the rest's rate the start would have lost this many packets, so that it was not spared by chance. */
    private static final int LEAST_SPARED = 30;

    /** The universes that lose must number this many, and lose this many each. One gap in the traffic is no pattern. */
    private static final int LEAST_REPEATS = 3;

    private record Link(Device device, PathAddresses.Origin origin) {}

    /** One universe by one path. */
    private record Member(ObservedStream stream, StreamPath path, long gaps) {
        double place() {
            return (double) path.burstPlaces / (double) Math.max(1, path.sequences.received);
        }

        long lost() {
            return gaps + path.missedKeepAlives;
        }

        boolean losesOften() {
            return lost() >= LEAST_REPEATS;
        }

        long sent() {
            return path.sequences.received + lost();
        }
    }

    /**
     * Announced universes at the end of a device's burst, on which nothing came.
     *
     * @param lost whether the doctor is known to listen to them, so that they cannot merely be groups never joined
     */
    private record UnheardEnd(Device device, BitSet universes, boolean lost, long firstNanos, long lastNanos) {}

    private final TrafficTracker traffic;
    private final boolean listensToChosen;

    /** For each such device, the number of universes at the start of its frames that arrive. */
    private final Map<Device, Integer> heads = new HashMap<>();

    private final BitSet unheard = new BitSet();
    private final List<UnheardEnd> unheardEnds = new ArrayList<>();

    /** Examines every device. */
    public TailLoss(TrafficTracker traffic) {
        this.traffic = traffic;
        this.listensToChosen = !traffic.isCapture && !traffic.chosen.isEmpty();
        Map<Link, List<Member>> frames = new LinkedHashMap<>();
        for (ObservedStream stream : traffic.streams.all()) {
            if (stream.kind == Packet.Kind.DATA) {
                stream.paths.forEach(path -> frames.computeIfAbsent(
                                new Link(path.device, path.addresses.origin), first -> new ArrayList<>())
                        .add(new Member(stream, path, path.sequences.lost().total)));
            }
        }
        frames.forEach((link, frame) -> {
            frame.sort(Comparator.comparingDouble(Member::place).thenComparingInt(member -> member.stream.number));
            if (frame.size() >= Thresholds.BURST_PACKETS
                    && frame.get(frame.size() - 1).place() >= Thresholds.BURST_PACKETS - 1) {
                examine(link.device, frame);
            }
        });
    }

    /** Returns how many universes arrive at the start of a device's frames; 0 if its loss has no such pattern. */
    public int spared(Device device) {
        return heads.getOrDefault(device, 0);
    }

    /** Returns the announced universes at the end of any burst that never come. */
    public UniverseSet unheard() {
        return UniverseSet.of(unheard.stream().toArray());
    }

    /** Enters those of them that are known to be {@code lost}, or the others. */
    public void enterUnheard(boolean lost, Fault fault, Tallies into) {
        for (UnheardEnd end : unheardEnds) {
            if (end.lost == lost) {
                Tally tally = into.of(fault, end.device);
                tally.universes.or(end.universes);
                tally.add(end.universes.cardinality(), end.firstNanos, end.lastNanos);
            }
        }
    }

    private void examine(Device device, List<Member> measured) {
        long firstNanos = measured.stream()
                .mapToLong(member -> member.stream.firstNanos)
                .min()
                .orElse(0);
        long lastNanos = measured.stream()
                .mapToLong(member -> member.stream.levelsNanos)
                .max()
                .orElse(0);
        // A late packet survives just when its burst was broken up, which makes it look early. Numbers do not.
        int direction = device.direction();
        List<Member> frame = direction == 0
                ? measured
                : measured.stream()
                        .sorted(Comparator.comparingInt(member -> direction * member.stream.number))
                        .toList();
        BitSet missing = direction == 0 || !frame.get(0).stream.wasWatched(firstNanos, lastNanos, Thresholds.TIMEOUT)
                ? new BitSet()
                : neverHeard(frame, lastNanos);
        if (missing.cardinality() < LEAST_REPEATS
                || beyond(missing, frame.get(frame.size() / 4), direction) < missing.cardinality()) {
            missing.clear();
        }
        int leastLosers = missing.isEmpty() ? LEAST_REPEATS : 1;
        int head = head(frame, leastLosers);
        head = head > 0 ? head : head(measured, leastLosers);
        if (head > 0) {
            heads.put(device, head);
        }
        if (head > 0 ? !missing.isEmpty() : beyond(missing, frame.get(frame.size() - 1), direction) > 0) {
            unheard.or(missing);
            unheardEnds.add(new UnheardEnd(device, missing, head > 0 || listensToChosen, firstNanos, lastNanos));
        }
    }

    /** Returns the universes that a device announces, that the doctor examines, and on which nothing came. */
    private BitSet neverHeard(List<Member> frame, long lastNanos) {
        BitSet missing = traffic.announcements.settled(frame.get(0).stream.cid, lastNanos);
        missing.andNot(traffic.heard);
        missing.andNot(unheard);
        frame.forEach(member -> missing.clear(member.stream.syncAddress));
        return missing.stream()
                .filter(universe -> !traffic.sync.wasHeard(universe)
                        && (traffic.chosen.isEmpty() || traffic.chosen.contains(universe)))
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** Counts the universes that would be sent after a member. */
    private static long beyond(BitSet universes, Member member, int direction) {
        return universes.stream()
                .filter(universe -> direction * (universe - member.stream.number) > 0)
                .count();
    }

    /** Returns how many universes at the start of a frame are spared while its end loses again and again, or 0. */
    private static int head(List<Member> frame, int leastLosers) {
        long lost = frame.stream().mapToLong(Member::lost).sum();
        long sent = frame.stream().mapToLong(Member::sent).sum();
        long headLost = 0;
        long headSent = 0;
        double best = 0;
        int head = 0;
        for (int size = 1; size < frame.size(); size++) {
            headLost += frame.get(size - 1).lost();
            headSent += frame.get(size - 1).sent();
            double expected = (double) headSent * (double) (lost - headLost) / (double) Math.max(1, sent - headSent);
            // The best split leaves the start most of the packets and least of the loss.
            double contrast =
                    (double) headSent / (double) Math.max(1, sent) - (double) headLost / (double) Math.max(1, lost);
            if (size >= LEAST_HEAD
                    && expected >= LEAST_SPARED
                    && (double) headLost <= MOST_HEAD_SHARE * expected
                    && contrast > best) {
                best = contrast;
                head = size;
            }
        }
        return head > 0 && losesToTheEnd(frame, head, leastLosers) ? head : 0;
    }

    private static boolean losesToTheEnd(List<Member> frame, int head, int leastLosers) {
        // A universe that hardly ever comes shows few gaps, and neither does one that is seldom sent.
        long usual =
                frame.subList(0, head).stream().mapToLong(Member::sent).max().orElse(0);
        List<Member> tail = frame.subList(head, frame.size()).stream()
                .filter(member -> member.losesOften() || 4 * member.sent() >= usual)
                .toList();
        List<Member> end = tail.subList(tail.size() * 3 / 4, tail.size());
        return tail.stream().filter(Member::losesOften).count() >= Math.max(leastLosers, tail.size() / 3)
                && tail.stream().anyMatch(member -> member.gaps > 0)
                && 2 * end.stream().filter(Member::losesOften).count() >= end.size();
    }
}
