package io.sacn4j.tools.doctor.sequence;

import io.sacn4j.protocol.wire.Sequence;
import io.sacn4j.protocol.wire.Sequence.Verdict;
import io.sacn4j.tools.doctor.measure.Disagreement;
import io.sacn4j.tools.doctor.measure.Occurrences;
import io.sacn4j.tools.doctor.measure.PacketDigest;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.stream.StreamTimeout;

/**
 * Follows the sequence numbers that come by one path. It only counts: what a gap or a late packet means is decided in the
 * report, when it is known how the sender counts, and whether the path carries two senders, or each packet twice.
 */
public final class SequenceHistory {
    /** How a packet stands to those before it. */
    public enum Arrival {
        /** Next in order. */
        NEXT,
        /** New, but after a gap, a restart or nothing at all. */
        BREAK,
        /** From the past, yet some receivers act on it: a repeat, or one so far back that it passes for a restart. */
        OLD,
        /** Dropped by every receiver, so it changes nothing and keeps nothing alive. */
        LATE,
        /** One of the last packets of a stream that has terminated. */
        STRAGGLER
    }

    /** A longer jump ahead is loss only if there was time to send that many. */
    private static final int SURE_GAP = 32;

    private static final int STUCK_REPEATS = 4;
    private static final long STUCK_NANOS = 100 * Thresholds.MILLISECOND;
    private static final int DOUBLED_COPIES = 3;
    private static final int CHANCE_RUN = 2;
    private static final int LEAST_BACK_STEPS = 6;

    /** Packets that filled a gap. */
    public final Occurrences overtaken = new Occurrences();

    /** Other packets from the past, and numbers used again for other data. */
    public final Occurrences stale = new Occurrences();

    public final Occurrences copies = new Occurrences();
    public final Occurrences stuck = new Occurrences();
    public final Disagreement twins = new Disagreement();

    public long received;
    public long lastNanos = Thresholds.NEVER;
    public long startNanos;
    public int last;
    boolean moved;
    public boolean terminated;

    private final DeviceCounter deviceCounter;
    private StepPattern pattern = new StepPattern();
    private final GapTally gaps = new GapTally();
    private final StreamTimeout timeout = new StreamTimeout();
    private final short[] contents = new short[256];
    private short lastContent;
    private int lastStartCode;
    private long terminatedNanos;
    private boolean mayRestart;
    private long meanIntervalNanos;

    /** Bit i is set while the number {@code last - i} is missing. */
    private long missing;

    /** The number of the latest packet, accepted or not, and the packets that were just behind the one before. */
    private int lastHeard = Sequence.NONE;

    private long backSteps;

    private int repeats;
    private long movedNanos;

    /** Where a second counter on this path would stand: a twin's, or that of copies that lag. */
    private int other;

    private long otherNanos = Thresholds.NEVER;
    private boolean movedSinceOther;
    private boolean jumpedFromOther;
    private int laggingCopies;

    /** The packets in a row that have carried on the second counter or, below 0, have not. */
    private int otherRun;

    public SequenceHistory(DeviceCounter deviceCounter) {
        this.deviceCounter = deviceCounter;
    }

    /** Takes a packet, and what is known of the numbers that it skips. */
    public Arrival accept(PacketDigest packet, SkippedNumbers skipped) {
        int before = last;
        long fills = overtaken.total;
        Arrival arrival = classify(packet, skipped);
        if (Sequence.judge(lastHeard, packet.sequence) == Verdict.LATE
                && ++backSteps == LEAST_BACK_STEPS
                && stepsBack()) {
            // So far it has been shown only the frames that did not pass for late ones.
            pattern = new StepPattern();
        }
        lastHeard = packet.sequence;
        boolean inTurn = arrival == Arrival.BREAK || (arrival == Arrival.NEXT && repeats == 0);
        // A shared counter can take steps of about a whole turn, which pass for steps back or for repeats.
        boolean wholeTurn = !inTurn
                && overtaken.total == fills
                && !terminated
                && isCounterShared()
                && (arrival == Arrival.LATE || pattern.isDue(packet.nowNanos));
        if (inTurn || wholeTurn) {
            SkippedNumbers heard = Sequence.step(before, packet.sequence) == 1 ? SkippedNumbers.UNSEEN : skipped;
            if (packet.frame) {
                pattern.takeFrame(packet.sequence, packet.nowNanos, heard);
            } else {
                pattern.takeOther(packet.sequence, heard);
            }
        }
        if (arrival != Arrival.LATE) {
            timeout.accepted(packet.levels, packet.nowNanos);
        }
        if (packet.terminated && !terminated && arrival != Arrival.LATE) {
            terminated = true;
            terminatedNanos = packet.nowNanos;
        }
        mayRestart = false;
        received++;
        lastNanos = packet.nowNanos;
        lastContent = packet.content;
        lastStartCode = packet.startCode;
        return arrival;
    }

    long frameIntervalNanos() {
        return pattern.intervalNanos();
    }

    /** Lets the next packet have any number. */
    public void allowRestart() {
        mayRestart = true;
    }

    /** Tells whether this path has brought the same packet, at most half a turn of the numbers ago. */
    public boolean hasBrought(PacketDigest packet) {
        return contents[packet.sequence] == packet.content && Sequence.step(packet.sequence, last) >= 0;
    }

    /** Weighs a packet of a second counter against what this path brought under that number, and last of all. */
    public void compare(PacketDigest packet, Disagreement evidence) {
        short known = contents[packet.sequence];
        if (known == packet.content || lastContent == packet.content) {
            evidence.agree();
        } else if (known != 0 || packet.nowNanos - startNanos >= Thresholds.TIMEOUT) {
            // Sooner than that, an unknown number may be a lagging copy of one from before we listened.
            evidence.differ(packet.nowNanos);
        }
    }

    /** Tells whether the path brings each packet again, some packets later. */
    public boolean isDoubled() {
        return laggingCopies >= DOUBLED_COPIES && !stepsBack();
    }

    /** Tells whether the sender's counter numbers other packets too, so that a gap alone is no loss. */
    boolean isCounterShared() {
        return stepsBack() || pattern.isShared(deviceCounter.ownIntervalNanos());
    }

    /** Tells whether that has shown for long enough to be worth a word. */
    public boolean isCounterSurelyShared() {
        return pattern.isLearnt() && isCounterShared() && !isDoubled();
    }

    /**
     * Tells whether nearly every packet is just behind the one before. No network does that: it is one counter for so
     * many packets that each step is a little short of a whole turn.
     */
    public boolean stepsBack() {
        return backSteps >= LEAST_BACK_STEPS && 3 * backSteps > 2 * received;
    }

    /** Tells whether the sender leaves out 0 or 255. */
    public boolean skipsAtWrap() {
        return gaps.skipsAtWrap() && !isCounterShared();
    }

    /** Tells whether the path carries two senders. Their two counters look like loss and disorder. */
    public boolean hasTwins() {
        return twins.total > 0;
    }

    /** Tells whether the numbers come from one sender and advance, so that their order means something. */
    public boolean isOneMovingCounter() {
        return moved && stuck.total == 0 && !hasTwins();
    }

    /** Returns the lost packets, judged by all that is known by now of how the sender counts. */
    public Occurrences lost() {
        return hasTwins()
                ? new Occurrences()
                : isCounterShared() ? pattern.lostFrames() : gaps.lost(pattern.isSteady());
    }

    /** Returns how many of the lost packets may still come. */
    public int awaited(long nowNanos) {
        return isCounterShared() ? 0 : gaps.awaited(nowNanos);
    }

    private Arrival classify(PacketDigest packet, SkippedNumbers skipped) {
        long now = packet.nowNanos;
        int step = Sequence.step(last, packet.sequence);
        if (!timeout.isRunning(now) || (mayRestart && step != 1)) {
            return restart(packet);
        }
        Verdict verdict = Sequence.judge(last, packet.sequence);
        if (terminated) {
            return afterTermination(packet, step, verdict);
        }
        // The device's numbers have run on by ones for over half a turn, so this only looks like a step back.
        boolean ranOn = skipped == SkippedNumbers.ON_OTHER_UNIVERSES && Sequence.step(lastHeard, packet.sequence) < 0;
        if (step == 1 || (step > 0 && skipped != SkippedNumbers.UNSEEN) || (ranOn && verdict == Verdict.NEXT)) {
            meanIntervalNanos += (now - movedNanos - meanIntervalNanos) / (moved ? 4 : 1);
            gaps.takeNext(packet.sequence);
            advance(packet, step & 0xFF);
            return Arrival.NEXT;
        }
        boolean shared = isCounterShared();
        boolean endsHole = shared && packet.frame && pattern.endsHole(packet.sequence, now);
        if (endsHole && verdict != Verdict.NEXT) {
            // The steps of the lost frames add up to nearly a whole turn of the numbers.
            advance(packet, Long.SIZE);
            return Arrival.BREAK;
        }
        boolean continuesOther = continuesOther(packet, shared);
        if ((!shared || (verdict == Verdict.LATE && gaps.latest() <= SURE_GAP)) && fillsGap(packet, step)) {
            setOther(packet.sequence, now, false);
            return verdict == Verdict.LATE ? Arrival.LATE : Arrival.OLD;
        }
        if (continuesOther && movedSinceOther && packet.startCode == lastStartCode) {
            compare(packet, twins);
            if (verdict != Verdict.DUPLICATE && contents[packet.sequence] == packet.content && !isDoubled()) {
                laggingCopies++;
            }
        }
        if (verdict == Verdict.NEXT) {
            leap(packet, continuesOther && jumpedFromOther && (!shared || otherRun > CHANCE_RUN));
            return shared && !endsHole && !continuesOther && pattern.isLearnt() ? Arrival.NEXT : Arrival.BREAK;
        }
        setOther(packet.sequence, now, false);
        if (verdict == Verdict.DUPLICATE) {
            return repeat(packet);
        }
        stale.add(1, now);
        return Arrival.LATE;
    }

    /** A shared counter comes past the second counter's place by chance, and with steps of half a turn every time. */
    private boolean continuesOther(PacketDigest packet, boolean shared) {
        boolean continues =
                packet.nowNanos - otherNanos < Thresholds.TIMEOUT && Sequence.step(other, packet.sequence) == 1;
        if (continues && StepPattern.isSame(packet.sequence - last, last - other)) {
            continues = packet.content == contents[other]
                    && packet.content != lastContent
                    && packet.startCode == lastStartCode;
        }
        otherRun = continues
                ? Math.min(Math.max(0, otherRun), CHANCE_RUN) + 1
                : Math.max(Math.min(0, otherRun), -CHANCE_RUN) - 1;
        if (shared && otherRun < -CHANCE_RUN) {
            twins.agree();
        }
        return continues;
    }

    private Arrival afterTermination(PacketDigest packet, int step, Verdict verdict) {
        boolean soon = packet.nowNanos - terminatedNanos < Thresholds.STRAGGLING;
        if (packet.terminated) {
            if (step > 0) {
                advance(packet, step);
            } else if (isMissing(step)) {
                // The order of the three terminated packets is of no consequence.
                fill(packet, step);
            }
            return Arrival.STRAGGLER;
        }
        if (soon && (fillsGap(packet, step) || verdict == Verdict.LATE)) {
            return Arrival.STRAGGLER;
        }
        return restart(packet);
    }

    private void leap(PacketDigest packet, boolean returns) {
        long now = packet.nowNanos;
        int ahead = (packet.sequence - last) & 0xFF;
        boolean hadTime = moved && now - lastNanos >= ahead * meanIntervalNanos / 2;
        boolean fromZero = packet.sequence <= 1 && ahead > SURE_GAP / 4;
        boolean gap = !returns && (hadTime || (ahead <= SURE_GAP && !fromZero));
        int from = last;
        advance(packet, ahead);
        setOther(from, now, !gap);
        movedSinceOther = true;
        if (gap) {
            gaps.takeGap(packet.sequence, ahead - 1, now - lastNanos, meanIntervalNanos, now);
            // After over half a turn, a number just behind is likelier to be another such step than a late packet.
            missing |= ahead > Byte.MAX_VALUE ? 0 : ahead >= Long.SIZE ? -2L : (1L << ahead) - 2;
        } else {
            missing = 0;
            if (returns) {
                // The jump before was no restart, but a packet from long ago.
                stale.add(1, now);
            }
        }
    }

    private Arrival repeat(PacketDigest packet) {
        long now = packet.nowNanos;
        repeats++;
        if (repeats >= STUCK_REPEATS && now - movedNanos >= STUCK_NANOS) {
            stuck.add(stuck.total == 0 ? repeats : 1, movedNanos, now);
            contents[last] = packet.content;
            return Arrival.NEXT;
        }
        Occurrences count = contents[last] == packet.content ? copies : stale;
        count.add(1, now);
        return Arrival.OLD;
    }

    private boolean fillsGap(PacketDigest packet, int step) {
        if (!isMissing(step)) {
            return false;
        }
        fill(packet, step);
        overtaken.add(1, packet.nowNanos);
        return true;
    }

    private boolean isMissing(int step) {
        return step < 0 && -step < Long.SIZE && (missing >>> -step & 1) != 0;
    }

    private void fill(PacketDigest packet, int step) {
        missing &= ~(1L << -step);
        gaps.takeFill(packet.sequence);
        pattern.takeFill();
        contents[packet.sequence] = packet.content;
    }

    private Arrival restart(PacketDigest packet) {
        boolean hadMoved = moved;
        advance(packet, Long.SIZE);
        moved = hadMoved;
        terminated = false;
        timeout.stop();
        pattern.restart();
        startNanos = packet.nowNanos;
        otherNanos = Thresholds.NEVER;
        return Arrival.BREAK;
    }

    private void advance(PacketDigest packet, int step) {
        missing = step >= Long.SIZE ? 0 : missing << step;
        last = packet.sequence;
        contents[last] = packet.content;
        repeats = 0;
        moved = true;
        movedNanos = packet.nowNanos;
        movedSinceOther = true;
    }

    private void setOther(int sequence, long nowNanos, boolean jumped) {
        other = sequence;
        otherNanos = nowNanos;
        movedSinceOther = false;
        jumpedFromOther = jumped;
    }
}
