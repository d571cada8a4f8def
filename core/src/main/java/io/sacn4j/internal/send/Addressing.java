package io.sacn4j.internal.send;

import io.sacn4j.SacnSettings;
import io.sacn4j.UniverseSettings;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the user wants a universe to go.
 *
 * @param interfaces names; empty for all the engine's
 */
public record Addressing(boolean multicast, List<InetSocketAddress> destinations, List<String> interfaces) {
    /** Returns what the settings ask for, as far as the engine allows it. */
    public static Addressing of(UniverseSettings settings, SacnSettings engine) {
        return new Addressing(
                !engine.unicastOnly() && !settings.unicastOnly(), settings.destinations(), settings.interfaces());
    }

    public Addressing withMulticast(boolean next) {
        return new Addressing(next, destinations, interfaces);
    }

    /** Returns it with a destination as its last one, or without that destination. */
    public Addressing withDestination(InetSocketAddress destination, boolean included) {
        List<InetSocketAddress> next = new ArrayList<>(destinations);
        next.remove(destination);
        if (included) {
            next.add(destination);
        }
        return new Addressing(multicast, List.copyOf(next), interfaces);
    }

    public Addressing withInterfaces(List<String> next) {
        return new Addressing(multicast, destinations, next);
    }

    // The generated equals and hashCode take tens of milliseconds at first use, which delays the first packet.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Addressing that
                && multicast == that.multicast
                && destinations.equals(that.destinations)
                && interfaces.equals(that.interfaces);
    }

    @Override
    public int hashCode() {
        return Objects.hash(multicast, destinations, interfaces);
    }
}
