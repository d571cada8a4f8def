package io.sacn4j.internal.source;

import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.protocol.wire.Require;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times one call into user code at a time, and reports once each that takes over a second. Takes no lock. */
final class StallTimer {
    static final long LIMIT_NANOS = 1_000_000_000;

    private static final long STOPPED = Long.MAX_VALUE;

    private final EngineServices services;
    private final String what;
    private final AtomicLong sinceNanos = new AtomicLong(STOPPED);
    private volatile @Nullable Thread thread;
    private volatile String sourceName = "";

    StallTimer(EngineServices services, String what) {
        this.services = services;
        this.what = what;
    }

    void start(SourceState source) {
        thread = Thread.currentThread();
        sourceName = source.settings().name();
        sinceNanos.set(services.time().now());
    }

    /** Checks too, since a manual engine has no other thread to do it. */
    void stop() {
        check(services.time().now());
        sinceNanos.set(STOPPED);
    }

    /** Reports a stall, and returns when to be called again. Any thread may call this. */
    long check(long now) {
        long since = sinceNanos.get();
        Thread stalled = thread;
        if (since == STOPPED || stalled == null) {
            return Long.MAX_VALUE;
        }
        if (now - since <= LIMIT_NANOS) {
            return since + LIMIT_NANOS + 1;
        }
        String name = sourceName;
        StackTraceElement[] stack = stalled.getStackTrace();
        if (sinceNanos.compareAndSet(since, STOPPED)) {
            SacnException stall = new SacnException(
                    Code.STALLED,
                    what + " of source " + Require.quote(name) + " has run for over 1 s on thread "
                            + Require.quote(stalled.getName()) + place(stack)
                            + "; the last whole look stays on the wire meanwhile");
            stall.setStackTrace(stack);
            services.problems().report(stall);
        }
        return Long.MAX_VALUE;
    }

    /** Names the innermost frame that is neither the JDK's nor the engine's. */
    private static String place(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> Stream.of("java.", "jdk.", "sun.", "io.sacn4j.internal.")
                        .noneMatch(frame.getClassName()::startsWith))
                .findFirst()
                .map(frame -> ", at " + frame)
                .orElse("");
    }
}
