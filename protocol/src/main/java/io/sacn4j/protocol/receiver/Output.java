package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import io.sacn4j.protocol.wire.Require;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a universe shows: a view of its merge while it has sources, and a held or fading look after them. */
final class Output implements Frame {
    private static final long FADE_STEP_NANOS = 25_000_000;

    final Merger<Stream> merger = new Merger<>();

    private final Subscription subscription;
    private final int universe;
    private boolean merging;
    private @Nullable FrameSnapshot still;

    /** The look that was last merged, until its fade is over. */
    private @Nullable FrameSnapshot lastLook;

    private long fadeStartNanos;
    private long fadeStepNanos = Long.MAX_VALUE;

    Output(Subscription subscription, int universe) {
        this.subscription = subscription;
        this.universe = universe;
    }

    @Nullable
    Frame frame() {
        return merging ? this : still;
    }

    /** Delivers the merge if it has changed or is new. */
    void publish() {
        boolean changed = merger.merge();
        if (!merging) {
            merging = true;
            changed = true;
            still = null;
            lastLook = null;
            fadeStepNanos = Long.MAX_VALUE;
        }
        if (changed) {
            subscription.listener.levels(this);
        }
    }

    /** Keeps the look, because the last sources are about to leave the merge. */
    void freeze() {
        if (merging) {
            merging = false;
            still = FrameSnapshot.of(this);
            lastLook = still;
        }
    }

    /** Starts or continues the action for a universe that has no source left. */
    void abandon(long now) {
        Duration fade = subscription.rules.onLoss().fadeTime().orElse(null);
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
        boolean changed = still == null || still == lastLook || !step.hasLevelsOf(still);
        still = step;
        if (leftNanos == 0) {
            lastLook = null;
        }
        if (changed) {
            subscription.listener.levels(step);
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
        return subscription.rules.firstAddress();
    }

    @Override
    public int slotCount() {
        return subscription.rules.slotCount();
    }

    @Override
    public int level(int address) {
        return merger.level(mergerAddress(address));
    }

    @Override
    public @Nullable RemoteSource owner(int address) {
        Stream owner = merger.owner(mergerAddress(address));
        return owner == null ? null : owner.source;
    }

    @Override
    public int priority(int address) {
        return merger.priority(mergerAddress(address));
    }

    @Override
    public List<RemoteSource> sources() {
        return sourcesOf(streams());
    }

    /** Returns the streams that take part in the merge, oldest first. */
    List<Stream> streams() {
        List<Stream> streams = new ArrayList<>(1);
        for (MergeInput<Stream> input : merger.inputs()) {
            if (input.key().isInMerge()) {
                streams.add(input.key());
            }
        }
        return streams;
    }

    static List<RemoteSource> sourcesOf(List<Stream> streams) {
        return streams.size() == 1
                ? List.of(streams.get(0).source)
                : streams.stream().map(stream -> stream.source).toList();
    }

    @Override
    public void copyLevels(byte[] target, int offset) {
        merger.copyLevels(target, offset, slotCount());
    }

    @Override
    public Frame copy() {
        return FrameSnapshot.of(this);
    }

    @Override
    public String toString() {
        return copy().toString();
    }

    private int mergerAddress(int address) {
        return Require.slotIndex(address, firstAddress(), slotCount()) + 1;
    }
}
