package io.sacn4j.protocol.wire;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A map from 16-bit numbers by array index. Pages of 256 are made on demand, so a small table stays small. */
public final class UniverseTable<T> {
    private final Object[][] pages = new Object[256][];

    @SuppressWarnings("unchecked") // Only put() stores, and it stores a T.
    public @Nullable T get(int number) {
        Object[] page = pages[number >>> 8];
        return page == null ? null : (T) page[number & 0xFF];
    }

    @SuppressWarnings("NullAway") // An empty place is null.
    public void put(int number, @Nullable T value) {
        if (pages[number >>> 8] == null) {
            pages[number >>> 8] = new Object[256];
        }
        pages[number >>> 8][number & 0xFF] = value;
    }

    /** Visits the values in ascending order. The action may change the table. */
    public void forEach(Consumer<T> action) {
        for (int page = 0; page < pages.length; page++) {
            for (int low = 0; pages[page] != null && low < 256; low++) {
                T value = get(page << 8 | low);
                if (value != null) {
                    action.accept(value);
                }
            }
        }
    }
}
