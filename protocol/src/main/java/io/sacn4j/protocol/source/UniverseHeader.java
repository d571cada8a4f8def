package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.wire.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fields of a data packet that a user sets for each universe. */
public record UniverseHeader(int priority, int syncAddress, boolean preview, OnSyncLoss onSyncLoss) {
    public static final UniverseHeader DEFAULT = new UniverseHeader(E131.DEFAULT_PRIORITY, 0, false, OnSyncLoss.HOLD);

    /** Refuses a value that is out of range. */
    public UniverseHeader {
        Require.priority(priority);
        Require.range("sync address", syncAddress, 0, E131.MAX_UNIVERSE);
    }

    public UniverseHeader withPriority(int next) {
        return new UniverseHeader(next, syncAddress, preview, onSyncLoss);
    }

    public UniverseHeader withSyncAddress(int next) {
        return new UniverseHeader(priority, next, preview, onSyncLoss);
    }

    public UniverseHeader withPreview(boolean next) {
        return new UniverseHeader(priority, syncAddress, next, onSyncLoss);
    }

    public UniverseHeader withOnSyncLoss(OnSyncLoss next) {
        return new UniverseHeader(priority, syncAddress, preview, next);
    }

    // The generated equals and hashCode take tens of milliseconds at first use, which delays the first packet.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UniverseHeader that
                && priority == that.priority
                && syncAddress == that.syncAddress
                && preview == that.preview
                && onSyncLoss == that.onSyncLoss;
    }

    @Override
    public int hashCode() {
        return Objects.hash(priority, syncAddress, preview, onSyncLoss);
    }
}
