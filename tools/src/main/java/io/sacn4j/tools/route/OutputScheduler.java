package io.sacn4j.tools.route;

import io.sacn4j.EventTimer;
import io.sacn4j.protocol.E131;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Decides when a changed output is sent: at once, unless it is over its frame rate or part of a sync release. Each output has
 * its own rate, so none waits for another's frame.
 */
final class OutputScheduler {
    /** Frames that come late and then early are not held up for it. */
    private static final int FRAMES_OF_JITTER = 2;

    /** How long a change to a synchronized input waits for its sync packet. One from an unsynchronized source gets none. */
    private static final long SYNC_WAIT_NANOS = 2_000_000;

    /** Outputs whose sampling ends together start this far apart, which a port of 100 Mbit can take. */
    private static final long START_SPACING_NANOS = 60_000;

    private static final long TICK_NANOS = 25_000_000;

    private final EventTimer timer;
    private final Consumer<Runnable> inOneFrame;
    private final long frameNanos;
    private final byte[] scratch = new byte[E131.SLOTS];
    private final Queue<RouteOutput> waiting = new PriorityQueue<>(Comparator.comparingLong(output -> output.dueNanos));
    private final List<RouteOutput> ticking = new ArrayList<>();
    private long tickNanos;
    private long lastStartNanos;

    // The outputs that leave together, and what they wait for.
    private final List<RouteOutput> release = new ArrayList<>();
    private final Runnable releaseSender = this::sendEachOfRelease;
    private long releaseAllowedNanos;
    private long releaseBegunNanos;
    private long releaseCompleteNanos;
    private long releaseSentNanos;
    private boolean artNetIsReleasing;

    OutputScheduler(EventTimer timer, Consumer<Runnable> inOneFrame, double frameRate) {
        this.timer = timer;
        this.inOneFrame = inOneFrame;
        // A little above the rate, or an input at exactly that rate would never catch up after a pause.
        this.frameNanos = (long) (1e9 / frameRate * 44 / 45);
    }

    void changed(long now, RouteOutput output) {
        if (output.queued || output.inRelease) {
            return;
        }
        if (allowedNanos(output) <= now) {
            sendAlone(now, output);
        } else {
            queue(now, output, allowedNanos(output));
        }
    }

    /** Notes a change that leaves with the others of its sync release. */
    void changedInRelease(long now, RouteOutput output) {
        if (release.isEmpty()) {
            releaseBegunNanos = now;
            releaseAllowedNanos = now;
            timer.runWithin(SYNC_WAIT_NANOS);
        }
        releaseCompleteNanos = Math.min(now + SYNC_WAIT_NANOS, releaseBegunNanos + frameNanos);
        if (!output.inRelease) {
            output.inRelease = true;
            release.add(output);
            releaseAllowedNanos = Math.max(releaseAllowedNanos, allowedNanos(output));
        }
    }

    /** Art-Net's frames come on another thread than the timer's, which must not send half of their release. */
    void setArtNetIsReleasing(boolean releasing) {
        artNetIsReleasing = releasing;
    }

    void releaseIsComplete(long now) {
        releaseCompleteNanos = now;
        sendReleaseIfDue(now);
    }

    /** Sends an output soon, after the first frames of all the inputs whose sampling has just ended. */
    void start(long now, RouteOutput output) {
        if (!output.queued) {
            lastStartNanos = Math.max(now, lastStartNanos + START_SPACING_NANOS);
            queue(now, output, lastStartNanos);
        }
    }

    /** Sends a change that is waiting, whatever the rate, since its input is about to go. */
    void hurry(long now, RouteOutput output) {
        if (output.inRelease && !artNetIsReleasing) {
            sendRelease(now);
        } else if (output.queued && !output.inRelease) {
            sendAlone(now, output);
        }
    }

    void hurryAll(long now) {
        List.copyOf(release).forEach(output -> hurry(now, output));
        waiting.forEach(output -> hurry(now, output));
    }

    /** The timer's task. */
    void run(long now) {
        while (!waiting.isEmpty() && waiting.element().dueNanos <= now) {
            RouteOutput output = waiting.remove();
            output.queued = false;
            if (!output.inRelease) {
                sendAlone(now, output);
            }
        }
        if (!waiting.isEmpty()) {
            timer.runWithin(waiting.element().dueNanos - now);
        }
        sendReleaseIfDue(now);
        if (!ticking.isEmpty() && now >= tickNanos) {
            tickNanos = now + Math.max(TICK_NANOS, frameNanos);
            inOneFrame.accept(() -> ticking.forEach(output -> output.tick(now, scratch)));
            ticking.forEach(output -> {
                output.writer.commit();
                output.ticking = output.needsTicks();
            });
            ticking.removeIf(output -> !output.ticking);
        }
        if (!ticking.isEmpty()) {
            timer.runWithin(tickNanos - now);
        }
    }

    private long allowedNanos(RouteOutput output) {
        return output.busyUntilNanos - FRAMES_OF_JITTER * frameNanos;
    }

    private void queue(long now, RouteOutput output, long dueNanos) {
        output.queued = true;
        output.dueNanos = dueNanos;
        waiting.add(output);
        timer.runWithin(dueNanos - now);
    }

    private void sendReleaseIfDue(long now) {
        if (!release.isEmpty() && !artNetIsReleasing) {
            long dueNanos = Math.max(releaseAllowedNanos, releaseCompleteNanos);
            if (dueNanos <= now) {
                sendRelease(now);
            } else {
                timer.runWithin(dueNanos - now);
            }
        }
    }

    private void sendRelease(long now) {
        releaseSentNanos = now;
        inOneFrame.accept(releaseSender);
        for (int i = 0; i < release.size(); i++) {
            release.get(i).inRelease = false;
            release.get(i).writer.commit();
        }
        release.clear();
    }

    private void sendEachOfRelease() {
        for (int i = 0; i < release.size(); i++) {
            send(releaseSentNanos, release.get(i));
        }
    }

    private void sendAlone(long now, RouteOutput output) {
        send(now, output);
        output.writer.commit();
    }

    private void send(long now, RouteOutput output) {
        if (output.send(now, scratch)) {
            output.busyUntilNanos = Math.max(output.busyUntilNanos, now) + frameNanos;
        }
        if (!output.ticking && output.needsTicks()) {
            output.ticking = true;
            ticking.add(output);
            timer.runWithin(tickNanos - now);
        }
    }
}
