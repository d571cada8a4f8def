package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.event.Blindness;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The CIDs that follow one another under one name and address on one universe: the runs of a program that makes a new
 * CID at each start. A CID that is heard again after a later one has begun belongs to a program of its own.
 */
public final class RunSeries {
    /** One restart is no habit. */
    private static final int LEAST_ABANDONED = 2;

    private static final int MAX_UNDECIDED = 256;

    /** The time of one CID. */
    static final class Run {
        private final RunSeries series;
        private final Device device;
        private long lastNanos;
        private boolean terminated;
        private boolean counted;
        private boolean concurrent;

        private Run(RunSeries series, Device device) {
            this.series = series;
            this.device = device;
            this.lastNanos = device.firstNanos;
        }

        /** Takes one of its data packets. */
        void heard(int universe, boolean terminates, long nowNanos) {
            if (counted) {
                series.count(this, -1);
            }
            concurrent |= series.latest != this && !terminates;
            terminated = terminates;
            lastNanos = nowNanos;
            if (!concurrent) {
                series.lastNanos = nowNanos;
                if (series.hasSeveral) {
                    series.universes.set(universe);
                }
            }
        }

        /** Returns the device that stands for all the runs, or null if this is not known to be one of several. */
        @Nullable
        Device firstOfSeries() {
            return concurrent || !series.isRerun() ? null : series.first;
        }
    }

    /** The universes of all the runs, once there are several. */
    public final BitSet universes = new BitSet(0);

    public long lastNanos;

    private final ArrayDeque<Run> undecided = new ArrayDeque<>(2);
    private final Blindness blindness;
    private @Nullable Device first;
    private @Nullable Run latest;
    private boolean hasSeveral;
    private long superseded;
    private long abandoned;

    RunSeries(Blindness blindness) {
        this.blindness = blindness;
    }

    /** Takes a device that is new on the universe. */
    Run begin(Device device, long nowNanos) {
        if (latest != null && latest.device.equals(device)) {
            return latest;
        }
        if (latest != null) {
            undecided.add(latest);
            hasSeveral = true;
        }
        Run run = new Run(this, device);
        latest = run;
        settle(nowNanos);
        return run;
    }

    /** Counts the runs that have been silent for longer than a live source is. */
    public void settle(long nowNanos) {
        while (!undecided.isEmpty()) {
            Run run = undecided.getFirst();
            if (!run.concurrent) {
                if (nowNanos - run.lastNanos <= Thresholds.SLOW_KEEP_ALIVE && undecided.size() <= MAX_UNDECIDED) {
                    return;
                }
                // Its termination may have come while the doctor could not see.
                run.terminated |= blindness.mayHaveLost(
                        run.lastNanos, run.lastNanos + Thresholds.SLOW_KEEP_ALIVE, Blindness.ANY_INTERFACE);
                count(run, 1);
            }
            undecided.removeFirst();
        }
    }

    /** Tells whether CIDs keep being left behind. Runs that terminate leave nothing behind in a receiver. */
    public boolean isRerun() {
        return abandoned >= LEAST_ABANDONED && first != null;
    }

    /** Returns the earliest run of a series that {@link #isRerun}. */
    public Device first() {
        return Objects.requireNonNull(first);
    }

    /** Returns the number of CIDs, the latest included. */
    public long runs() {
        return superseded + undecided.stream().filter(run -> !run.concurrent).count() + 1;
    }

    private void count(Run run, int change) {
        run.counted = change > 0;
        superseded += change;
        abandoned += run.terminated ? 0 : change;
        if (run.counted && first == null) {
            first = run.device;
        } else if (!run.counted && run.device.equals(first)) {
            first = null;
        }
    }
}
