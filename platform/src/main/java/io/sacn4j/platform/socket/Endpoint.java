package io.sacn4j.platform.socket;

import io.sacn4j.platform.driver.EncodedAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** A destination, encoded once so that sending to it costs no conversion. Immutable. */
public final class Endpoint {
    final EncodedAddress destination;

    private Endpoint(EncodedAddress destination) {
        this.destination = destination;
    }

    /**
     * Encodes an address. Keep the result: segmentation offload joins only datagrams for the same instance.
     *
     * @throws IllegalArgumentException if the address is unresolved
     */
    public static Endpoint of(InetSocketAddress address) {
        return new Endpoint(new EncodedAddress(NetSocket.resolved(address)));
    }

    /** Returns the address that this was made from. */
    public InetSocketAddress address() {
        return destination.address();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Endpoint that && destination.sameAs(that.destination);
    }

    @Override
    public int hashCode() {
        return address().hashCode();
    }

    @Override
    public String toString() {
        return address().toString();
    }
}
