package io.sacn4j.internal.send;

import io.sacn4j.SacnSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.source.UniverseHeader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All that a user sets on a universe besides its slots. */
public record UniverseOptions(UniverseHeader header, Addressing addressing) {
    public static UniverseOptions of(UniverseSettings settings, SacnSettings engine) {
        return new UniverseOptions(
                new UniverseHeader(
                        settings.priority(), settings.syncAddress(), settings.preview(), settings.onSyncLoss()),
                Addressing.of(settings, engine));
    }

    public UniverseOptions with(UniverseHeader next) {
        return new UniverseOptions(next, addressing);
    }

    public UniverseOptions with(Addressing next) {
        return new UniverseOptions(header, next);
    }

    // The generated equals and hashCode take tens of milliseconds at first use, which delays the first packet.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UniverseOptions that
                && header.equals(that.header)
                && addressing.equals(that.addressing);
    }

    @Override
    public int hashCode() {
        return Objects.hash(header, addressing);
    }
}
