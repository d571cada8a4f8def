package io.sacn4j.tools.history;

import io.sacn4j.platform.Clock;
import io.sacn4j.tools.filter.TrafficFilter;

/** Plays a capture's history in real time, from its start until it is paused or sent elsewhere. Thread-safe. */
public final class Playback {
    private final CheckpointedLog archive;
    private final Replay replay;
    private final Clock realTime;
    private boolean playing = true;
    private long tickedNanos;

    Playback(CheckpointedLog archive, Replay replay, Clock realTime) {
        this.archive = archive;
        this.replay = replay;
        this.realTime = realTime;
        this.tickedNanos = realTime.nanoTime();
    }

    /** Returns its position. It takes no lock, so a listener may ask. */
    public long nanos() {
        return replay.nanos();
    }

    /** Returns a receiver that shows its position, and whose listeners hear each frame as it plays. */
    public ObservedReceiver receiver() {
        return replay.receiver();
    }

    /** Tells whether it moves, which at the capture's end it does not. */
    public synchronized boolean isPlaying() {
        return playing;
    }

    public boolean isAtEnd() {
        KeptSpan span = archive.span();
        return !span.growing() && nanos() == span.toNanos();
    }

    public synchronized void pause() {
        playing = false;
    }

    /** Plays on, or from the start if it is at the end. */
    public synchronized void play() {
        if (isAtEnd()) {
            seek(0);
        }
        playing = true;
        tickedNanos = realTime.nanoTime();
    }

    /** Goes to a time, or as near to it as the capture has been read, and plays on from there unless it is paused. */
    public synchronized void seek(long nanos) {
        KeptSpan span = archive.span();
        replay.moveTo(Math.max(span.fromNanos(), Math.min(nanos, span.toNanos())));
    }

    /** Plays the time that has passed since the last call. */
    public synchronized void tick() {
        long nowNanos = realTime.nanoTime();
        if (playing) {
            KeptSpan span = archive.span();
            long goal = Math.max(span.fromNanos(), Math.min(nanos() + nowNanos - tickedNanos, span.toNanos()));
            synchronized (replay) {
                replay.run(goal, true, TrafficFilter.ALL);
                if (!span.growing() && goal == span.toNanos()) {
                    replay.endSampling();
                    playing = false;
                }
            }
        }
        tickedNanos = nowNanos;
    }
}
