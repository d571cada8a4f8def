package io.sacn4j.tools.effect;

import io.sacn4j.protocol.E131;

/** Moving test patterns. Rendering copies from a table: it allocates nothing and is thread-safe. */
public enum Effect {
    /** Every slot rises by one in each frame and wraps from 255 to 0. No two universes are alike. */
    RAMP,
    /** Every eighth slot is at full and the rest are out. The lit slots step up four times a second. */
    CHASE,
    /** A wave 64 slots long that rises and falls every 2 s. */
    SINE,
    /** The colour wheel across 170 RGB pixels, turning once in 5 s. Slots 511 and 512 stay out. */
    RAINBOW;

    /**
     * Fills the array with one universe's levels. The same arguments always give the same levels.
     *
     * @param frame counts the frames sent, and drives {@link #RAMP}
     * @param elapsedNanos the time since the effect began, which drives the others whatever the frame rate
     * @param universe shifts the pattern, except in {@link #CHASE}
     * @param slots up to 512 levels, address 1 first
     */
    public void render(long frame, long elapsedNanos, int universe, byte[] slots) {
        if (slots.length > E131.SLOTS) {
            throw new IllegalArgumentException(slots.length + " slots are more than a universe's " + E131.SLOTS);
        }
        switch (this) {
            case RAMP -> Patterns.ramp(frame, universe, slots);
            case CHASE -> Patterns.chase(elapsedNanos, slots);
            case SINE -> Patterns.sine(elapsedNanos, universe, slots);
            case RAINBOW -> Patterns.rainbow(elapsedNanos, universe, slots);
        }
    }
}
