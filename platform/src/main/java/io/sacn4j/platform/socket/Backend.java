package io.sacn4j.platform.socket;

import io.sacn4j.platform.driver.choice.BackendDrivers;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An implementation of sockets, and the place to open them. Thread-safe. */
public enum Backend {
    /** libc through JNA, on Linux for x86-64 and ARM64. Has every {@link Feature}. */
    NATIVE,
    /** {@code java.nio}, on any system. */
    NIO;

    /**
     * Returns the back end named ({@code native} or {@code nio}) by the system property {@code sacn4j.backend}, or else
     * by the environment variable {@code SACN4J_BACKEND}. With neither, it is the native one wherever that loads.
     * Where it should load and does not, one warning is logged.
     *
     * @throws IllegalArgumentException if the setting has another value
     * @throws IllegalStateException if the setting names a back end that cannot load
     */
    public static Backend preferred() {
        String property = System.getProperty("sacn4j.backend", "");
        String setting = property.isBlank() ? "SACN4J_BACKEND" : "sacn4j.backend";
        String value = property.isBlank() ? Objects.requireNonNullElse(System.getenv(setting), "") : property;
        return switch (value.strip().toLowerCase(Locale.ROOT)) {
            case "" -> {
                if (NATIVE.isAvailable()) {
                    yield NATIVE;
                }
                BackendDrivers.noteFallback();
                yield NIO;
            }
            case "nio" -> NIO;
            case "native" -> {
                if (!NATIVE.isAvailable()) {
                    throw new IllegalStateException(setting + " is native, but " + BackendDrivers.whyNotNative()
                            + ". Set it to nio or leave it unset");
                }
                yield NATIVE;
            }
            default -> throw new IllegalArgumentException(setting + " is \"" + value + "\": use native or nio");
        };
    }

    /** Returns whether this back end loads here. If not, opening fails with {@link ErrorCode#UNSUPPORTED}. */
    public boolean isAvailable() {
        return this == NIO || BackendDrivers.whyNotNative() == null;
    }

    /** Returns why this back end does not load here, as a clause, or empty if it does. */
    public Optional<String> problem() {
        return this == NIO ? Optional.empty() : Optional.ofNullable(BackendDrivers.whyNotNative());
    }

    /** Returns whether this back end has a feature. An old kernel may still refuse it. */
    public boolean supports(Feature feature) {
        Objects.requireNonNull(feature, "feature");
        return this == NATIVE && isAvailable();
    }

    /** Opens a blocking, unbound UDP socket. */
    public UdpSocket openUdp(Family family) throws NetException {
        return new UdpSocket(
                this, family, BackendDrivers.of(this).openDatagram(Objects.requireNonNull(family, "family")));
    }

    /** Opens a blocking, unbound TCP socket, which can then connect or listen. */
    public TcpSocket openTcp(Family family) throws NetException {
        return new TcpSocket(
                this, family, BackendDrivers.of(this).openStream(Objects.requireNonNull(family, "family")));
    }

    /** Starts to watch the host's links, addresses and routes. */
    public LinkWatch watchLinks() {
        return BackendDrivers.orNio(this).watchLinks();
    }

    /**
     * Finds the addresses of a host and the port of a service. It may wait for a name server.
     *
     * @param host a name or an address literal; null for this host
     * @param service a port number or a name such as {@code http}; null for port 0
     * @return an immutable list with an entry for each address and transport, never empty
     * @throws NetException with {@link ErrorCode#NOT_FOUND} if nothing matches
     */
    public List<AddressInfo> lookup(@Nullable String host, @Nullable String service, LookupHints hints)
            throws NetException {
        LookupQuery.check(host, service, hints);
        List<AddressInfo> results = BackendDrivers.of(this).lookup(host, service, hints);
        if (results.isEmpty()) {
            throw new NetException(ErrorCode.NOT_FOUND, "Host " + host + " has no address that matches " + hints);
        }
        return List.copyOf(results);
    }
}
