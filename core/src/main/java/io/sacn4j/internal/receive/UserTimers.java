package io.sacn4j.internal.receive;

import io.sacn4j.EventTimer;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.internal.loop.UserCallback;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The timers that users have made. There are few, so each turn looks at all of them. */
final class UserTimers {
    private final EventLoop loop;
    private final ListenerList<Timer> timers = new ListenerList<>();

    UserTimers(EventLoop loop) {
        this.loop = loop;
    }

    EventTimer add(Runnable task) {
        Timer timer = new Timer(new UserCallback<>("EventTimer", task, loop.services));
        timers.add(timer);
        return timer;
    }

    long nextDeadline() {
        List<Timer> all = timers.all();
        long deadline = Long.MAX_VALUE;
        for (int i = 0; i < all.size(); i++) {
            deadline = Math.min(deadline, all.get(i).dueNanos.get());
        }
        return deadline;
    }

    void runDue(long now) {
        List<Timer> all = timers.all();
        for (int i = 0; i < all.size(); i++) {
            Timer timer = all.get(i);
            if (timer.dueNanos.get() <= now && !timer.closed) {
                timer.dueNanos.set(Long.MAX_VALUE);
                loop.dispatcher.run(timer.task);
            }
        }
    }

    private final class Timer implements EventTimer {
        final UserCallback<Runnable> task;
        final AtomicLong dueNanos = new AtomicLong(Long.MAX_VALUE);
        volatile boolean closed;

        Timer(UserCallback<Runnable> task) {
            this.task = task;
        }

        @Override
        public void runWithin(long nanos) {
            long now = loop.services.time().now();
            long due = now + Math.min(Math.max(0, nanos), Long.MAX_VALUE - now);
            if (due < dueNanos.getAndAccumulate(due, Math::min)
                    && !loop.worker().isCurrent()) {
                loop.wake();
            }
        }

        @Override
        public void close() {
            closed = true;
            timers.remove(this);
        }
    }
}
