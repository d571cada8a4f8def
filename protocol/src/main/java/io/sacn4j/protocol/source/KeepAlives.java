package io.sacn4j.protocol.source;

import org.jspecify.annotations.Nullable;

/** Unchanged tracks in the order in which they were last sent, which with one interval is the order they fall due. */
final class KeepAlives {
    private final long intervalNanos;
    private @Nullable Track first;
    private @Nullable Track last;

    KeepAlives(long intervalNanos) {
        this.intervalNanos = intervalNanos;
    }

    long nextDeadline() {
        return first == null ? Long.MAX_VALUE : first.restingSinceNanos + intervalNanos;
    }

    /** Puts each track that is due into the next frame. */
    void wake(long now) {
        while (first != null && nextDeadline() <= now) {
            Track track = first;
            track.request(1);
            track.universe.activate();
        }
    }

    void add(Track track) {
        track.previous = last;
        if (last == null) {
            first = track;
        } else {
            last.next = track;
        }
        last = track;
    }

    void remove(Track track) {
        if (track.previous == null) {
            first = track.next;
        } else {
            track.previous.next = track.next;
        }
        if (track.next == null) {
            last = track.previous;
        } else {
            track.next.previous = track.previous;
        }
        track.previous = null;
        track.next = null;
    }
}
