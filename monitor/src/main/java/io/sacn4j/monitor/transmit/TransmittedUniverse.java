package io.sacn4j.monitor.transmit;

import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.effect.Effect;
import io.sacn4j.tools.look.Levels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the monitor sends on one universe. Its {@link ManualSource} guards it. */
final class TransmittedUniverse {
    /** The levels that somebody has asked for, by address, and the priority with which they contend. */
    record Offer(int universe, int priority, Map<Integer, Integer> levels) {}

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

    /** Replaces the faders, the effect and the check. */
    void show(Levels look) {
        Arrays.fill(faders, (byte) 0);
        touched.clear();
        effect = null;
        checkAddress = 0;
        look.addresses().forEach(address -> set(address, look.level(address)));
    }

    Offer offer(int priority, boolean touchedOnly) {
        Map<Integer, Integer> asked = new HashMap<>();
        for (int slot = 0; slot < E131.SLOTS; slot++) {
            if (isAskedFor(slot)) {
                asked.put(slot + 1, levels[slot] & 0xFF);
            }
        }
        return new Offer(universe.number(), touchedOnly ? addressPriority(priority) : priority, asked);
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
            priorities[slot] = (byte) (isAskedFor(slot) ? addressPriority(priority) : 0);
        }
        universe.setLevels(levels, priorities);
    }

    private boolean isAskedFor(int slot) {
        return checkAddress != 0 ? slot == checkAddress - 1 : effect != null || touched.get(slot);
    }

    /** As a per-address priority, 0 would give the slot away. */
    private static int addressPriority(int priority) {
        return Math.max(1, priority);
    }
}
