package io.sacn4j.simulation;

import static io.sacn4j.simulation.Model.TIMEOUT;

import io.sacn4j.protocol.Frame;
import io.sacn4j.simulation.Tally.Count;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Four promises about the output. They do not use the model, so they also catch a mistake that it shares. */
final class Invariants {
    private static final long NEVER = -TIMEOUT;

    private static final class Watch {
        /** For each desk, slot and level, whether it was ever sent as live data. */
        final BitSet sent = new BitSet();

        final long[] heardNanos = new long[Desk.MOST];
        long mainTerminatedNanos = NEVER;

        /** The earliest moment at which the main desk may have been lost, since it was last shown alive. */
        long mainLostNanos = NEVER;

        boolean mainWasShown;

        /** The first level of the wall's latest frame to arrive, which numbers the frame; -1 for none. */
        int arrivedFrame = -1;
    }

    private final Map<Integer, Watch> watches = new HashMap<>();
    private final Transcript output;
    private final Tally tally;
    private long samplingNanos;
    private long wallSyncNanos = NEVER;
    private boolean inSyncPacket;

    Invariants(Transcript output, long samplingNanos, Tally tally) {
        this.output = output;
        this.samplingNanos = samplingNanos == 0 ? 0 : Long.MAX_VALUE;
        this.tally = tally;
    }

    void samplingEnded(long now) {
        samplingNanos = now;
    }

    void sent(Message message) {
        if (message.type == Message.Type.DATA
                && message.startCode() == 0
                && !message.isPreview()
                && !message.isTerminated()) {
            BitSet sent = watch(message.universe()).sent;
            for (int slot = 0; slot < message.slotCount(); slot++) {
                sent.set(bit(message.desk(), slot, message.slot(slot)));
            }
        }
    }

    void delivered(long now, Message message) {
        inSyncPacket = message.type == Message.Type.SYNC;
        if (message.type == Message.Type.DATA && message.desk() == Desk.MAIN && message.isTerminated()) {
            Watch watch = watch(message.universe());
            noteSilenceOfMain(now, watch);
            watch.mainTerminatedNanos = now;
            watch.mainLostNanos = watch.mainLostNanos == NEVER ? now : watch.mainLostNanos;
        }
    }

    void levelsAccepted(long now, int universe, int desk, int firstLevel) {
        Watch watch = watch(universe);
        noteSilenceOfMain(now, watch);
        watch.heardNanos[desk] = now;
        watch.arrivedFrame = firstLevel;
    }

    void lost(int universe, int desk) {
        if (desk == Desk.WALL) {
            wallSyncNanos = NEVER;
            watch(universe).arrivedFrame = -1;
        }
    }

    void frame(long now, Frame frame, Look look) {
        Watch watch = watch(frame.universe());
        requireEveryLevelWasSent(watch, look);
        if (Desk.WALL_UNIVERSES.contains(frame.universe())) {
            require(
                    inSyncPacket || look.owners[0] < 0 || now <= samplingNanos || now - wallSyncNanos >= TIMEOUT,
                    "torn: the wall changed between sync packets");
        } else {
            List<Integer> merged = frame.sources().stream().map(Desk::numberOf).toList();
            requireNoFlash(now, watch, look, merged);
        }
    }

    /** 3. While sync packets come, the wall changes only at one, and then to the latest frame on every universe. */
    void synced(long now, int address) {
        if (address != Desk.WALL_SYNC) {
            return;
        }
        wallSyncNanos = now;
        for (int universe : Desk.WALL_UNIVERSES) {
            int arrived = watch(universe).arrivedFrame;
            if (arrived >= 0 && now > samplingNanos) {
                Look shown = output.shown(universe);
                require(shown != null && shown.levels[0] == arrived, "torn: a sync packet left a universe behind");
                tally.add(Count.SYNC_RELEASES_CHECKED);
            }
        }
    }

    /** 3, end to end. On a healthy network the wall's universes show one frame, even when half the next has come. */
    void requireWallIsWhole() {
        int left = Desk.WALL_UNIVERSES.get(0);
        int right = Desk.WALL_UNIVERSES.get(1);
        if (watch(left).arrivedFrame >= 0 && watch(right).arrivedFrame >= 0) {
            require(
                    output.shown(left).levels[0] == output.shown(right).levels[0],
                    "torn: the wall shows two frames on a healthy network");
            if (watch(left).arrivedFrame != watch(right).arrivedFrame) {
                tally.add(Count.HALF_ARRIVED_FRAMES_CHECKED);
            }
        }
    }

    /** 4. Once the network has been healthy for a while, the output is the merge of what the desks were told to send. */
    void requireConverged(int universe, Look wanted) {
        Look shown = output.shown(universe);
        if (shown == null
                || !Arrays.equals(shown.levels, wanted.levels)
                || !Arrays.equals(shown.priorities, wanted.priorities)) {
            throw new AssertionError("not converged: universe " + universe + " shows " + shown + ", not " + wanted);
        }
        tally.add(Count.CONVERGED_UNIVERSES);
    }

    /** 1. A slot's owner has sent its level, in that slot of that universe, as live levels. An unowned slot is 0. */
    private void requireEveryLevelWasSent(Watch watch, Look look) {
        for (int slot = 0; slot < Look.SLOTS; slot++) {
            int owner = look.owners[slot];
            require(
                    owner < 0 ? look.levels[slot] == 0 : watch.sent.get(bit(owner, slot, look.levels[slot])),
                    "invented: a level that its owner never sent");
            tally.add(Count.LEVELS_TRACED);
        }
    }

    /**
     * 2. The main desk offers every slot at one priority. Once it is in the merge, a slot goes to a lower priority only
     * after it has terminated or been silent for 2.5 s, and only to a desk whose levels have arrived since then.
     */
    private void requireNoFlash(long now, Watch watch, Look look, List<Integer> merged) {
        noteSilenceOfMain(now, watch);
        if (merged.contains(Desk.MAIN)) {
            long heard = watch.heardNanos[Desk.MAIN];
            watch.mainWasShown = true;
            if (heard > watch.mainTerminatedNanos && now - heard < TIMEOUT) {
                watch.mainLostNanos = NEVER;
            }
            if (merged.stream().anyMatch(desk -> Arrays.stream(look.owners).noneMatch(owner -> owner == desk))) {
                tally.add(Count.FRAMES_WITH_BACKUP_HIDDEN);
            }
        }
        boolean handedOver = false;
        for (int slot = 0; slot < Look.SLOTS && watch.mainWasShown; slot++) {
            if (look.priorities[slot] < Desk.MAIN_PRIORITY) {
                require(watch.mainLostNanos != NEVER, "flash: a lower priority while the main desk is live");
                require(
                        look.owners[slot] < 0 || watch.heardNanos[look.owners[slot]] >= watch.mainLostNanos,
                        "flash: a backup that has not been heard since the main desk was lost");
                handedOver = true;
            }
        }
        if (handedOver) {
            watch.mainWasShown = false;
            tally.add(Count.HANDOVERS_FROM_MAIN);
        }
    }

    private static void noteSilenceOfMain(long now, Watch watch) {
        if (watch.mainLostNanos == NEVER && now - watch.heardNanos[Desk.MAIN] >= TIMEOUT) {
            watch.mainLostNanos = watch.heardNanos[Desk.MAIN] + TIMEOUT;
        }
    }

    private Watch watch(int universe) {
        return watches.computeIfAbsent(universe, first -> new Watch());
    }

    private static int bit(int desk, int slot, int level) {
        return (desk * Look.SLOTS + slot) * 256 + level;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
