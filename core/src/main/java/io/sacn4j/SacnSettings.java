package io.sacn4j;

import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How an engine uses the network. Immutable; {@link Builder} describes each setting. */
public final class SacnSettings {
    private final List<String> interfaces;
    private final IpVersions ipVersions;
    private final InetSocketAddress bind;
    private final boolean unicastOnly;
    private final boolean manual;
    private final boolean daemonThreads;
    private final boolean terminateOnExit;
    private final @Nullable Backend backend;
    private final int receiveBufferBytes;
    private final int maxDiscoveredSources;
    private final int maxQueuedErrors;

    private SacnSettings(Builder builder) {
        interfaces = builder.interfaces;
        ipVersions = builder.ipVersions;
        bind = builder.bind;
        unicastOnly = builder.unicastOnly;
        manual = builder.manual;
        daemonThreads = builder.daemonThreads;
        terminateOnExit = builder.terminateOnExit;
        backend = builder.backend;
        receiveBufferBytes = builder.receiveBufferBytes;
        maxDiscoveredSources = builder.maxDiscoveredSources;
        maxQueuedErrors = builder.maxQueuedErrors;
    }

    public static Builder builder() {
        return new Builder();
    }

    public List<String> interfaces() {
        return interfaces;
    }

    public IpVersions ipVersions() {
        return ipVersions;
    }

    public InetSocketAddress bind() {
        return bind;
    }

    public boolean unicastOnly() {
        return unicastOnly;
    }

    public boolean manual() {
        return manual;
    }

    public boolean daemonThreads() {
        return daemonThreads;
    }

    public boolean terminateOnExit() {
        return terminateOnExit;
    }

    public Optional<Backend> backend() {
        return Optional.ofNullable(backend);
    }

    public int receiveBufferBytes() {
        return receiveBufferBytes;
    }

    public int maxDiscoveredSources() {
        return maxDiscoveredSources;
    }

    public int maxQueuedErrors() {
        return maxQueuedErrors;
    }

    /** Collects settings, and refuses a bad one at once with {@link IllegalArgumentException}. Not thread-safe. */
    public static final class Builder {
        private List<String> interfaces = List.of();
        private IpVersions ipVersions = IpVersions.IPV4;
        private InetSocketAddress bind = new InetSocketAddress(E131.PORT);
        private boolean unicastOnly;
        private boolean manual;
        private boolean daemonThreads;
        private boolean terminateOnExit;
        private @Nullable Backend backend;
        private int receiveBufferBytes = 16 << 20;
        private int maxDiscoveredSources = 1024;
        private int maxQueuedErrors = 256;

        private Builder() {}

        /**
         * Limits the engine to these interfaces, each by name, display name, address or subnet: it sends and hears nothing elsewhere. The
         * default, an empty list, is every usable interface, including those that appear later, or loopback while
         * there is no other.
         */
        public Builder interfaces(List<String> interfaces) {
            this.interfaces = List.copyOf(interfaces);
            return this;
        }

        /** Like {@link #interfaces(List)}. */
        public Builder interfaces(String... interfaces) {
            return interfaces(List.of(interfaces));
        }

        /** Sets the versions of IP to receive, and for sources to multicast on. Default: IPv4. */
        public Builder ipVersions(IpVersions ipVersions) {
            this.ipVersions = Objects.requireNonNull(ipVersions, "ipVersions");
            return this;
        }

        /**
         * Sets where to receive. Default: port 5568 on every address. Port 0 takes a free one. An address other than
         * the wildcard hears only unicast to that address, so no groups are joined.
         */
        public Builder bind(InetSocketAddress bind) {
            this.bind = SocketAddresses.requireResolved(bind);
            return this;
        }

        /** Keeps the whole engine from joining a group or sending multicast, whatever other settings say. */
        public Builder unicastOnly(boolean unicastOnly) {
            this.unicastOnly = unicastOnly;
            return this;
        }

        /** Starts no threads: all work, callbacks included, happens in {@link Sacn#process()}. */
        public Builder manual(boolean manual) {
            this.manual = manual;
            return this;
        }

        /** Lets the JVM exit while the engine is open, as a plug-in should. Default: its threads keep the JVM alive. */
        public Builder daemonThreads(boolean daemonThreads) {
            this.daemonThreads = daemonThreads;
            return this;
        }

        /**
         * Closes the engine from a shutdown hook, so that Ctrl-C or {@code System.exit} ends each stream with terminated
         * packets. Default: off, and receivers then hold the look until they time out.
         */
        public Builder terminateOnExit(boolean terminateOnExit) {
            this.terminateOnExit = terminateOnExit;
            return this;
        }

        /** Forces a socket back end. Default: {@link Backend#preferred()}. */
        public Builder backend(Backend backend) {
            this.backend = Objects.requireNonNull(backend, "backend");
            return this;
        }

        /** Sets the socket buffer to ask for, from 64 KB to 1 GB. The system may grant less. Default: 16 MB. */
        public Builder receiveBufferBytes(int receiveBufferBytes) {
            this.receiveBufferBytes = Require.range("receive buffer size", receiveBufferBytes, 64 << 10, 1 << 30);
            return this;
        }

        /** Limits the sources that each detector tracks. Default: 1,024. */
        public Builder maxDiscoveredSources(int maxDiscoveredSources) {
            this.maxDiscoveredSources = Require.range("discovered source limit", maxDiscoveredSources, 1, 1 << 20);
            return this;
        }

        /**
         * Limits the errors that wait for a busy event thread; more are counted and reported as one. Default: 256.
         */
        public Builder maxQueuedErrors(int maxQueuedErrors) {
            this.maxQueuedErrors = Require.range("queued error limit", maxQueuedErrors, 1, 1 << 20);
            return this;
        }

        public SacnSettings build() {
            return new SacnSettings(this);
        }
    }
}
