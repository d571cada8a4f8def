package io.sacn4j.monitor.transmit;

import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.effect.Effect;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** What the monitor sends on one universe. Its {@link ManualSource} guards it. */
final class TransmittedUniverse {
    final byte[] faders = new byte[E131.SLOTS];
    final BitSet touched = new BitSet();
    final Universe universe;

    @Nullable
    Effect effect;

    /** The one address that a channel check lights, or 0. */
    int checkAddress;

    int checkLevel;

    private final byte[] levels = new byte[E131.SLOTS];
    private final byte[] priorities = new byte[E131.SLOTS];
    private long frame;
    private long elapsedNanos;

    TransmittedUniverse(Universe universe) {
        this.universe = universe;
    }

    void set(int address, int level) {
        faders[address - 1] = (byte) level;
        touched.set(address - 1);
    }

    void step(long frame, long elapsedNanos) {
        this.frame = frame;
        this.elapsedNanos = elapsedNanos;
    }

    /** Sends a channel check alone, or else the higher of each fader and the effect. */
    void send(int priority, boolean touchedOnly) {
        Arrays.fill(levels, (byte) 0);
        if (checkAddress != 0) {
            levels[checkAddress - 1] = (byte) checkLevel;
        } else {
            if (effect != null) {
                effect.render(frame, elapsedNanos, universe.number(), levels);
            }
            for (int slot = 0; slot < E131.SLOTS; slot++) {
                levels[slot] = (byte) Math.max(levels[slot] & 0xFF, faders[slot] & 0xFF);
            }
        }
        if (!touchedOnly) {
            universe.setLevels(levels);
            return;
        }
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            boolean mine = checkAddress != 0 ? slot == checkAddress - 1 : effect != null || touched.get(slot);
            // As a per-address priority, 0 would give the slot away.
            priorities[slot] = (byte) (mine ? Math.max(1, priority) : 0);
        }
        universe.setLevels(levels, priorities);
    }
}
