package io.sacn4j.internal.loop;

import io.sacn4j.Registration;
import io.sacn4j.SacnException.Code;
import java.util.Objects;
import java.util.function.BiConsumer;

/** A user's listener, and the reporting of what it throws: at once, and then at most once a second. */
public class UserCallback<T> {
    private static final long REPORT_INTERVAL_NANOS = 1_000_000_000;

    public final T listener;

    private final String name;
    private final EngineServices services;
    private long quietUntilNanos;
    private long unreported;
    protected volatile boolean removed;

    public UserCallback(String name, T listener, EngineServices services) {
        this.name = name;
        this.listener = Objects.requireNonNull(listener, "listener");
        this.services = services;
    }

    /** Adds it to a list. Once removed it is not called again, even by a thread that has read the list already. */
    public Registration addTo(ListenerList<UserCallback<T>> listeners) {
        Registration place = listeners.add(this);
        return () -> {
            removed = true;
            place.close();
        };
    }

    /** Calls the listener, and reports what it throws. */
    public final <V> void call(BiConsumer<T, V> how, V value) {
        try {
            if (!removed) {
                how.accept(listener, value);
            }
        } catch (Throwable failure) {
            failed(failure);
        }
    }

    public final void failed(Throwable failure) {
        long now = services.time().now();
        if (now < quietUntilNanos) {
            unreported++;
            return;
        }
        String earlier = unreported == 0 ? "" : " (and " + unreported + " more times since the last report)";
        services.problems()
                .report(Code.CALLBACK_FAILED, "an " + name + " callback threw " + failure + earlier, failure);
        quietUntilNanos = now + REPORT_INTERVAL_NANOS;
        unreported = 0;
    }
}
