package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One universe's per-address priorities, and the levels that go with them.
 *
 * <p>Levels and priorities travel in separate packets, and a receiver acts on each as it comes. One rule keeps a slot from
 * showing anything but its old or its new level: <em>a level changes while the slot has the lower of its two priorities</em>.
 * So a frame lowers priorities, then changes levels, then raises priorities, and leaves out a step that has nothing to do. A
 * slot that enters or leaves the frame changes its priority while it is outside.
 *
 * <p>ETC: a slot without a priority is sent at level 0, for receivers that know only the packet's priority.
 */
final class AddressPriorities {
    /** In place of a packet's priority, for a stream that has not begun. All priorities fall from it, so they go first. */
    static final int NOT_SENT = 255;

    /** Takes the packets of a frame in order. */
    interface PacketSink {
        void accept(int startCode, Slots slots);
    }

    final SendSchedule schedule;
    /** The way to all of the universe's routes, kept so that a frame allocates nothing. */
    final PacketSink wire;

    /** Whether every packet has 512 slots, so that none ever enters or leaves. */
    private final boolean padded;

    private final Slots priorities = new Slots();
    private final Slots maskedLevels = new Slots();

    // What receivers have. Every packet that goes to all of the universe's routes must be recorded here.
    private final Slots sentLevels = new Slots();
    private final Slots sentPriorities = new Slots();
    private long sentNanos;
    /** Whether they rank by {@link #sentPriorities}. If not, they rank by the priority of the last packet of levels. */
    private boolean inForce;
    /** Whether {@link #sentLevels} is a guess, so that every slot must be taken to change. */
    private boolean guessed;
    /** For each slot, the packets that must still release it before a receiver that loses some is sure to know. */
    private final byte[] releasesLeft = new byte[E131.SLOTS];

    /** Repeats keep the order of their change, for a receiver that missed it. */
    private boolean prioritiesLead;

    private boolean stopped;
    private boolean justStopped;

    /**
     * Starts with no slot claimed.
     *
     * @param onAir the latest levels of a stream that receivers are hearing; null if there is none
     * @param onAirWasSent false if they have earlier levels, which were not kept
     */
    AddressPriorities(
            SendSchedule schedule, PacketSink wire, boolean padded, @Nullable Slots onAir, boolean onAirWasSent) {
        this.schedule = schedule;
        this.wire = wire;
        this.padded = padded;
        if (onAir != null) {
            sentLevels.copyFrom(onAir);
            maskedLevels.copyFrom(onAir);
            guessed = !onAirWasSent;
            countAllAsClaimed();
        }
    }

    void set(Slots next) {
        priorities.copyFrom(next);
        if (stopped) {
            countAllAsClaimed();
        }
        stopped = false;
        justStopped = false;
    }

    /** Sends no more priorities and masks nothing. Receivers keep the last ones for a while, so new ones start from those. */
    void stop() {
        if (!stopped) {
            schedule.cancel();
            stopped = true;
            justStopped = true;
        }
    }

    boolean isStopped() {
        return stopped;
    }

    /** Tells whether it has been stopped, and receivers have gone back to the universe's priority. */
    boolean isOver() {
        return stopped && !inForce;
    }

    void expire(long now) {
        inForce &= now - sentNanos < E131.LOSS_TIMEOUT.toNanos();
    }

    Slots maskedLevels() {
        return maskedLevels;
    }

    /** Works out the levels to send, and tells whether they have changed. A slot being released keeps its last one. */
    boolean mask(Slots levels, Slots scratch) {
        scratch.copyFrom(levels);
        for (int slot = 0; !stopped && slot < levels.count(); slot++) {
            if (priorities.get(slot) == 0) {
                if (releasesLeft[slot] == 0) {
                    scratch.set(slot, 0);
                } else if (slot < sentLevels.count()) {
                    scratch.set(slot, sentLevels.get(slot));
                }
            }
        }
        boolean changed = !scratch.hasValuesOf(maskedLevels);
        maskedLevels.copyFrom(scratch);
        return changed;
    }

    /**
     * Keeps the rule in the frame that stops the priorities, or changes the universe's while they last. Receivers take 2.5 s to go back to the universe's priority, which
     * is late enough for a slot that rises. One that falls, and changes its level in this frame, is lowered by a packet first.
     */
    void lowerBeforeStopping(int sentPriority, int universePriority) {
        if (inForce && (justStopped || (stopped && universePriority != sentPriority))) {
            int lowered = Math.max(1, universePriority);
            priorities.copyFrom(sentPriorities);
            for (int slot = 0; slot < priorities.count(); slot++) {
                if (priorities.get(slot) > lowered && levelChanges(slot)) {
                    priorities.set(slot, lowered);
                    schedule.restart();
                }
            }
        }
        justStopped = false;
    }

    /**
     * Gives the priorities to a sink, with the levels if those are due, in the order of the rule. It records nothing, so it
     * also serves for the last frame of one route.
     *
     * @param sentPriority the priority in the last packet of levels, or {@link #NOT_SENT}
     * @return whether priorities came first
     */
    boolean writeFrame(boolean withLevels, int sentPriority, int nextPriority, Slots scratch, PacketSink sink) {
        // Until priorities are in force, a packet of levels would itself give every slot its own new priority.
        boolean before = !inForce && nextPriority != sentPriority;
        boolean after = false;
        scratch.copyFrom(priorities);
        int slots = guessed ? E131.SLOTS : Math.max(maskedLevels.count(), sentLevels.count());
        for (int slot = 0; withLevels && slot < slots; slot++) {
            // A per-address priority of 0 means "not mine", so 1 is the nearest to a packet's 0.
            int old = inForce ? sentPriorities.get(slot) : Math.max(1, sentPriority);
            if (priorities.get(slot) != old && levelChanges(slot)) {
                if (enters(slot) || (priorities.get(slot) < old && !leaves(slot))) {
                    before = true;
                } else {
                    after = true;
                    scratch.set(slot, old);
                }
            }
        }
        boolean first = before || (inForce && !after && prioritiesLead);
        if (first) {
            sink.accept(E131.START_CODE_PRIORITIES, scratch);
        }
        if (withLevels) {
            sink.accept(E131.START_CODE_LEVELS, maskedLevels);
        }
        if (!first || after) {
            sink.accept(E131.START_CODE_PRIORITIES, priorities);
        }
        return first;
    }

    void levelsSent() {
        sentLevels.copyFrom(maskedLevels);
        guessed = false;
    }

    /** Records a frame's priorities, and tells whether a release is now complete, so that the levels must be masked again. */
    boolean prioritiesSent(long now, boolean first) {
        schedule.sent(now);
        if (stopped && !schedule.hasRepeatsLeft()) {
            schedule.cancel();
        }
        sentPriorities.copyFrom(priorities);
        sentNanos = now;
        inForce = true;
        prioritiesLead = first;
        boolean released = false;
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            if (priorities.get(slot) != 0) {
                releasesLeft[slot] = SendSchedule.SENDS_PER_CHANGE;
            } else if (releasesLeft[slot] > 0) {
                released |= --releasesLeft[slot] == 0;
            }
        }
        return released;
    }

    private boolean levelChanges(int slot) {
        return guessed || maskedLevels.get(slot) != sentLevels.get(slot) || enters(slot) || leaves(slot);
    }

    private boolean enters(int slot) {
        return !guessed && !padded && slot >= sentLevels.count() && slot < maskedLevels.count();
    }

    private boolean leaves(int slot) {
        return !guessed && !padded && slot < sentLevels.count() && slot >= maskedLevels.count();
    }

    private void countAllAsClaimed() {
        Arrays.fill(releasesLeft, (byte) SendSchedule.SENDS_PER_CHANGE);
    }
}
