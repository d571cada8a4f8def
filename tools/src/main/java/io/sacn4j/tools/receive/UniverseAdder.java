package io.sacn4j.tools.receive;

import io.sacn4j.Receiver;
import io.sacn4j.protocol.UniverseSet;

/** Adds to a receiver's universes from several threads, as a survey and a view do, without losing any. Thread-safe. */
public final class UniverseAdder {
    private UniverseAdder() {}

    /** Adds as many as fit, lowest first, while the receiver lists no more than the limit. */
    public static void add(Receiver receiver, UniverseSet universes, int limit) {
        synchronized (receiver) {
            UniverseSet listed = receiver.universes();
            int room = Math.max(0, limit - listed.size());
            int[] added = universes.minus(listed).stream().limit(room).toArray();
            if (added.length > 0) {
                receiver.setUniverses(listed.plus(UniverseSet.of(added)));
            }
        }
    }
}
