package io.sacn4j.platform.driver;

import io.sacn4j.platform.poll.PollEvent;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Sets of {@link PollEvent} as bits. */
public final class PollEventBits {
    public static final int IN = bit(PollEvent.IN);
    public static final int OUT = bit(PollEvent.OUT);
    public static final int CONNECT = bit(PollEvent.CONNECT);
    public static final int OUT_OF_BAND = bit(PollEvent.OUT_OF_BAND);
    public static final int ERROR = bit(PollEvent.ERROR);

    private static final List<Set<PollEvent>> SETS = IntStream.range(0, 1 << PollEvent.values().length)
            .mapToObj(PollEventBits::build)
            .toList();

    private PollEventBits() {}

    @SuppressWarnings("EnumOrdinal") // The bits never leave the process.
    public static int bit(PollEvent event) {
        return 1 << event.ordinal();
    }

    /** Returns a shared, immutable set. */
    public static Set<PollEvent> toSet(int bits) {
        return SETS.get(bits);
    }

    private static Set<PollEvent> build(int bits) {
        Set<PollEvent> events = EnumSet.allOf(PollEvent.class);
        events.removeIf(event -> (bits & bit(event)) == 0);
        return Collections.unmodifiableSet(events);
    }
}
