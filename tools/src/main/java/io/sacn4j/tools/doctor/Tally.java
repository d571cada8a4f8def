package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.E131;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A finding while it grows. */
final class Tally extends Count {
    final Fault fault;

    /** Null for the tally that the devices past the limit share. */
    final @Nullable Device device;

    /** What sets it apart from the device's other tallies of this fault: a rival, a path, a reason, a kind of packet. */
    final @Nullable Object variant;

    final BitSet universes = new BitSet();

    /** The worst figure seen, in a unit that depends on the fault. */
    long worst;

    /** Words for the first instance, already safe to print. */
    String example = "";

    Tally(Fault fault, @Nullable Device device, @Nullable Object variant) {
        this.fault = fault;
        this.device = device;
        this.variant = variant;
    }

    /** Notes a universe; any other number stands for none. */
    Tally on(int universe) {
        if (universe >= 1 && universe <= E131.MAX_UNIVERSE) {
            universes.set(universe);
        }
        return this;
    }

    Tally atWorst(long figure) {
        worst = Math.max(worst, figure);
        return this;
    }

    void add(Count count) {
        add(count.total, count.firstNanos, count.lastNanos);
    }

    Tally copy() {
        Tally copy = new Tally(fault, device, variant).atWorst(worst);
        copy.add(this);
        copy.universes.or(universes);
        copy.example = example;
        return copy;
    }
}
