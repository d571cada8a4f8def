package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import io.sacn4j.protocol.wire.Require;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a universe shows: a view of its merge while it has sources, and a held or fading look after them. */
final class MergedOutput implements Frame {
    private static final long FADE_STEP_NANOS = 25_000_000;

    private final Merger<IncomingStream> merger = new Merger<>();
    private final ReceiverRules rules;
    private final int universe;
    private boolean merging;
    private boolean changed;
    private @Nullable FrameSnapshot still;

    /** The look that was last merged, until its fade is over. */
    private @Nullable FrameSnapshot lastLook;

    private long fadeStartNanos;
    private long fadeStepNanos = Long.MAX_VALUE;

    MergedOutput(ReceiverRules rules, int universe) {
        this.rules = rules;
        this.universe = universe;
    }

    @Nullable
    Frame frame() {
        return merging ? this : still;
    }

    /** Gives a stream its place in the merge. */
    MergeInput<IncomingStream> add(IncomingStream stream) {
        return merger.add(stream);
    }

    /** Returns the frame if it has changed since this was last asked, or null. */
    @Nullable
    Frame takeChange() {
        Frame frame = changed ? frame() : null;
        changed = false;
        return frame;
    }

    /** Shows the merge. */
    void merge() {
        changed |= merger.merge();
        if (!merging) {
            merging = true;
            changed = true;
            still = null;
            lastLook = null;
            fadeStepNanos = Long.MAX_VALUE;
        }
    }

    /** Keeps the look, because the last sources are about to leave the merge. */
    void freeze() {
        if (merging) {
            merging = false;
            still = FrameSnapshot.of(this, merger, streams());
            lastLook = still;
        }
    }

    /** Starts or continues the action for a universe that has no source left. */
    void abandon(long now) {
        Duration fade = rules.onLoss().fadeTime().orElse(null);
        if (lastLook == null || fade == null) {
            return;
        }
        if (fadeStepNanos == Long.MAX_VALUE) {
            fadeStartNanos = now;
        } else if (now < fadeStepNanos) {
            return;
        }
        long leftNanos = Math.max(0, fadeStartNanos + fade.toNanos() - now);
        FrameSnapshot step = lastLook.dimmed(leftNanos == 0 ? 0 : (double) leftNanos / fade.toNanos());
        fadeStepNanos = leftNanos == 0 ? Long.MAX_VALUE : now + Math.min(FADE_STEP_NANOS, leftNanos);
        changed |= still == null || still == lastLook || !step.hasLevelsOf(still);
        still = step;
        if (leftNanos == 0) {
            lastLook = null;
        }
    }

    /** Stops a fade where it is, because a source has come whose levels are not yet released. */
    void pauseFade() {
        if (fadeStepNanos != Long.MAX_VALUE) {
            fadeStepNanos = Long.MAX_VALUE;
            lastLook = still;
        }
    }

    long nextDeadline() {
        return fadeStepNanos;
    }

    @Override
    public int universe() {
        return universe;
    }

    @Override
    public int firstAddress() {
        return rules.firstAddress();
    }

    @Override
    public int slotCount() {
        return rules.slotCount();
    }

    @Override
    public int level(int address) {
        return merger.level(mergerAddress(address));
    }

    @Override
    public @Nullable RemoteSource owner(int address) {
        IncomingStream owner = merger.owner(mergerAddress(address));
        return owner == null ? null : owner.source();
    }

    @Override
    public int priority(int address) {
        return merger.priority(mergerAddress(address));
    }

    @Override
    public List<RemoteSource> sources() {
        return IncomingStream.sourcesOf(streams());
    }

    /** Returns the streams that take part in the merge, oldest first. */
    private List<IncomingStream> streams() {
        List<IncomingStream> streams = new ArrayList<>(1);
        for (MergeInput<IncomingStream> input : merger.inputs()) {
            if (input.key().isInMerge()) {
                streams.add(input.key());
            }
        }
        return streams;
    }

    @Override
    public void copyLevels(byte[] target, int offset) {
        merger.copyLevels(target, offset, slotCount());
    }

    @Override
    public void copyPriorities(byte[] target, int offset) {
        merger.copyPriorities(target, offset, slotCount());
    }

    @Override
    public Frame copy() {
        return FrameSnapshot.of(this, merger, streams());
    }

    @Override
    public String toString() {
        return copy().toString();
    }

    private int mergerAddress(int address) {
        return Require.slotIndex(address, firstAddress(), slotCount()) + 1;
    }

    void save(ByteBuffer out) {
        SavedValues.putFlag(out, merging);
        out.putLong(fadeStartNanos).putLong(fadeStepNanos);
        FrameSnapshot.save(out, still);
        SavedValues.putFlag(out, lastLook == still);
        if (lastLook != still) {
            FrameSnapshot.save(out, lastLook);
        }
    }

    /** Must come after the streams are restored, whose arrival is no change of the output. */
    void restore(ByteBuffer in) {
        merger.merge();
        merging = SavedValues.getFlag(in);
        fadeStartNanos = in.getLong();
        fadeStepNanos = in.getLong();
        still = FrameSnapshot.restore(in, this);
        lastLook = SavedValues.getFlag(in) ? still : FrameSnapshot.restore(in, this);
    }
}
