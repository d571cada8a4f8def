package io.sacn4j.tools.replay;

import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.stream.StreamId;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Player}: its passes, one after the other on one timeline. */
final class PlayerRun implements Closeable {
    private static final long TICK_NANOS = 50_000_000;
    private static final long SPARE_NANOS = 2_000_000;

    private final Path file;
    private final PlayerSettings settings;
    private final PassPlan plan;
    private final PlayerSources playerSources;
    private final LiveStreams streams;
    private final PlayerClock playerClock;
    private final Consumer<Player.Progress> progress;
    private @Nullable ValidPackets upcoming;
    private boolean started;
    private boolean over;
    private long pass;
    private long played;
    private long tickNanos;

    /** The capture's time that all earlier passes took. */
    private long earlierNanos;

    PlayerRun(
            Path file,
            PlayerSettings settings,
            PassPlan plan,
            PlayerSources playerSources,
            PlayerClock playerClock,
            Consumer<Player.Progress> progress) {
        this.file = file;
        this.settings = settings;
        this.plan = plan;
        this.playerSources = playerSources;
        this.streams = new LiveStreams(playerSources, settings.speed);
        this.playerClock = playerClock;
        this.progress = progress;
    }

    void run() throws IOException, InterruptedException {
        while (pass < settings.passes && !over && !playerClock.isStopped()) {
            pass++;
            try (ValidPackets packets = upcoming != null ? upcoming : new ValidPackets(file, settings)) {
                upcoming = pass < settings.passes ? new ValidPackets(file, settings) : null;
                finishWinding(packets);
                playPass(packets, pass < settings.passes);
            }
        }
        playerSources.flush();
    }

    @Override
    public void close() throws IOException {
        if (upcoming != null) {
            upcoming.close();
        }
    }

    private void finishWinding(ValidPackets packets) throws IOException {
        long heldNanos = playerClock.now();
        while (!playerClock.isStopped() && packets.wind(plan.beginNanos)) {
            if (playerClock.now() - heldNanos > TICK_NANOS) {
                heldNanos = playerClock.now();
                streams.hold(heldNanos);
                playerSources.flush();
            }
        }
    }

    private void play(Packet packet) {
        streams.play(packet, started ? playerClock.now() : 0);
        if (!started) {
            // Time counts from here, or winding and the slow first send would bunch the opening frames.
            started = true;
            playerSources.flush();
            playerClock.restart();
        }
    }

    private void playPass(ValidPackets packets, boolean anotherFollows) throws IOException, InterruptedException {
        if (!await(0)) {
            return;
        }
        if (pass > 1) {
            streams.rewind(plan, playerClock.now());
        }
        for (Packet packet : pass > 1 ? plan.reopening() : anotherFollows ? plan.loopOpening() : plan.standing()) {
            if (plan.plays(packet)) {
                play(packet);
            }
        }
        if (pass > 1) {
            streams.terminateAllBut(plan::runsAtStart);
        }

        long endNanos = anotherFollows ? plan.seamNanos : plan.finishNanos;
        long previousNanos = plan.beginNanos;
        long offsetNanos = 0;
        for (; packets.isAtPacket() && packets.nanos() <= endNanos; packets.next()) {
            Packet packet = packets.packet();
            long nanos = packets.nanos();
            if (plan.plays(packet)) {
                offsetNanos += Math.min(nanos - previousNanos, settings.maxGapNanos);
                previousNanos = nanos;
                if (!await(offsetNanos)) {
                    return;
                }
                if (!(anotherFollows && packet.isTerminated() && plan.endsAtSeam(StreamId.of(packet), nanos))) {
                    play(packet.copy());
                    played++;
                }
            }
        }
        offsetNanos += Math.min(endNanos - previousNanos, settings.maxGapNanos);
        await(offsetNanos);
        report();
        earlierNanos += offsetNanos;
    }

    /** Waits for a moment of this pass, and does the chores meanwhile; false if the player was stopped. */
    private boolean await(long offsetNanos) throws IOException, InterruptedException {
        long deadlineNanos = Math.min(onTimeline(offsetNanos), settings.durationNanos);
        while (!playerClock.isStopped()) {
            long now = Math.min(playerClock.arrive(deadlineNanos), deadlineNanos);
            if (now >= tickNanos) {
                streams.tend(now);
                tickNanos = now + TICK_NANOS;
                report();
            }
            if (now == settings.durationNanos) {
                over = true;
                break;
            }
            if (now == deadlineNanos) {
                return true;
            }
            playerSources.flush();
            long waitNanos = Math.min(deadlineNanos, tickNanos) - playerClock.now();
            if (waitNanos > 0 && (waitNanos < SPARE_NANOS || upcoming == null || !upcoming.wind(plan.beginNanos))) {
                playerClock.sleep(waitNanos);
            }
        }
        report();
        return false;
    }

    /** Each deadline is worked out from the very start, so that rounding cannot add up. */
    private long onTimeline(long offsetNanos) {
        return (long) ((earlierNanos + offsetNanos) / settings.speed);
    }

    private void report() {
        progress.accept(new Player.Progress(
                pass,
                Duration.ofNanos(Math.max(0, playerClock.now() - onTimeline(0))),
                played,
                Duration.ofNanos(playerClock.stalledNanos)));
    }
}
