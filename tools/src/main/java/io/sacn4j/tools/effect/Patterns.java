package io.sacn4j.tools.effect;

import static io.sacn4j.protocol.E131.SLOTS;

import java.util.function.IntBinaryOperator;

/** The tables behind the effects. Each row is one frame. */
final class Patterns {

    private static final int PHASES = 256;
    private static final int PHASES_PER_UNIVERSE = 7;
    private static final int CHASE_SPACING = 8;
    private static final int WAVE_SLOTS = 64;
    private static final int PIXELS = 170;
    private static final long CHASE_STEP_NANOS = 250_000_000;
    private static final long SINE_STEP_NANOS = 2_000_000_000L / PHASES;
    private static final long RAINBOW_STEP_NANOS = 5_000_000_000L / PHASES;

    private static final byte[] RAMP = table(1, (row, slot) -> slot);
    private static final byte[] CHASE = table(CHASE_SPACING, (row, slot) -> slot % CHASE_SPACING == row ? 255 : 0);

    private Patterns() {}

    // In classes of their own, so that only the effect in use is computed.
    private static final class Sine {
        static final byte[] TABLE = table(PHASES, Patterns::sineLevel);
    }

    private static final class Rainbow {
        static final byte[] TABLE = table(PHASES, Patterns::rainbowLevel);
    }

    // One offset tells only 256 universes apart, so the second half is shifted by the universe's high byte too.
    static void ramp(long frame, int universe, byte[] slots) {
        int offset = (int) frame + universe;
        int half = Math.min(slots.length, SLOTS / 2);
        System.arraycopy(RAMP, offset & 0xff, slots, 0, half);
        System.arraycopy(RAMP, (offset + (universe >> 8)) & 0xff, slots, half, slots.length - half);
    }

    static void chase(long elapsedNanos, byte[] slots) {
        copyRow(CHASE, Math.floorMod(elapsedNanos / CHASE_STEP_NANOS, CHASE_SPACING), slots);
    }

    static void sine(long elapsedNanos, int universe, byte[] slots) {
        copyRow(Sine.TABLE, phase(elapsedNanos / SINE_STEP_NANOS, universe), slots);
    }

    static void rainbow(long elapsedNanos, int universe, byte[] slots) {
        copyRow(Rainbow.TABLE, phase(elapsedNanos / RAINBOW_STEP_NANOS, universe), slots);
    }

    private static int phase(long step, int universe) {
        return ((int) step + (universe - 1) * PHASES_PER_UNIVERSE) & (PHASES - 1);
    }

    private static void copyRow(byte[] table, int row, byte[] slots) {
        System.arraycopy(table, row * SLOTS, slots, 0, slots.length);
    }

    private static int sineLevel(int phase, int slot) {
        double turns = (double) phase / PHASES - (double) slot / WAVE_SLOTS;
        return (int) Math.round(127.5 * (1 - Math.cos(2 * Math.PI * turns)));
    }

    private static int rainbowLevel(int phase, int slot) {
        int pixel = slot / 3;
        if (pixel >= PIXELS) {
            return 0;
        }
        double hue = (double) phase / PHASES + (double) pixel / PIXELS;
        double turnsFromPrimary = Math.abs(Math.IEEEremainder(hue - (slot % 3) / 3.0, 1));
        return (int) Math.round(255 * Math.max(0, Math.min(1, 2 - 6 * turnsFromPrimary)));
    }

    private static byte[] table(int rows, IntBinaryOperator level) {
        byte[] table = new byte[rows * SLOTS];
        for (int i = 0; i < table.length; i++) {
            table[i] = (byte) level.applyAsInt(i / SLOTS, i % SLOTS);
        }
        return table;
    }
}
