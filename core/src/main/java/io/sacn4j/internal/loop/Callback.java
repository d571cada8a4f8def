package io.sacn4j.internal.loop;

import io.sacn4j.SacnException.Code;
import java.util.Objects;

/** A user's listener, and the reporting of what it throws: at once, and then at most once a second. */
public final class Callback<T> {
    private static final long REPORT_INTERVAL_NANOS = 1_000_000_000;

    public final T listener;

    private final String name;
    private final Services services;
    private long quietUntilNanos;
    private long unreported;

    public Callback(String name, T listener, Services services) {
        this.name = name;
        this.listener = Objects.requireNonNull(listener, "listener");
        this.services = services;
    }

    public void failed(Throwable failure) {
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
