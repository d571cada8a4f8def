package io.sacn4j.tools.cue;

import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.look.Levels;
import java.util.BitSet;

/** One universe's part in one fade. Only cues touch it, one at a time, so it needs no lock. */
final class UniverseFade {
    private final Universe universe;
    private final BitSet addresses = new BitSet();
    private final Levels target;
    private final int[] from = new int[E131.SLOTS + 1];

    UniverseFade(Universe universe, Levels target) {
        this.universe = universe;
        this.target = target;
        target.addresses().forEach(address -> {
            addresses.set(address);
            from[address] = universe.level(address);
        });
    }

    Universe universe() {
        return universe;
    }

    /** Leaves to a later fade the addresses that both want. */
    void yieldTo(UniverseFade later) {
        addresses.andNot(later.addresses);
    }

    /** Sets its addresses to a point from 0 to 1 on the way. */
    void moveTo(double fraction) {
        for (int address = addresses.nextSetBit(0); address > 0; address = addresses.nextSetBit(address + 1)) {
            int distance = target.level(address) - from[address];
            universe.setLevel(address, from[address] + (int) Math.round(distance * fraction));
        }
    }
}
