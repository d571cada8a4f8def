package io.sacn4j.tools.route;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends an output as sACN, with per-address priorities only where one priority does not cover it. Each frame is one change to
 * the source, which orders its packets so that no slot flashes.
 *
 * <p>Receivers keep the last per-address priorities for 2.5 s after they stop. So when one priority comes to cover the
 * output, it is first sent for each slot, and so is any change in the time that receivers may still remember.
 */
final class SacnOutputWriter implements OutputWriter {
    /** Long enough for all the repeats of a change. */
    private static final long LAST_PRIORITIES_NANOS = 1_000_000_000;

    private static final long REMEMBERED_NANOS = E131.LOSS_TIMEOUT.toNanos() + 1_000_000_000;
    private static final long NEVER = Long.MAX_VALUE;

    /** One source, and the frames that have been written for it and not committed. */
    static final class Frames {
        final Source source;

        private final List<SacnOutputWriter> written = new ArrayList<>();
        private final Runnable applyAll = this::applyAll;

        Frames(Source source) {
            this.source = source;
        }

        private void commit() {
            try {
                if (written.size() == 1 && written.get(0).isOneCall()) {
                    applyAll();
                } else if (!written.isEmpty()) {
                    source.update(applyAll);
                }
            } finally {
                written.clear();
            }
        }

        private void applyAll() {
            for (int i = 0; i < written.size(); i++) {
                written.get(i).apply();
            }
        }
    }

    private final Frames frames;
    private final Universe universe;
    private int priority;
    private byte[] priorities = {};
    private boolean perAddress;
    private long stopNanos = NEVER;
    private long rememberedUntilNanos;

    // The frame that was last written. Without levels, it is the end of the stream.
    private byte @Nullable [] levels;
    private int count;
    private boolean newRanks;
    private int syncAddress = -1;
    private boolean newSyncAddress;

    SacnOutputWriter(Frames frames, Universe universe) {
        this.frames = frames;
        this.universe = universe;
    }

    @Override
    public void write(long now, byte[] nextLevels, int nextCount, byte @Nullable [] ranks, int nextSyncAddress) {
        levels = nextLevels;
        count = nextCount;
        newRanks = ranks != null;
        if (ranks != null) {
            takeRanks(now, ranks);
        }
        newSyncAddress = nextSyncAddress != syncAddress;
        syncAddress = nextSyncAddress;
        frames.written.add(this);
    }

    @Override
    public void end(boolean givenBack) {
        levels = null;
        perAddress = false;
        stopNanos = NEVER;
        rememberedUntilNanos = 0;
        frames.written.add(this);
    }

    @Override
    public void commit() {
        frames.commit();
    }

    @Override
    public boolean needsTicks() {
        return stopNanos != NEVER;
    }

    @Override
    public void tick(long now) {
        if (now >= stopNanos) {
            universe.stopAddressPriorities();
            perAddress = false;
            stopNanos = NEVER;
            rememberedUntilNanos = now + REMEMBERED_NANOS;
        }
    }

    @Override
    public void close() {
        frames.source.removeUniverse(universe.number());
    }

    private boolean isOneCall() {
        return !newRanks && !newSyncAddress;
    }

    private void apply() {
        if (levels == null) {
            universe.stopLevels();
            return;
        }
        if (newSyncAddress) {
            universe.setSyncAddress(syncAddress);
        }
        if (newRanks) {
            universe.setPriority(priority);
        }
        if (newRanks && perAddress) {
            universe.setAddressPriorities(priorities);
        }
        universe.setLevels(levels, 0, count);
    }

    private void takeRanks(long now, byte[] ranks) {
        boolean uniform = true;
        priority = 0;
        priorities = priorities.length == count ? priorities : new byte[count];
        for (int slot = 0; slot < count; slot++) {
            int rank = ranks[slot] & 0xFF;
            uniform &= ranks[slot] == ranks[0];
            priority = Math.max(priority, rank - 1);
            // Per-address priorities cannot say "priority 0", so that becomes 1.
            priorities[slot] = (byte) (rank <= 1 ? rank : rank - 1);
        }
        perAddress |= !uniform || now < rememberedUntilNanos;
        stopNanos = perAddress && uniform ? now + LAST_PRIORITIES_NANOS : NEVER;
    }
}
