package io.sacn4j.tools.route;

import io.sacn4j.EventTimer;
import io.sacn4j.tools.route.RouteOutput.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Decides when an output is sent: at once, unless it is over its frame rate or part of a <em>release</em>, a set of outputs that
 * leave together. Each output has its own rate, so none waits for another's frame.
 *
 * <p>A sync packet makes a release, and so does each <em>tick</em>, for the outputs that must be sent with time alone: those
 * that fade, and all of them at a steady rate. At a steady rate nothing leaves between ticks.
 */
final class OutputScheduler {
    /** Frames that come late and then early are not held up for it. */
    private static final int FRAMES_OF_JITTER = 2;

    /** How long a change to a synchronized input waits for its sync packet. One from an unsynchronized source gets none. */
    private static final long SYNC_WAIT_NANOS = 2_000_000;

    /** Outputs that start together start this far apart, which a port of 100 Mbit can take. */
    private static final long START_SPACING_NANOS = 60_000;

    private static final long FADE_STEP_NANOS = 25_000_000;
    private static final long NEVER = Long.MAX_VALUE;

    private final EventTimer timer;
    private final boolean steady;
    private final long frameNanos;
    private final OutputMerge.Scratch scratch = new OutputMerge.Scratch();
    private final Queue<RouteOutput> waiting = new PriorityQueue<>(Comparator.comparingLong(output -> output.dueNanos));
    private long lastStartNanos;

    private final List<RouteOutput> ticking = new ArrayList<>();
    private final long tickPeriodNanos;
    private long tickNanos;
    private boolean tickingIsSorted;

    // The release, and what it waits for: the rate of its outputs, and the end of the input frame that is being taken.
    private final List<RouteOutput> release = new ArrayList<>();
    private long releaseAllowedNanos;
    private long inputBegunNanos = NEVER;
    private long inputCompleteNanos;
    private boolean artNetIsReleasing;

    OutputScheduler(EventTimer timer, RouterSettings settings) {
        this.timer = timer;
        this.steady = settings.steady;
        long periodNanos = settings.source.framePeriod().toNanos();
        // A little above the rate, or an input at exactly that rate would never catch up after a pause.
        this.frameNanos = periodNanos * 44 / 45;
        this.tickPeriodNanos = steady ? periodNanos : Math.max(FADE_STEP_NANOS, frameNanos);
    }

    /** Sends an output that has changed, or for which a frame has arrived. */
    void offer(long now, RouteOutput output) {
        if (steady) {
            keepTicking(now, output);
        } else if (!output.queued && !output.inRelease) {
            if (allowedNanos(output) <= now) {
                sendAlone(now, output);
            } else if (output.stale) {
                queue(now, output, allowedNanos(output));
            }
        }
    }

    /** Notes a change that leaves with the others of its sync release. */
    void offerInRelease(long now, RouteOutput output) {
        if (inputBegunNanos == NEVER) {
            inputBegunNanos = now;
            timer.runWithin(SYNC_WAIT_NANOS);
        }
        inputCompleteNanos = Math.min(now + SYNC_WAIT_NANOS, inputBegunNanos + frameNanos);
        if (steady) {
            keepTicking(now, output);
        } else {
            join(output);
        }
    }

    /** Completes a release with the outputs of the inputs that it brought a frame for, changed or not. */
    void completeRelease(long now, List<RouteInput> arrived) {
        boolean hasChange = !release.isEmpty();
        for (int i = 0; !steady && i < arrived.size(); i++) {
            for (RouteOutput output : arrived.get(i).outputs) {
                if (hasChange || mayRepeat(now, output)) {
                    output.arrived = true;
                    join(output);
                }
            }
        }
        inputBegunNanos = NEVER;
        inputCompleteNanos = now;
        sendReleaseIfDue(now);
    }

    /** Art-Net's frames may come on another thread than the timer's, which must not send half of their release. */
    void setArtNetIsReleasing(boolean releasing) {
        artNetIsReleasing = releasing;
    }

    /** Like {@link #offer}, for one of many outputs that start at the same moment. */
    void start(long now, RouteOutput output) {
        if (steady || output.state != State.SILENT) {
            offer(now, output);
        } else if (!output.queued) {
            lastStartNanos = Math.max(now, lastStartNanos + START_SPACING_NANOS);
            queue(now, output, lastStartNanos);
        }
    }

    /** Sends a change that is waiting, whatever the rate, since its input or the output itself is about to go. */
    void hurry(long now, RouteOutput output) {
        if (output.stale && !output.inRelease) {
            sendAlone(now, output);
        } else if (output.stale && !artNetIsReleasing) {
            sendRelease(now);
        }
    }

    void hurryAll(long now) {
        if (ticking.stream().anyMatch(output -> output.stale)) {
            tick(now);
        }
        if (!artNetIsReleasing) {
            sendRelease(now);
        }
        List.copyOf(waiting).forEach(output -> hurry(now, output));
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
    }

    private long allowedNanos(RouteOutput output) {
        return output.busyUntilNanos - FRAMES_OF_JITTER * frameNanos;
    }

    /** An unchanged frame must leave room for a change, so that a backup desk's frames never delay the main one's. */
    private boolean mayRepeat(long now, RouteOutput output) {
        return allowedNanos(output) + frameNanos <= now;
    }

    private void queue(long now, RouteOutput output, long dueNanos) {
        output.queued = true;
        output.dueNanos = dueNanos;
        waiting.add(output);
        timer.runWithin(dueNanos - now);
    }

    private void join(RouteOutput output) {
        if (!output.inRelease) {
            output.inRelease = true;
            release.add(output);
            releaseAllowedNanos = Math.max(releaseAllowedNanos, allowedNanos(output));
        }
    }

    private void keepTicking(long now, RouteOutput output) {
        if (!output.ticking) {
            if (ticking.isEmpty()) {
                tickNanos = Math.max(tickNanos, steady ? now : now + tickPeriodNanos);
                timer.runWithin(tickNanos - now);
            }
            output.ticking = true;
            ticking.add(output);
            tickingIsSorted = false;
        }
    }

    private boolean needsTicks(RouteOutput output) {
        return isSentAtTicks(output) || (output.state != State.SILENT && output.writer.needsTicks());
    }

    private boolean isSentAtTicks(RouteOutput output) {
        return steady ? output.state != State.SILENT || output.stale : output.state == State.FADING;
    }

    private void sendReleaseIfDue(long now) {
        if (artNetIsReleasing) {
            return;
        }
        if (!ticking.isEmpty() && Math.max(tickNanos, inputCompleteNanos) <= now) {
            // Deadlines are absolute, so the rate does not drift, but a stall is not caught up on.
            tickNanos = (now - tickNanos < tickPeriodNanos ? tickNanos : now) + tickPeriodNanos;
            tick(now);
        }
        if (!release.isEmpty()) {
            long dueNanos = Math.max(releaseAllowedNanos, inputCompleteNanos);
            if (dueNanos <= now) {
                sendRelease(now);
            } else {
                timer.runWithin(dueNanos - now);
            }
        }
        if (!ticking.isEmpty()) {
            timer.runWithin(Math.max(tickNanos, inputCompleteNanos) - now);
        }
    }

    private void tick(long now) {
        if (!tickingIsSorted) {
            // Some pixel nodes take their last universe for the end of a frame.
            ticking.sort(Comparator.comparingInt(output -> output.universe));
            tickingIsSorted = true;
        }
        int kept = 0;
        for (int i = 0; i < ticking.size(); i++) {
            RouteOutput output = ticking.get(i);
            output.ticking = needsTicks(output);
            if (output.ticking) {
                ticking.set(kept++, output);
                output.writer.tick(now);
            }
            if (isSentAtTicks(output)) {
                output.arrived = true;
                join(output);
            }
        }
        while (ticking.size() > kept) {
            ticking.remove(ticking.size() - 1);
        }
        if (steady) {
            sendRelease(now);
        }
    }

    private void sendRelease(long now) {
        for (int i = 0; i < release.size(); i++) {
            send(now, release.get(i), release.get(i).arrived);
        }
        for (int i = 0; i < release.size(); i++) {
            release.get(i).inRelease = false;
            release.get(i).writer.commit();
        }
        release.clear();
        releaseAllowedNanos = 0;
        inputBegunNanos = NEVER;
    }

    private void sendAlone(long now, RouteOutput output) {
        send(now, output, output.arrived && mayRepeat(now, output));
        output.writer.commit();
    }

    private void send(long now, RouteOutput output, boolean evenUnchanged) {
        if (output.send(now, evenUnchanged, scratch)) {
            output.busyUntilNanos = Math.max(output.busyUntilNanos, now) + frameNanos;
        }
        if (needsTicks(output)) {
            keepTicking(now, output);
        }
    }
}
