package io.sacn4j.tools.route;

import io.sacn4j.protocol.E131;
import io.sacn4j.tools.route.OutputMerge.Feed;
import io.sacn4j.tools.route.OutputMerge.Scratch;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One universe or port address that is sent to one place: the merge of its inputs while it has any, and the action on loss
 * after them.
 */
final class RouteOutput {
    enum State {
        SILENT,
        LIVE,
        HELD,
        FADING
    }

    private static final byte[] NOT_FADED = {};

    final OutputMerge merge = new OutputMerge();
    final OutputWriter writer;
    final int universe;

    // These two are also read by other threads, for the status.
    volatile State state = State.SILENT;
    final AtomicLong changes = new AtomicLong();

    /** Whether an input has changed since the last merge. */
    boolean stale;

    /** Whether that change may have been to priorities, or an input's coming or going. */
    boolean ranksStale;

    /** Whether a frame has arrived for it that has not been passed on. */
    boolean arrived;

    /** Whether a lost input may be waiting to leave the merge. */
    boolean hasLostInput;

    // The scheduler's.
    long busyUntilNanos;
    long dueNanos;
    boolean queued;
    boolean inRelease;
    boolean ticking;

    private final RouterSettings settings;

    // The look that is sent, or that a fade started from. Both are 0 in each slot that is not offered.
    private final byte[] levels = new byte[E131.SLOTS];
    private final byte[] ranks = new byte[E131.SLOTS];
    private int slotCount;
    private int syncAddress;
    private boolean ranksUnsent;

    /** Whether a lost input has left the merge since it was last worked out. */
    private boolean inputLeft;

    private long fadeStartNanos;

    /** The look that is sent in place of {@link #levels} from the start of a fade until an input returns. */
    private byte[] faded = NOT_FADED;

    RouteOutput(int universe, OutputWriter writer, RouterSettings settings) {
        this.universe = universe;
        this.writer = writer;
        this.settings = settings;
    }

    /** Starts with the look of an output that it replaces, be that live, held or fading. Call {@link #setFeeds} next. */
    void takeOver(RouteOutput other) {
        merge.copy(other.merge);
        hasLostInput = other.hasLostInput;
        inputLeft = other.inputLeft;
        System.arraycopy(other.levels, 0, levels, 0, E131.SLOTS);
        System.arraycopy(other.ranks, 0, ranks, 0, E131.SLOTS);
        slotCount = other.slotCount;
        syncAddress = other.syncAddress;
        fadeStartNanos = other.fadeStartNanos;
        faded = other.faded.clone();
        state = other.state;
        sendAgain();
    }

    /** Has its next frame count as a change. */
    void sendAgain() {
        stale = true;
        ranksUnsent = true;
    }

    void setFeeds(List<Feed> feeds) {
        merge.setFeeds(feeds);
        admit();
    }

    void admit() {
        merge.admit();
        stale = true;
        ranksStale = true;
    }

    void removeLost() {
        merge.removeLost(state == State.LIVE);
        stale = true;
        ranksStale = true;
        inputLeft = true;
    }

    /** Has it send no more, whatever is still scheduled. Its writer is closed by whoever opened it. */
    void retire() {
        state = State.SILENT;
        stale = false;
    }

    /**
     * Writes a frame if it has changed, and tells whether it wrote one.
     *
     * @param evenUnchanged whether to write one anyway, unless it is silent
     */
    boolean send(long now, boolean evenUnchanged, Scratch scratch) {
        arrived = false;
        boolean changed = stale && follow(now, scratch);
        changed |= ranksUnsent || state == State.FADING;
        if (state == State.SILENT || !(changed || evenUnchanged)) {
            return false;
        }
        byte[] sent = state == State.LIVE || settings.fadeNanos < 0 ? levels : fade(now);
        writer.write(now, sent, settings.pad ? E131.SLOTS : slotCount, ranksUnsent ? ranks : null, syncAddress);
        ranksUnsent = false;
        if (changed) {
            changes.lazySet(changes.getPlain() + 1);
        }
        return true;
    }

    /** Works the merge out again, and tells whether the levels or the sync address have changed. */
    private boolean follow(long now, Scratch scratch) {
        stale = false;
        merge.merge(scratch, ranksStale);
        if (ranksStale) {
            ranksStale = false;
            if (lastOffered(scratch.ranks) > 0) {
                ranksUnsent |= state == State.SILENT;
                takeRanks(withChosenPriority(scratch.ranks));
                state = State.LIVE;
            } else if (state == State.LIVE) {
                abandon(now);
            } else if (state != State.SILENT && !merge.isWaiting()) {
                dropUnmappedSlots(scratch.ranks);
            }
            inputLeft = false;
        }
        int nextSyncAddress = merge.syncAddress();
        if (state != State.LIVE
                || (syncAddress == nextSyncAddress && faded.length == 0 && Arrays.equals(levels, scratch.levels))) {
            return false;
        }
        System.arraycopy(scratch.levels, 0, levels, 0, E131.SLOTS);
        syncAddress = nextSyncAddress;
        faded = NOT_FADED;
        return true;
    }

    private byte[] withChosenPriority(byte[] next) {
        for (int slot = 0; settings.priority != RouterSettings.WINNERS_PRIORITY && slot < E131.SLOTS; slot++) {
            next[slot] = (byte) (next[slot] == 0 ? 0 : settings.priority + 1);
        }
        return next;
    }

    private void takeRanks(byte[] next) {
        ranksUnsent |= !Arrays.equals(ranks, next);
        System.arraycopy(next, 0, ranks, 0, E131.SLOTS);
        slotCount = lastOffered(ranks);
    }

    /** Slots that a source has given back on purpose are not a loss, and are never held. */
    private void abandon(long now) {
        if (!inputLeft || settings.onLoss == null) {
            end(!inputLeft);
        } else {
            fadeStartNanos = now;
            state = settings.fadeNanos < 0 ? State.HELD : State.FADING;
        }
    }

    /** A look that is held keeps only the slots whose maps are still there. */
    private void dropUnmappedSlots(byte[] next) {
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            next[slot] = merge.wasLeftByLostInput(slot) ? ranks[slot] : 0;
            levels[slot] = next[slot] == 0 ? 0 : levels[slot];
        }
        takeRanks(next);
        if (slotCount == 0) {
            end(true);
        }
    }

    private void end(boolean givenBack) {
        writer.end(givenBack);
        state = State.SILENT;
    }

    /** Returns the look as the fade has it now, and notes the fade's end. */
    private byte[] fade(long now) {
        faded = faded.length == 0 ? new byte[E131.SLOTS] : faded;
        if (state == State.FADING) {
            long fadeNanos = settings.fadeNanos;
            long leftNanos = Math.max(0, fadeNanos - (now - fadeStartNanos));
            double share = leftNanos == 0 ? 0 : (double) leftNanos / fadeNanos;
            for (int slot = 0; slot < E131.SLOTS; slot++) {
                faded[slot] = (byte) Math.round((levels[slot] & 0xFF) * share);
            }
            state = leftNanos == 0 ? State.HELD : State.FADING;
        }
        return faded;
    }

    private static int lastOffered(byte[] ranks) {
        int address = E131.SLOTS;
        while (address > 0 && ranks[address - 1] == 0) {
            address--;
        }
        return address;
    }
}
