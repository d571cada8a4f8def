package io.sacn4j.protocol.source;

import java.util.List;

/** A way out for a source's packets: one unicast destination, or the multicast groups on one interface. */
public abstract class SendRoute {
    int universes;
    int terminations;
    // For ActiveUniverses, while it orders a frame.
    int activeUniverses;
    int placedUniverses;

    static boolean anyMulticast(List<SendRoute> routes) {
        for (int i = 0; i < routes.size(); i++) {
            if (routes.get(i).isMulticast()) {
                return true;
            }
        }
        return false;
    }

    public abstract boolean isMulticast();

    /** Returns a number that is the same for the multicast routes of one interface. */
    public int interfaceIndex() {
        return 0;
    }

    /**
     * Takes a copy of a packet, whose array is patched again after the call.
     *
     * @param universe the universe whose group a multicast route sends it to
     */
    public abstract void send(byte[] packet, int length, int universe);

    /** Tells whether it has ever left a packet out, so that a universe's last change may not have got through. */
    public boolean isLossy() {
        return false;
    }

    /** Tells whether any universe still sends this way, or has terminated packets left to send. */
    public final boolean isInUse() {
        return universes + terminations > 0;
    }

    /** Tells whether terminated packets are left to send, after which it may be out of use. */
    public final boolean isEnding() {
        return terminations > 0;
    }
}
