package io.sacn4j.internal.send;

import io.sacn4j.SacnSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.source.UniverseHeader;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that a user sets on a universe besides its slots. */
public record UniverseOptions(UniverseHeader header, Addressing addressing) {
    public static UniverseOptions of(UniverseSettings settings, SacnSettings engine) {
        return new UniverseOptions(
                new UniverseHeader(
                        settings.priority(), settings.syncAddress(), settings.preview(), settings.onSyncLoss()),
                Addressing.of(settings, engine));
    }

    /** Combines two sets of changes to the same options. Where both changed a field, {@code later} has its way. */
    public UniverseOptions mergedWith(UniverseOptions base, UniverseOptions later) {
        if (later.equals(base)) {
            return this;
        }
        Set<InetSocketAddress> destinations = new LinkedHashSet<>(addressing.destinations());
        List<InetSocketAddress> before = base.addressing.destinations();
        List<InetSocketAddress> after = later.addressing.destinations();
        destinations.removeIf(to -> before.contains(to) && !after.contains(to));
        after.stream().filter(to -> !before.contains(to)).forEach(destinations::add);
        return new UniverseOptions(
                new UniverseHeader(
                        pick(base, later, options -> options.header.priority()),
                        pick(base, later, options -> options.header.syncAddress()),
                        pick(base, later, options -> options.header.preview()),
                        pick(base, later, options -> options.header.onSyncLoss())),
                new Addressing(
                        pick(base, later, options -> options.addressing.multicast()),
                        List.copyOf(destinations),
                        pick(base, later, options -> options.addressing.interfaces())));
    }

    private <T> T pick(UniverseOptions base, UniverseOptions later, Function<UniverseOptions, T> field) {
        return field.apply(field.apply(later).equals(field.apply(base)) ? this : later);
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
