package io.sacn4j.queue;

import io.sacn4j.protocol.Frame;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One subscriber's frames and demand. Numbers in comments are rules of Reactive Streams 1.0. */
final class FrameSubscription implements Flow.Subscription {
    final LatestQueue<Frame> frames = new LatestQueue<>(UnaryOperator.identity());

    private final Executor executor;
    private final Consumer<FrameSubscription> onEnd;
    private final Runnable task = this::drain;
    private final AtomicLong demand = new AtomicLong();

    /** Whoever raises this from 0 starts the one task that may call the subscriber (1.3, 3.3). */
    private final AtomicLong signals = new AtomicLong();

    /** Null once it has ended, so that a subscription that is kept does not keep the subscriber (3.13). */
    private volatile Flow.@Nullable Subscriber<? super Latest<Frame>> subscriber;

    private volatile @Nullable Throwable failure;
    private boolean started;

    FrameSubscription(
            Flow.Subscriber<? super Latest<Frame>> subscriber, Executor executor, Consumer<FrameSubscription> onEnd) {
        this.subscriber = subscriber;
        this.executor = executor;
        this.onEnd = onEnd;
    }

    @Override
    public void request(long count) {
        if (count <= 0) {
            failure = new IllegalArgumentException(
                    "non-positive subscription request: " + count + "; rule 3.9 asks for at least 1");
        } else {
            // 3.17: a total past Long.MAX_VALUE is as good as unbounded.
            demand.accumulateAndGet(count, (before, more) -> before + more < 0 ? Long.MAX_VALUE : before + more);
        }
        signal();
    }

    @Override
    public void cancel() {
        subscriber = null;
        onEnd.accept(this);
    }

    /** Has the subscriber served, because there may be something for it. */
    void signal() {
        if (subscriber != null && signals.getAndIncrement() == 0) {
            try {
                executor.execute(task);
            } catch (RejectedExecutionException refusal) {
                failure = refusal;
                drain();
            }
        }
    }

    private void drain() {
        try {
            for (long seen = signals.get(); seen != 0; seen = signals.addAndGet(-seen)) {
                serve();
            }
        } catch (RuntimeException | Error thrown) {
            // 2.13
            cancel();
            throw thrown;
        }
    }

    private void serve() {
        for (var target = subscriber; target != null; target = subscriber) {
            Throwable error = failure;
            if (!started) {
                started = true;
                target.onSubscribe(this);
            } else if (error != null) {
                cancel();
                target.onError(error);
            } else if (frames.isClosed() && frames.isEmpty()) {
                cancel();
                target.onComplete();
            } else {
                Latest<Frame> next = demand.get() > 0 ? frames.tryReceive() : null;
                if (next == null) {
                    return;
                }
                demand.decrementAndGet();
                target.onNext(next);
            }
        }
    }
}
