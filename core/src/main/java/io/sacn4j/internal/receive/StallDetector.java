package io.sacn4j.internal.receive;

import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.protocol.time.ListeningClock;

/**
 * Notices when the socket went unread, whatever the cause, and tells the listening clock. The event thread takes every
 * time that it gives the state machine from {@link #now()}, so no stall comes between them unnoticed.
 */
final class StallDetector {
    /** The longest wait in the poller while timers run. A process that is suspended in a wait is noticed by overrunning it. */
    static final long LONGEST_WAIT_NANOS = 200_000_000;

    private static final long SHORTEST_STALL_NANOS = 50_000_000;

    /** How long timers wait for the socket to be emptied. After that the receiver counts as deaf, and they run. */
    private static final long LONGEST_CATCHING_UP_NANOS = 250_000_000;

    private static final long NOT_BEHIND = Long.MAX_VALUE;

    private final EngineServices services;
    private final ReceiveSocket socket;
    private final ListeningClock clock;

    /** When the socket was last empty or watched, or a stall was last noticed. */
    private long watchedNanos;

    private long behindSinceNanos = NOT_BEHIND;
    private long overflowCheckedNanos;
    private long waitStartNanos;
    private long waitNanos;
    private long wokenNanos;
    private boolean waiting;
    private boolean stalledInReading;

    StallDetector(EngineServices services, ListeningClock clock) {
        this.services = services;
        this.socket = services.network().receiveSocket();
        this.clock = clock;
    }

    /**
     * Starts a turn of the event thread.
     *
     * @param timersRun whether anything could be concluded from the time since the last
     */
    void startTurn(boolean timersRun) {
        if (services.network().isDriven()) {
            // Such a network runs the engine whenever there is work, so time between turns is not a stall.
            watchedNanos = Math.max(watchedNanos, services.time().now() - socket.takeStalledNanos());
        } else if (!timersRun) {
            watchedNanos = services.time().now();
        }
    }

    long now() {
        long now = services.time().now();
        if (waiting) {
            waiting = false;
            watchedNanos += Math.min(now - waitStartNanos, waitNanos);
            wokenNanos = now;
        }
        if (now - watchedNanos >= SHORTEST_STALL_NANOS) {
            fallBehind(now);
            stalledInReading = true;
        }
        return now;
    }

    /** Tells whether what waits in the socket must be read before anything is concluded. */
    boolean isBehind() {
        return behindSinceNanos != NOT_BEHIND;
    }

    /** Tells whether the clock has not been read since {@link #startReading}. */
    boolean isWaiting() {
        return waiting;
    }

    /** Returns when the reading's wait ended. */
    long wokenNanos() {
        return wokenNanos;
    }

    void startReading(long now, long timeoutNanos) {
        waiting = true;
        waitStartNanos = now;
        waitNanos = timeoutNanos;
        stalledInReading = false;
    }

    /**
     * Ends a reading of the socket.
     *
     * @param now the latest result of {@link #now()}
     * @return the time up to which timers may run, or -1 if they must wait
     */
    long endReading(long now, long deadlineNanos) {
        if (socket.hasMore() || stalledInReading) {
            fallBehind(now);
            if (now - behindSinceNanos < LONGEST_CATCHING_UP_NANOS) {
                return -1;
            }
            clock.giveUpCatchingUp(now);
            return now;
        }
        if (isBehind() || deadlineNanos <= waitStartNanos || now - overflowCheckedNanos >= SHORTEST_STALL_NANOS) {
            clock.caughtUp(now, socket.takeOverflow(isBehind()));
            overflowCheckedNanos = now;
        }
        behindSinceNanos = NOT_BEHIND;
        watchedNanos = wokenNanos;
        // Only what arrived before the reading began is sure to have been read.
        return waitStartNanos;
    }

    private void fallBehind(long now) {
        clock.stalled(watchedNanos, now);
        watchedNanos = now;
        behindSinceNanos = Math.min(behindSinceNanos, now);
    }
}
