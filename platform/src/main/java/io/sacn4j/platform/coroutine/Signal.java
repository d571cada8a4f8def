package io.sacn4j.platform.coroutine;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A one-shot notification, made by {@link Scheduler#newSignal()}. Only the coroutine that made it can wait for it; any
 * coroutine or thread can raise or check it. Once its creator has ended it reads as raised.
 *
 * <p>A signal needs no clean-up. The scheduler refers to one only while a wait or a {@link #raiseAfter} is pending.
 */
public final class Signal {
    private final CoroutineSwitcher switcher;
    private final CoroutineRecord owner;
    private volatile boolean raised;
    private ScheduledActions.@Nullable Timer timer;
    private @Nullable Wait wait;

    Signal(CoroutineSwitcher switcher, CoroutineRecord owner) {
        this.switcher = switcher;
        this.owner = owner;
    }

    /**
     * Raises the signal. The caller keeps its turn; a creator that was waiting continues later.
     *
     * @return false if it already read as raised, which is not an error
     */
    public boolean raise() {
        try (SchedulerLock held = switcher.lock.enter()) {
            if (isRaised()) {
                return false;
            }
            raised = true;
            cancelTimer();
            if (wait != null && --wait.missing == 0) {
                switcher.wake(owner);
            }
            return true;
        }
    }

    /** Raises the signal after a delay on the scheduler's clock. Of several delays, the first to end counts. */
    public void raiseAfter(Duration delay) {
        try (SchedulerLock held = switcher.lock.enter()) {
            long deadline = switcher.timers.after(delay);
            if (!isRaised() && deadline < (timer == null ? ScheduledActions.NEVER : timer.deadline())) {
                cancelTimer();
                timer = switcher.timers.add(deadline, this::raise);
                owner.delayedSignals.add(this);
                switcher.idleWait.nudge();
            }
        }
    }

    /** Returns whether it has been raised or its creator has ended. */
    public boolean isRaised() {
        return raised || owner.isDone();
    }

    /**
     * Suspends the creator until the signal is raised. Returns without a switch if it already is, or if the caller is
     * another coroutine.
     *
     * @throws IllegalStateException if the caller is not a coroutine of the same scheduler
     */
    public void await() {
        try (SchedulerLock held = switcher.lock.enter()) {
            awaitSeveral(switcher, switcher.requireCaller("await()"), List.of(this), true);
        }
    }

    static void awaitSeveral(CoroutineSwitcher switcher, CoroutineRecord self, List<Signal> signals, boolean all) {
        List<Signal> own = signals.stream()
                .filter(signal -> signal.owner == self)
                .distinct()
                .toList();
        int unraised = (int) own.stream().filter(signal -> !signal.raised).count();
        int needed = all ? own.size() : Math.min(1, own.size());
        Wait wait = new Wait(needed - (own.size() - unraised));
        own.forEach(signal -> signal.wait = wait);
        try {
            String what = unraised == 1 ? "a signal" : (all ? "all of " : "any of ") + unraised + " signals";
            switcher.await(self, what, ScheduledActions.NEVER, () -> wait.missing <= 0);
        } finally {
            own.forEach(signal -> signal.wait = null);
        }
    }

    void cancelTimer() {
        if (timer != null) {
            switcher.timers.cancel(timer);
            owner.delayedSignals.remove(this);
            timer = null;
        }
    }

    /** Counts down the raises that a wait still needs. */
    private static final class Wait {
        int missing;

        Wait(int missing) {
            this.missing = missing;
        }
    }
}
