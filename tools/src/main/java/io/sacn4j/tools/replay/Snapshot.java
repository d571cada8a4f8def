package io.sacn4j.tools.replay;

import io.sacn4j.Receiver;
import io.sacn4j.protocol.Frame;
import io.sacn4j.tools.look.Look;

/** Takes the look that a receiver shows, live or on a capture. Thread-safe. */
public final class Snapshot {
    private Snapshot() {}

    /**
     * Returns the merged level of each address that a source owns, or owned when its look was held. Universes are read
     * one after the other, so in a moving show they can be a frame apart. The look is empty if there is no output yet.
     */
    public static Look of(Receiver receiver) {
        Look.Builder look = Look.builder();
        for (int universe : receiver.activeUniverses()) {
            receiver.frame(universe).ifPresent(frame -> add(frame, look));
        }
        return look.build();
    }

    private static void add(Frame frame, Look.Builder look) {
        for (int address = frame.firstAddress(); address < frame.firstAddress() + frame.slotCount(); address++) {
            if (frame.owner(address) != null) {
                look.set(frame.universe(), address, frame.level(address));
            }
        }
    }
}
