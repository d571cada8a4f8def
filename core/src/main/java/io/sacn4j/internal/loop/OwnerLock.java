package io.sacn4j.internal.loop;

import io.sacn4j.platform.thread.Parking;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Guards state that one engine thread owns and users' threads visit, so that no visitor can stop the owner.
 *
 * <ul>
 *   <li>Nobody queues. A visitor that cannot enter holds nothing while it waits, so the owner never waits behind a
 *       virtual thread that has no carrier.
 *   <li>The owner waits for one visit at most, and visitors then stay out for twice as long as it waited.
 *   <li>A crowd of visitors mostly sleeps, which leaves the processors to the owner and gives each its turn.
 *   <li>A {@code finally} block frees the lock by writing a field. Unlike a call, that cannot overflow the stack.
 * </ul>
 *
 * <p>A visit must not block, run user code or visit again.
 */
public final class OwnerLock {
    private static final int SPINS = 128;
    private static final long SHORTEST_PAUSE_NANOS = 20_000;
    private static final long LONGEST_PAUSE_NANOS = 1_000_000;
    private static final long LONGEST_BAR_NANOS = 50_000_000;

    /** Beyond this many sleeping visitors, every visitor sleeps first, and the longer the more there are. */
    private static final int CROWD = 8;

    private static final long PAUSE_FOR_EACH_NANOS = 100_000;

    private static final AtomicReferenceFieldUpdater<OwnerLock, Thread> VISITOR =
            AtomicReferenceFieldUpdater.newUpdater(OwnerLock.class, Thread.class, "visitor");
    private static final AtomicIntegerFieldUpdater<OwnerLock> HELD =
            AtomicIntegerFieldUpdater.newUpdater(OwnerLock.class, "held");

    private final AtomicInteger sleepers = new AtomicInteger();

    /** 1 while the owner holds the lock or waits for it. Each side sets its own field and then reads the other's. */
    private volatile int held;

    private volatile @Nullable Thread visitor;
    private volatile @Nullable Thread owner;
    private volatile long barredUntilNanos = System.nanoTime();

    /** Makes this thread the owner for one piece of work, which may {@link #acquire} and may leave the lock held. */
    public long own(LongSupplier work) {
        owner = Thread.currentThread();
        try {
            return work.getAsLong();
        } finally {
            held = 0;
            owner = null;
        }
    }

    /** Takes the lock for the owner. It is not reentrant. */
    public void acquire() {
        held = 1;
        if (visitor != null) {
            awaitVisitor();
        }
    }

    public void release() {
        HELD.lazySet(this, 0);
    }

    /** Runs an action under the lock, on any thread. The owner may visit too, while it does not hold the lock. */
    public <T extends @Nullable Object> T visit(Supplier<T> action) {
        Thread self = Thread.currentThread();
        if (self == owner) {
            try {
                acquire();
                return action.get();
            } finally {
                held = 0;
            }
        }
        try {
            enter(self);
            return action.get();
        } finally {
            if (visitor == self) {
                visitor = null;
            }
        }
    }

    /**
     * Starts a visit without allocating, for a path that runs for each packet. Call it inside a {@code try} whose
     * {@code finally} calls {@link #endVisit()}, which needs less stack than this does.
     */
    public void startVisit() {
        enter(Thread.currentThread());
    }

    public boolean isVisiting() {
        return visitor == Thread.currentThread();
    }

    public void endVisit() {
        if (visitor == Thread.currentThread()) {
            visitor = null;
        }
    }

    /** Like {@link #visit}, without a result. */
    public void change(Runnable action) {
        visit(() -> {
            action.run();
            return true;
        });
    }

    private void enter(Thread self) {
        if (sleepers.get() <= CROWD && tryEnter(self)) {
            return;
        }
        long pause = SHORTEST_PAUSE_NANOS;
        do {
            int crowd = sleepers.incrementAndGet();
            try {
                Parking.parkKeepingInterrupt(
                        this, crowd > CROWD ? Math.min(crowd * PAUSE_FOR_EACH_NANOS, LONGEST_BAR_NANOS) : pause);
            } finally {
                sleepers.decrementAndGet();
            }
            pause = Math.min(2 * pause, LONGEST_PAUSE_NANOS);
        } while (!tryEnter(self));
    }

    private boolean tryEnter(Thread self) {
        for (int spin = 0; spin < SPINS && System.nanoTime() - barredUntilNanos >= 0; spin++) {
            if (held == 0 && visitor == null && VISITOR.compareAndSet(this, null, self)) {
                if (held == 0) {
                    return true;
                }
                visitor = null;
            }
            Thread.onSpinWait();
        }
        return false;
    }

    private void awaitVisitor() {
        long start = System.nanoTime();
        for (int spin = 0; visitor != null; spin++) {
            if (spin < SPINS) {
                Thread.onSpinWait();
            } else {
                Parking.parkKeepingInterrupt(this, SHORTEST_PAUSE_NANOS);
            }
        }
        long end = System.nanoTime();
        barredUntilNanos = end + Math.min(2 * (end - start), LONGEST_BAR_NANOS);
    }
}
