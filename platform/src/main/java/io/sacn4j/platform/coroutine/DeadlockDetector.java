package io.sacn4j.platform.coroutine;

import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds and words deadlocks. */
final class DeadlockDetector {
    private static final int MAX_LISTED = 10;
    private static final Set<String> OWN_FRAMES = Stream.of(
                    CoroutineSwitcher.class, Scheduler.class, Coroutine.class, Signal.class, Mailbox.class)
            .map(Class::getName)
            .collect(Collectors.toUnmodifiableSet());

    private DeadlockDetector() {}

    /** Throws if the join would close a circle, which no timer or other thread could break. */
    static void refuseCircularJoin(CoroutineRecord self, CoroutineRecord target) {
        // Only a coroutine that is being joined can be in a circle; skipping the rest keeps long chains linear.
        if (self != target && self.joiners.isEmpty()) {
            return;
        }
        for (CoroutineRecord link = target; link != null && !link.cancelled; link = link.joining) {
            if (link == self) {
                throw new DeadlockException("Deadlock: coroutine " + self + " cannot join "
                        + (self == target ? "itself" : target + ", which is waiting for it to end"));
            }
        }
    }

    static DeadlockException stalled(Collection<CoroutineRecord> waiting) {
        StringBuilder text = new StringBuilder("Deadlock: every coroutine waits, and no timer or socket can wake one.");
        waiting.stream()
                .limit(MAX_LISTED)
                .forEach(coroutine ->
                        text.append("\n  " + coroutine + " waits for " + coroutine.waitingFor + place(coroutine)));
        if (waiting.size() > MAX_LISTED) {
            text.append("\n  and ").append(waiting.size() - MAX_LISTED).append(" more");
        }
        text.append("\nIf another thread is going to wake them, hold a Scheduler.keepAlive() until it has.");
        return new DeadlockException(text.toString());
    }

    private static String place(CoroutineRecord coroutine) {
        Thread thread = coroutine.thread;
        if (thread == null) {
            return "";
        }
        return Arrays.stream(thread.getStackTrace())
                .filter(frame ->
                        !"java.base".equals(frame.getModuleName()) && !OWN_FRAMES.contains(frame.getClassName()))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
    }
}
