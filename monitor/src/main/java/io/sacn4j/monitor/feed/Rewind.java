package io.sacn4j.monitor.feed;

import io.sacn4j.monitor.levels.Seconds;
import io.sacn4j.monitor.levels.Trace;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.state.StateLists;
import io.sacn4j.monitor.timeline.Position;
import io.sacn4j.monitor.timeline.TimelineMark;
import io.sacn4j.protocol.Frame;
import io.sacn4j.tools.history.History;
import io.sacn4j.tools.history.KeptSpan;
import io.sacn4j.tools.look.Look;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One page's timeline, and the past moment that it shows. Replaying is slow, so it runs on the executor, one job at a
 * time. A move replaces any that has not begun: however fast the user drags, the next job goes to the newest. Thread-safe.
 */
final class Rewind {
    /** Steps that a held key asks for beyond these are dropped, so that the picture stops when the key is let go. */
    private static final int MAX_WAITING_STEPS = 3;

    /** The share of the scope's time that lies after the moment. */
    private static final double SCOPE_SHARE_AFTER = 0.25;

    /** What a page shows of one moment. A universe without output has no levels. */
    record PastView(
            long nanos, PageRequest.Watch watch, Look look, Map<String, Object> parts, Map<Integer, byte[]> levels) {}

    /**
     * The times that a page can go to.
     *
     * @param growing false once a capture has been read to its end
     */
    record Span(boolean kept, boolean capture, boolean growing, long fromNanos, long toNanos, int maxMarks) {}

    /** The scope's traces around a moment, which is their second 0. They are known up to the end. */
    record PastTraces(double end, List<Trace.Points> traces) {}

    private final NetworkState network;
    private final History history;
    private final Position position;
    private final Executor executor;
    private final Consumer<RuntimeException> failed;

    private @Nullable Consumer<Position> move;
    private int steps;
    private boolean working;
    private long markedNanos;
    private PageRequest.@Nullable Window markedWindow;
    private volatile @Nullable PastView still;
    private volatile Map<String, Object> timeline = Map.of();

    Rewind(NetworkState network, Executor executor, Consumer<RuntimeException> failed) {
        this.network = network;
        this.history = network.history;
        this.position = new Position(network);
        this.executor = executor;
        this.failed = failed;
    }

    synchronized void move(Consumer<Position> newest) {
        move = newest;
        steps = 0;
    }

    synchronized void step(int by) {
        steps = Math.max(-MAX_WAITING_STEPS, Math.min(MAX_WAITING_STEPS, steps + Integer.signum(by)));
    }

    /** Returns null while the page follows the present. */
    @Nullable
    PastView still() {
        return still;
    }

    /** Returns the span and the marks, by the names under which they are sent. */
    Map<String, Object> timeline() {
        return timeline;
    }

    /** Starts a job if there is anything to do and the last has ended. The time is real time. */
    void catchUp(PageRequest.Watch watch, Look look, long nowNanos) {
        Runnable job = nextJob(watch, look, nowNanos);
        if (job != null) {
            executor.execute(job);
        }
    }

    private synchronized @Nullable Runnable nextJob(PageRequest.Watch watch, Look look, long nowNanos) {
        if (working) {
            return null;
        }
        boolean marksAreDue = !watch.window().equals(markedWindow) || nowNanos - markedNanos >= OpenPages.SECOND_NANOS;
        if (move == null && steps == 0 && !marksAreDue && isCurrent(watch, look)) {
            return null;
        }
        if (marksAreDue) {
            markedWindow = watch.window();
            markedNanos = nowNanos;
        }
        working = true;
        return () -> {
            try {
                try {
                    makeMoves(watch);
                } finally {
                    show(watch, look);
                    if (marksAreDue) {
                        mark(watch.window());
                    }
                }
            } catch (RuntimeException refused) {
                failed.accept(refused);
            } finally {
                synchronized (this) {
                    working = false;
                }
            }
        };
    }

    private void makeMoves(PageRequest.Watch watch) {
        Consumer<Position> newest;
        int count;
        synchronized (this) {
            newest = move;
            count = steps;
            move = null;
            steps = 0;
        }
        if (newest != null) {
            newest.accept(position);
        }
        if (count != 0) {
            position.step(watch.inView(), count);
        }
    }

    private boolean isCurrent(PageRequest.Watch watch, Look look) {
        PastView shown = still;
        OptionalLong nanos = position.nanos();
        return shown == null
                ? nanos.isEmpty()
                : nanos.equals(OptionalLong.of(shown.nanos)) && shown.watch.equals(watch) && shown.look.equals(look);
    }

    private void show(PageRequest.Watch watch, Look look) {
        OptionalLong nanos = position.nanos();
        if (nanos.isEmpty()) {
            still = null;
        } else if (!isCurrent(watch, look)) {
            still = take(nanos.getAsLong(), watch, look);
        }
    }

    private PastView take(long nanos, PageRequest.Watch watch, Look look) {
        StateLists lists = position.lists();
        Map<String, Object> parts = ViewParts.ofStill(lists, watch, look);
        if (watch.view().equals("scope")) {
            parts.put("pastTraces", traces(nanos, watch));
        }
        Map<Integer, byte[]> levels = new HashMap<>();
        for (int universe : watch.levels()) {
            Frame frame = lists.state.receiver().frame(universe).orElse(null);
            byte[] slots = new byte[frame == null ? 0 : frame.slotCount()];
            if (frame != null) {
                frame.copyLevels(slots, 0);
            }
            levels.put(universe, slots);
        }
        return new PastView(nanos, watch, look, parts, levels);
    }

    private PastTraces traces(long nanos, PageRequest.Watch watch) {
        long spanNanos = watch.scopeSeconds() * OpenPages.SECOND_NANOS;
        long rightNanos = nanos + Math.round(spanNanos * SCOPE_SHARE_AFTER);
        long endNanos = Math.min(rightNanos, history.span().toNanos());
        return new PastTraces(
                Seconds.of(endNanos - nanos),
                Trace.replay(
                        watch.traces(),
                        nanos,
                        frames -> history.frames(watch.traced(), rightNanos - spanNanos, endNanos, frames)));
    }

    private void mark(PageRequest.Window window) {
        KeptSpan kept = history.span();
        Span span = new Span(
                history.keepsTraffic(),
                history.playback().isPresent(),
                kept.growing(),
                kept.fromNanos(),
                kept.toNanos(),
                TimelineMark.MAX_MARKS);
        List<TimelineMark> marks = !span.kept
                ? List.of()
                : TimelineMark.between(
                        network.observer,
                        Math.max(kept.fromNanos(), window.fromNanos()),
                        Math.min(kept.toNanos(), window.toNanos()),
                        network.present.sourceNumbers());
        timeline = Map.of("span", span, "marks", marks);
    }
}
