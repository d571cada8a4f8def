package io.sacn4j.tools.route;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import org.jspecify.annotations.Nullable;

/**
 * Sends an output as sACN, with per-address priorities only where one priority does not cover it.
 *
 * <p>Receivers keep the last per-address priorities for 2.5 s after they stop. So when one priority comes to cover the
 * output, it is first sent for each slot, and so is any change in the time that receivers may still remember.
 */
final class SacnOutputWriter implements OutputWriter {
    /** Long enough for all the repeats of a change. */
    private static final long LAST_PRIORITIES_NANOS = 1_000_000_000;

    private static final long REMEMBERED_NANOS = E131.LOSS_TIMEOUT.toNanos() + 1_000_000_000;

    private final Source source;
    private final Universe universe;
    private final Runnable change = this::change;
    private int syncAddress;

    /** Empty while nothing is sent. */
    private byte[] priorities = {};

    private int priority;
    private boolean perAddress;
    private long stopNanos = Long.MAX_VALUE;
    private long rememberedUntilNanos;

    // The arguments of change(), which a lambda would allocate for.
    private byte[] levels = {};
    private int count;

    SacnOutputWriter(Source source, int number) {
        this.source = source;
        this.universe = source.universe(number);
    }

    @Override
    public void send(long now, byte[] nextLevels, int nextCount, byte @Nullable [] ranks, int nextSyncAddress) {
        if (ranks == null && nextSyncAddress == syncAddress) {
            universe.setLevels(nextLevels, 0, nextCount);
            return;
        }
        levels = nextLevels;
        count = nextCount;
        syncAddress = nextSyncAddress;
        if (ranks != null) {
            takeRanks(now, ranks);
        }
        source.update(change);
    }

    @Override
    public void end(boolean givenBack) {
        universe.stopLevels();
        priorities = new byte[0];
        perAddress = false;
        stopNanos = Long.MAX_VALUE;
        rememberedUntilNanos = 0;
    }

    @Override
    public boolean needsTicks() {
        return stopNanos != Long.MAX_VALUE;
    }

    @Override
    public void tick(long now) {
        if (now >= stopNanos) {
            universe.stopAddressPriorities();
            perAddress = false;
            stopNanos = Long.MAX_VALUE;
            rememberedUntilNanos = now + REMEMBERED_NANOS;
        }
    }

    private void takeRanks(long now, byte[] ranks) {
        boolean uniform = true;
        priority = 0;
        for (int slot = 0; slot < count; slot++) {
            uniform &= ranks[slot] == ranks[0];
            priority = Math.max(priority, (ranks[slot] & 0xFF) - 1);
        }
        if (!uniform && !perAddress && priorities.length > 0) {
            // Otherwise the new levels and packet priority, which travel ahead, would claim every slot for a moment.
            universe.sendNow(E131.START_CODE_PRIORITIES, priorities);
        }
        perAddress |= !uniform || now < rememberedUntilNanos;
        stopNanos = perAddress && uniform ? now + LAST_PRIORITIES_NANOS : Long.MAX_VALUE;
        priorities = priorities.length == count ? priorities : new byte[count];
        for (int slot = 0; slot < count; slot++) {
            int rank = ranks[slot] & 0xFF;
            priorities[slot] = (byte) (rank <= 1 ? rank : rank - 1);
        }
    }

    private void change() {
        universe.setPriority(priority);
        universe.setSyncAddress(syncAddress);
        if (perAddress) {
            universe.setAddressPriorities(priorities);
        }
        universe.setLevels(levels, 0, count);
    }
}
