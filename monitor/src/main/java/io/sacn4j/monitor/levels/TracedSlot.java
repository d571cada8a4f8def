package io.sacn4j.monitor.levels;

import io.sacn4j.protocol.E131;

/**
 * What a scope trace follows.
 *
 * @param wide 16 bits, with the fine byte at the next address
 */
public record TracedSlot(int universe, int address, boolean wide) {
    public TracedSlot {
        Ranges.universe(universe);
        Ranges.check(wide ? "16-bit address" : "address", address, 1, wide ? E131.SLOTS - 1 : E131.SLOTS);
    }

    int read(byte[] levels) {
        int coarse = levels[address - 1] & 0xFF;
        return wide ? coarse << 8 | (levels[address] & 0xFF) : coarse;
    }
}
