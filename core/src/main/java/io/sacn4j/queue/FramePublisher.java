package io.sacn4j.queue;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.internal.loop.OwnerLock;
import io.sacn4j.protocol.Frame;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Publishes merged frames, which are immutable, under the rules of Reactive Streams. Each subscriber gets the current
 * frames first, and then each change. One that is slow or has no demand gets the latest frame of each universe and a
 * count of those it missed; it never delays the engine. Thread-safe.
 */
public final class FramePublisher implements Flow.Publisher<Latest<Frame>>, AutoCloseable {
    /** Guards {@link #current} and {@link #closed}. The event thread is its owner. */
    private final OwnerLock lock = new OwnerLock();

    private final Receiver receiver;
    private final Executor executor;
    private final Map<Integer, Frame> current = new TreeMap<>();
    private final ListenerList<FrameSubscription> subscriptions = new ListenerList<>();
    private volatile @Nullable Registration engineClose;
    private boolean closed;

    private FramePublisher(Receiver receiver, Executor executor) {
        this.receiver = receiver;
        this.executor = executor;
    }

    /**
     * Starts to receive and merge.
     *
     * @param executor where subscribers are called, with at most one task for each at a time. {@code Runnable::run}
     *     calls them on the engine's event thread, where they must not block; that suits a virtual network.
     * @throws io.sacn4j.SacnException as {@link Sacn#receiver(ReceiverSettings)} does
     */
    public static FramePublisher open(Sacn sacn, ReceiverSettings settings, Executor executor) {
        Objects.requireNonNull(executor, "executor");
        FramePublisher publisher = new FramePublisher(sacn.receiver(settings), executor);
        publisher.receiver.onLevels(publisher::publish);
        publisher.engineClose = sacn.onClose(publisher::close);
        return publisher;
    }

    /**
     * Adds a subscriber. If one of its methods throws, it is cancelled and the exception goes to the executor. If the
     * executor refuses a task, the subscriber gets that as its error.
     */
    @Override
    public void subscribe(Flow.Subscriber<? super Latest<Frame>> subscriber) {
        FrameSubscription subscription = new FrameSubscription(
                Objects.requireNonNull(subscriber, "subscriber"), executor, subscriptions::remove);
        boolean added = lock.visit(() -> {
            if (!closed) {
                current.forEach(subscription.frames::put);
                subscriptions.add(subscription);
            }
            return !closed;
        });
        if (!added) {
            subscription.frames.close();
        }
        subscription.signal();
    }

    /**
     * Stops receiving. Each subscriber is completed once it has taken the frames that wait for it. Closing the engine
     * does this too. A second call is harmless.
     */
    @Override
    public void close() {
        receiver.close();
        lock.change(() -> {
            current.clear();
            closed = true;
        });
        subscriptions.all().forEach(subscription -> subscription.frames.close());
        Registration registration = engineClose;
        if (registration != null) {
            registration.close();
        }
        signalAll(subscriptions.all().iterator());
    }

    private void publish(Frame view) {
        Frame frame = view.copy();
        lock.acquire();
        try {
            current.put(frame.universe(), frame);
            subscriptions.all().forEach(subscription -> subscription.frames.put(frame.universe(), frame));
        } finally {
            lock.release();
        }
        signalAll(subscriptions.all().iterator());
    }

    /** A subscriber that throws on this thread must not cost the others their turn. */
    private static void signalAll(Iterator<FrameSubscription> remaining) {
        try {
            while (remaining.hasNext()) {
                remaining.next().signal();
            }
        } finally {
            if (remaining.hasNext()) {
                signalAll(remaining);
            }
        }
    }
}
