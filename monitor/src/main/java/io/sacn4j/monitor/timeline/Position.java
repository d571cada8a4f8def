package io.sacn4j.monitor.timeline;

import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.state.StateLists;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.history.History;
import io.sacn4j.tools.history.KeptSpan;
import io.sacn4j.tools.history.Playback;
import io.sacn4j.tools.history.Replay;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The moment that one page looks at. On a network each page has its own. A capture has one playback, which all pages
 * move and follow. One thread at a time moves it, and any may ask where it stands.
 */
public final class Position {
    /** The oldest traffic can be dropped between asking for it and reading it. */
    private static final int TRIES = 3;

    private final NetworkState network;
    private final History history;
    private final @Nullable Playback playback;
    private volatile @Nullable Replay replay;

    public Position(NetworkState network) {
        this.network = network;
        this.history = network.history;
        this.playback = history.playback().orElse(null);
    }

    /** Returns the time at which it stands still, or nothing while it follows the network or a capture plays. */
    public OptionalLong nanos() {
        if (playback != null) {
            return playback.isPlaying() ? OptionalLong.empty() : OptionalLong.of(playback.nanos());
        }
        Replay standing = replay;
        return standing == null ? OptionalLong.empty() : OptionalLong.of(standing.nanos());
    }

    public StateLists lists() {
        Replay standing = replay;
        return standing == null ? network.lists() : network.lists(standing);
    }

    /** Returns to the present, or plays a capture on. */
    public void resume() {
        replay = null;
        if (playback != null) {
            if (playback.isAtEnd()) {
                seek(0);
            }
            playback.play();
        }
    }

    /** Stops where it is. */
    public void pause() {
        if (playback != null) {
            playback.pause();
        } else if (replay == null) {
            seek(Long.MAX_VALUE);
        }
    }

    /** Goes to a time, or to the nearest that is kept, and stops there. */
    public void seek(long nanos) {
        if (playback != null) {
            playback.pause();
            // The jump would pass for a change of every slot.
            network.flicker.stop();
            playback.seek(nanos);
            return;
        }
        if (!history.keepsTraffic()) {
            throw new IllegalArgumentException("no traffic is kept; start the monitor without --history 0");
        }
        Replay standing = replay;
        Replay moving = standing == null ? history.replay() : standing;
        for (int tries = 0; tries < TRIES; tries++) {
            KeptSpan span = history.span();
            if (moving.moveTo(Math.max(span.fromNanos(), Math.min(nanos, span.toNanos())))) {
                replay = moving;
                return;
            }
        }
        replay = null;
        throw new IllegalArgumentException("that moment is no longer kept; a larger --history keeps more");
    }

    /** Goes this many pictures of some universes on, or back if the count is negative. */
    public void step(UniverseSet universes, int count) {
        pause();
        long start = nanos().orElseGet(network.observer::nanos);
        long goal = start;
        for (int step = 0; step < Math.abs(count); step++) {
            goal = (count > 0
                            ? FrameSteps.next(history, universes, goal)
                            : FrameSteps.previous(history, universes, goal))
                    .orElse(goal);
        }
        if (goal == start) {
            throw new IllegalArgumentException(
                    "no " + (count > 0 ? "later" : "earlier") + " change of the levels in view is kept");
        }
        seek(goal);
    }
}
