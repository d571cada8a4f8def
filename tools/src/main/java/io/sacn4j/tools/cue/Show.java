package io.sacn4j.tools.cue;

import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.coroutine.Coroutine;
import io.sacn4j.platform.coroutine.Scheduler;
import io.sacn4j.platform.coroutine.Signal;
import io.sacn4j.protocol.wire.Require;
import io.sacn4j.tools.look.DeskSyntax;
import io.sacn4j.tools.look.Levels;
import io.sacn4j.tools.look.Look;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Plays cues. Each is a coroutine: one runs at a time, and gives way when it fades or waits, so cues share data without
 * locks. Any other blocking call in a cue holds up all of them, though not the sending of levels.
 *
 * <pre>{@code
 * try (Show show = Show.open(sacn.clock())) {
 *     show.start("Opening", () -> {
 *         show.fade(desk, 1, "1-12@full", Duration.ofSeconds(3));
 *         show.pause(Duration.ofSeconds(10));
 *         show.fade(desk, 1, "1-12 out", Duration.ofSeconds(5));
 *     });
 *     show.run();
 * }
 * }</pre>
 *
 * <p>{@code fade}, {@link #pause}, {@link #together} and {@link #awaitGo} are for this show's cues, and throw
 * {@link IllegalStateException} elsewhere. Any thread may call the rest.
 */
public final class Show implements AutoCloseable {
    private static final Duration LONGEST = Duration.ofDays(365);

    private final Scheduler scheduler;
    private final Fades fades;
    private final List<Signal> standingBy = new ArrayList<>();

    private Show(Clock clock) {
        scheduler = Scheduler.open(clock);
        fades = new Fades(scheduler);
    }

    /** Opens a show on a clock, usually {@link Sacn#clock()}. On a virtual one it takes no real time. */
    public static Show open(Clock clock) {
        return new Show(clock);
    }

    /**
     * Starts a cue beside any others, and returns at once. It plays while the show is {@linkplain #run() run}.
     *
     * @return a handle to join or cancel it; cancelling leaves the levels where they are
     * @throws IllegalStateException if the show is closed
     */
    public Coroutine<@Nullable Void> start(String name, Cue cue) {
        Scheduler.Task task = cue::play;
        return scheduler.spawn(name, task);
    }

    /**
     * Moves the addresses that a look sets from their present levels to the look's, in a straight line, and returns when
     * the time is over. Other addresses stay as they are. A later fade takes over the addresses that it shares with this
     * one. Every frame has all the universes at the same point.
     *
     * @param time up to 365 days; zero snaps
     */
    public void fade(Source source, Look look, Duration time) {
        fade(source, look.universes(), time);
    }

    /** Like {@link #fade(Source, Look, Duration)}, for one universe in {@link DeskSyntax}, such as {@code 1-12@50%}. */
    public void fade(Source source, int universe, String levels, Duration time) {
        fade(source, Map.of(universe, DeskSyntax.parse(levels)), time);
    }

    /** Waits for up to 365 days, while other cues play. */
    public void pause(Duration time) {
        requireCue("pause");
        scheduler.sleep(checked("pause", time));
    }

    /**
     * Plays cues side by side, and returns when all have ended. Cancelling the calling cue cancels them too.
     *
     * @throws CompletionException when all have ended, if one threw; its cause is what the first of them threw
     */
    public void together(Cue... cues) throws InterruptedException {
        requireCue("together");
        List<Coroutine<@Nullable Void>> parts = new ArrayList<>();
        try {
            for (Cue cue : cues) {
                parts.add(start("part " + (parts.size() + 1) + " of " + cues.length, cue));
            }
            joinAll(parts);
        } finally {
            parts.forEach(Coroutine::cancel);
        }
    }

    /** Stands by until {@link #go()}. Meanwhile {@link #run()} does not return. */
    public void awaitGo() {
        Signal go = scheduler.newSignal();
        try (Scheduler.KeepAlive operator = scheduler.keepAlive()) {
            synchronized (standingBy) {
                standingBy.add(go);
            }
            go.await();
        } finally {
            synchronized (standingBy) {
                standingBy.remove(go);
            }
        }
    }

    /**
     * Releases every cue that is in {@link #awaitGo()}. A GO is not remembered, so a stray one cannot fire a later cue.
     *
     * @return false if no cue was standing by
     */
    public boolean go() {
        List<Signal> waiting;
        synchronized (standingBy) {
            waiting = List.copyOf(standingBy);
            standingBy.clear();
        }
        waiting.forEach(Signal::raise);
        return !waiting.isEmpty();
    }

    /**
     * Plays until every cue has ended, or another thread closes the show. Not for use inside a cue.
     *
     * @throws CompletionException at the end, if a cue threw and nobody joined it
     */
    public void run() throws InterruptedException {
        scheduler.run();
    }

    /**
     * Like {@link #run()}, but returns after this long. The cues carry on at the next call.
     *
     * @return true if every cue has ended
     */
    public boolean runFor(Duration time) throws InterruptedException {
        return scheduler.runFor(time);
    }

    /** Cancels every cue and waits for them to end. Levels stay where they are. Not for use inside a cue. */
    @Override
    public void close() {
        scheduler.close();
    }

    private void fade(Source source, Map<Integer, Levels> targets, Duration time) {
        long nanos = checked("fade time", time).toNanos();
        requireCue("fade");
        fades.fade(source, targets, nanos);
    }

    /** Giving way also ends a cancelled cue before it changes a level, and keeps a loop of snaps from starving others. */
    private void requireCue(String call) {
        try {
            scheduler.yieldNow();
        } catch (IllegalStateException e) {
            throw new IllegalStateException(call + " was called outside this show's cues; put it in show.start", e);
        }
    }

    private static void joinAll(List<Coroutine<@Nullable Void>> parts) throws InterruptedException {
        CompletionException first = null;
        for (Coroutine<@Nullable Void> part : parts) {
            try {
                part.join();
            } catch (CompletionException failure) {
                if (first == null) {
                    first = failure;
                } else {
                    first.addSuppressed(failure);
                }
            }
        }
        if (first != null) {
            throw first;
        }
    }

    private static Duration checked(String what, Duration time) {
        return Require.range(what, time, Duration.ZERO, LONGEST);
    }
}
