package io.sacn4j.platform.socket;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Narrows a {@link Backend#lookup}. Start from {@link #ANY}.
 *
 * @param family the only family wanted, or null for both
 * @param type the only transport wanted, or null for both
 * @param flags the flags that are on
 */
public record LookupHints(@Nullable Family family, @Nullable SocketType type, Set<LookupFlag> flags) {
    /** Both families, both transports and no flags. */
    public static final LookupHints ANY = new LookupHints(null, null, Set.of());

    /** Copies the set. */
    public LookupHints {
        flags = Set.copyOf(flags);
    }

    /** Returns a copy that wants one family. */
    public LookupHints withFamily(Family family) {
        return new LookupHints(family, type, flags);
    }

    /** Returns a copy that wants one transport. */
    public LookupHints withType(SocketType type) {
        return new LookupHints(family, type, flags);
    }

    /** Returns a copy with exactly these flags. */
    public LookupHints withFlags(LookupFlag... flags) {
        return new LookupHints(family, type, Set.copyOf(List.of(flags)));
    }
}
