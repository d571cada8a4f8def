package io.sacn4j.lab;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Levels;

/**
 * Levels that a receiver can check by themselves. Address 1 holds the number of the look, and the rest follow from it
 * and the universe.
 *
 * @param mixed whether frames have many lengths, in runs of three universes
 */
record Pattern(boolean mixed) {
    int slotCount(int universe) {
        return mixed ? 1 + universe / 3 * 149 % E131.SLOTS : E131.SLOTS;
    }

    void draw(int universe, int look, byte[] levels) {
        for (int address = 1; address <= E131.SLOTS; address++) {
            levels[address - 1] = (byte) level(universe, look, address);
        }
    }

    boolean matches(int universe, Levels frame) {
        int slots = slotCount(universe);
        int look = frame.level(1);
        for (int address = 1; address <= E131.SLOTS; address++) {
            if (frame.level(address) != (address <= slots ? level(universe, look, address) : 0)) {
                return false;
            }
        }
        return true;
    }

    private static int level(int universe, int look, int address) {
        return (look + (address - 1) * (2 * universe + 1)) & 0xFF;
    }
}
