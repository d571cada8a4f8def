package io.sacn4j.monitor.levels;

import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The latest output of every universe. One thread calls {@link #see}; any may call the rest. */
public final class LevelStore {
    private final AtomicReferenceArray<UniverseLevels> universes = new AtomicReferenceArray<>(E131.MAX_UNIVERSE + 1);
    private final byte[] scratch = new byte[E131.SLOTS];
    private final Clock time;

    public LevelStore(Clock time) {
        this.time = time;
    }

    /** Takes a frame. It allocates only for a universe's first. */
    public void see(Frame frame) {
        frame.copyLevels(scratch, 0);
        open(frame.universe()).see(frame, scratch, time);
    }

    /** Returns a number that rises with each frame, and is 0 before the first. */
    public long version(int universe) {
        UniverseLevels levels = universes.get(universe);
        return levels == null ? 0 : levels.version();
    }

    public byte[] copy(int universe) {
        return open(universe).copy();
    }

    /** Starts a trace with the present value, if there is one. */
    public Trace follow(TracedSlot traced) {
        Trace trace = new Trace(traced);
        open(traced.universe()).add(trace, time);
        return trace;
    }

    public void unfollow(Trace trace) {
        open(trace.traced.universe()).remove(trace);
    }

    List<UniverseLevels> withOutput(UniverseSet among) {
        return among.stream()
                .filter(universe -> version(universe) > 0)
                .mapToObj(this::open)
                .toList();
    }

    private UniverseLevels open(int universe) {
        if (universes.get(universe) == null) {
            universes.compareAndSet(universe, null, new UniverseLevels(universe));
        }
        return universes.get(universe);
    }
}
