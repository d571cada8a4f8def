package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.Sequence;
import io.sacn4j.tools.doctor.Rig.Desk;
import io.sacn4j.tools.words.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** A healthy sender with a random mix of the ways in which real ones count. */
final class HabitualSender {
    private static final int FRAMES = 400;
    private static final int[] INTERVALS = {23, 25, 33, 50, 100};
    private static final int[] ROUND_SIZES = {2, 3, 4, 8, 16, 32, 64, 85, 127, 128, 129, 170, 200, 255, 256, 257, 300};

    private final Random random;
    private final Random network;
    private final double lossChance;
    private final Rig rig = new Rig();
    private final Desk desk = rig.desk("Desk");

    private final int lowest;
    private final int cycle;
    private final boolean sharesCounter;
    private final int universes;
    private final int firstHeard;
    private final int heard;
    private final int interval;
    private final int jitter;
    private final int syncEvery;
    private final int prioritiesEvery;
    private final int idleUniverses;
    private final int terminationFrame;
    private final boolean terminationIsHeard;
    private final boolean terminationIsSpread;
    private final boolean fades;
    private final int[] counters;
    private final int[] lastHeard;
    private boolean receiversDropSome;

    HabitualSender(int seed, double lossChance) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.network = new Random(~seed);
        this.lossChance = lossChance;
        int wrap = random.nextInt(4);
        lowest = wrap == 0 ? 1 : 0;
        cycle = wrap <= 1 ? 255 : 256;
        sharesCounter = random.nextInt(4) > 0;
        universes = switch (random.nextInt(3)) {
            case 0 -> 1 + random.nextInt(6);
            case 1 -> ROUND_SIZES[random.nextInt(ROUND_SIZES.length)];
            default -> 1 + random.nextInt(600);
        };
        heard = 1 + random.nextInt(Math.min(universes, 4));
        firstHeard = 1 + random.nextInt(universes - heard + 1);
        interval = INTERVALS[random.nextInt(INTERVALS.length)];
        jitter = 1 + random.nextInt(2) * interval / 8;
        syncEvery = random.nextInt(3) == 0 ? 1 : 0;
        prioritiesEvery = random.nextInt(3) > 0 ? 0 : random.nextInt(4) == 0 ? 1 : 800 / interval;
        idleUniverses = random.nextInt(4) == 0 ? 1 + random.nextInt(5) : 0;
        terminationFrame = random.nextBoolean() ? 1 + random.nextInt(FRAMES - 10) : -10;
        terminationIsHeard = random.nextBoolean();
        terminationIsSpread = random.nextBoolean();
        fades = random.nextBoolean();
        counters = random.ints(universes + 2L, 0, 255).toArray();
        lastHeard = new int[universes + 2];
        Arrays.fill(lastHeard, Sequence.NONE);
    }

    /** Returns the doctor's findings on what is heard of it. */
    List<Finding> diagnose() {
        rig.end = FRAMES * interval;
        for (int frame = 0; frame < FRAMES; frame++) {
            sendFrame(frame, frame * interval + random.nextInt(jitter));
        }
        return rig.examine().findings();
    }

    /** Tells whether a step of its counter is one that E1.31 6.7.2 has receivers drop, which is no harmless habit. */
    boolean isDroppedByReceivers() {
        return receiversDropSome;
    }

    private void sendFrame(int frame, int millis) {
        desk.sync = syncEvery * 900;
        desk.slots = new byte[] {(byte) (fades ? frame : 9), (byte) (fades ? frame >> 8 : 9)};
        for (int universe = 1; universe <= universes; universe++) {
            send(universe, millis);
        }
        int sinceTermination = frame - terminationFrame;
        int terminations = terminationIsSpread
                ? (sinceTermination >= 0 && sinceTermination < 3 ? 1 : 0)
                : sinceTermination == 0 ? 3 : 0;
        for (int i = 0; i < terminations; i++) {
            terminateElsewhere(millis);
        }
        if (prioritiesEvery > 0 && frame % prioritiesEvery == 0) {
            desk.with(d -> d.startCode = 0xDD).with(d -> d.slots = new byte[] {100, 100});
            for (int universe = 1; universe <= universes; universe++) {
                send(universe, millis);
            }
            desk.startCode = 0;
        }
        for (int idle = 0; idle < idleUniverses; idle++) {
            if (frame % (1000 / interval) == 2 * idle) {
                next(universes + 1);
            }
        }
        if (syncEvery > 0) {
            int number = next(0);
            if (arrives(0, number)) {
                desk.sync(millis, 900, number);
            }
        }
    }

    private void send(int universe, int millis) {
        int number = next(universe);
        if (universe >= firstHeard && universe < firstHeard + heard && arrives(universe, number)) {
            desk.with(d -> d.universe = universe).send(millis, number);
        }
    }

    private void terminateElsewhere(int millis) {
        int number = next(firstHeard);
        if (terminationIsHeard) {
            desk.with(d -> d.universe = firstHeard).with(d -> d.options = Layout.TERMINATED);
            desk.with(d -> d.to = Rig.address("10.0.0.99")).send(millis, number);
            desk.with(d -> d.to = null).with(d -> d.options = 0);
        }
    }

    private boolean arrives(int stream, int number) {
        receiversDropSome |= (Sequence.judge(lastHeard[stream], number) != Sequence.Verdict.NEXT);
        lastHeard[stream] = number;
        return network.nextDouble() >= lossChance;
    }

    private int next(int stream) {
        return lowest + counters[sharesCounter ? 0 : stream]++ % cycle;
    }

    @Override
    public String toString() {
        return Words.format(
                "%d numbers from %d, shared %b, %d of %d universes and %d idle, every %d+%d ms, sync %d, 0xDD %d, termination at %d (heard %b, spread %b), fades %b, dropped %b",
                cycle,
                lowest,
                sharesCounter,
                heard,
                universes,
                idleUniverses,
                interval,
                jitter,
                syncEvery,
                prioritiesEvery,
                terminationFrame,
                terminationIsHeard,
                terminationIsSpread,
                fades,
                receiversDropSome);
    }
}
