package io.sacn4j.tools.survey;

import io.sacn4j.Receiver;
import io.sacn4j.SourceDetector;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.receive.UniverseAdder;

/**
 * Multicast brings only the groups that are joined, and joining all 63,999 would swamp a switch. A survey joins the
 * universes that most rigs use, and then those that sources announce. Thread-safe.
 */
public final class Survey {
    /** Where to start, for the many sources that announce nothing. */
    public static final UniverseSet USUAL_UNIVERSES = UniverseSet.range(1, 64);

    /** The most universes that announcements can make a receiver list. */
    public static final int MAX_UNIVERSES = 4096;

    private Survey() {}

    /**
     * Adds each universe that the detector hears announced to the receiver, up to {@link #MAX_UNIVERSES}. Close the
     * detector first, or the whole engine. A failed join goes to the engine's error listeners. Change the
     * receiver's universes only in its callbacks meanwhile, or one change can undo the other.
     */
    public static void follow(SourceDetector detector, Receiver receiver) {
        detector.onUpdate(source -> UniverseAdder.add(receiver, source.universes(), MAX_UNIVERSES));
    }
}
