package io.sacn4j.artnet;

import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.wire.Require;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Who we are on an Art-Net network, and where we send. Immutable; {@link Builder} describes each setting. */
public final class ArtNetSettings {
    private final String name;
    private final int oemCode;
    private final InetSocketAddress bind;
    private final List<InetSocketAddress> destinations;
    private final double frameRate;
    private final List<String> inputInterfaces;
    private final List<String> outputInterfaces;
    private final boolean steady;
    private final boolean pad;
    private final boolean sync;
    private final OnLoss onLoss;
    private final @Nullable Backend backend;

    private ArtNetSettings(Builder builder) {
        name = builder.name;
        oemCode = builder.oemCode;
        bind = builder.bind;
        destinations = builder.destinations;
        frameRate = builder.frameRate;
        inputInterfaces = builder.inputInterfaces;
        outputInterfaces = builder.outputInterfaces;
        steady = builder.steady;
        pad = builder.pad;
        sync = builder.sync;
        onLoss = builder.onLoss;
        backend = builder.backend;
    }

    public static Builder builder() {
        return new Builder();
    }

    public String name() {
        return name;
    }

    public int oemCode() {
        return oemCode;
    }

    public InetSocketAddress bind() {
        return bind;
    }

    public List<InetSocketAddress> destinations() {
        return destinations;
    }

    public double frameRate() {
        return frameRate;
    }

    public List<String> inputInterfaces() {
        return inputInterfaces;
    }

    public List<String> outputInterfaces() {
        return outputInterfaces;
    }

    public boolean steady() {
        return steady;
    }

    public boolean pad() {
        return pad;
    }

    public boolean sync() {
        return sync;
    }

    public OnLoss onLoss() {
        return onLoss;
    }

    public Optional<Backend> backend() {
        return Optional.ofNullable(backend);
    }

    /** Checks hosts and broadcast addresses, and returns each once. */
    static List<InetSocketAddress> requireDestinations(List<InetSocketAddress> destinations) {
        for (InetSocketAddress destination : destinations) {
            InetAddress host = Builder.requireIpv4(destination).getAddress();
            Require.range("port", destination.getPort(), 1, 65_535);
            if (host.isAnyLocalAddress() || host.isMulticastAddress()) {
                throw new IllegalArgumentException(
                        host.getHostAddress() + " is neither a host nor a broadcast address, which Art-Net needs");
            }
        }
        return destinations.stream().distinct().toList();
    }

    /** Collects settings, and refuses a bad one at once with {@link IllegalArgumentException}. Not thread-safe. */
    public static final class Builder {
        private String name = "sacn4j";
        private int oemCode = 0x00FF;
        private InetSocketAddress bind = new InetSocketAddress("0.0.0.0", ArtNetParser.PORT);
        private List<InetSocketAddress> destinations = List.of();
        private double frameRate = 44;
        private List<String> inputInterfaces = List.of();
        private List<String> outputInterfaces = List.of();
        private boolean steady;
        private boolean pad;
        private boolean sync;
        private OnLoss onLoss = OnLoss.HOLD;
        private @Nullable Backend backend;

        private Builder() {}

        /** Sets the name in poll replies, of at most 63 bytes of UTF-8. The short name is its first 17. Default: sacn4j. */
        public Builder name(String name) {
            this.name = Require.name(name);
            return this;
        }

        /** Sets the code that Artistic Licence has registered for your product. Default: 0x00ff, as sacn4j has none. */
        public Builder oemCode(int oemCode) {
            this.oemCode = Require.range("OEM code", oemCode, 0, 0xFFFF);
            return this;
        }

        /**
         * Sets the local IPv4 address. With one address, polls go only to its subnet, and that subnet's broadcasts are still
         * heard. Port 0 takes a free one. Default: port 6454 on every address.
         */
        public Builder bind(InetSocketAddress bind) {
            boolean wildcard = !bind.isUnresolved() && bind.getAddress().isAnyLocalAddress();
            this.bind = wildcard ? new InetSocketAddress("0.0.0.0", bind.getPort()) : requireIpv4(bind);
            return this;
        }

        /**
         * Sends every port address to these hosts or broadcast addresses, and does not poll for it. By default each goes to
         * the nodes whose poll replies list it. An {@linkplain ArtNet#output(int, List) output} can have hosts of its own.
         */
        public Builder destinations(List<InetSocketAddress> destinations) {
            this.destinations = requireDestinations(destinations);
            return this;
        }

        /** Like {@link #destinations(List)}. */
        public Builder destinations(InetSocketAddress... destinations) {
            return destinations(List.of(destinations));
        }

        /** Sets the frames a second, from 1 to 1,000, beyond which a port address's changes are combined. Default: 44. */
        public Builder frameRate(double frameRate) {
            if (!(frameRate >= 1 && frameRate <= 1000)) {
                throw new IllegalArgumentException("frame rate " + frameRate + " is outside 1 to 1000");
            }
            this.frameRate = frameRate;
            return this;
        }

        /**
         * Hears levels only on these of the engine's interfaces, each by name, display name, address or subnet. One that is not
         * there yet is reported as {@code NO_INTERFACE}, and used when it comes. Default: all of the engine's.
         */
        public Builder inputInterfaces(List<String> interfaces) {
            this.inputInterfaces = List.copyOf(interfaces);
            return this;
        }

        /** Like {@link #inputInterfaces}, for where levels and polls go. An address or a subnet limits the polls to that subnet. */
        public Builder outputInterfaces(List<String> interfaces) {
            this.outputInterfaces = List.copyOf(interfaces);
            return this;
        }

        /**
         * Sends every output in every frame, at exactly the {@linkplain #frameRate frame rate}. A change then waits for the next
         * frame. Default: a change goes at once, and unchanged levels every 800 ms.
         */
        public Builder steady(boolean steady) {
            this.steady = steady;
            return this;
        }

        /** Fills every packet to 512 slots with zeros, for gear that ignores shorter ones. Default: off. */
        public Builder pad(boolean pad) {
            this.pad = pad;
            return this;
        }

        /** Follows all levels with an ArtSync, as a pixel wall wants. Default: only {@link ArtNet#sendSync()} starts that. */
        public Builder sync(boolean sync) {
            this.sync = sync;
            return this;
        }

        /** Sets what a received port address shows once its last sender is lost. Default: {@link OnLoss#HOLD}. */
        public Builder onLoss(OnLoss onLoss) {
            this.onLoss = Objects.requireNonNull(onLoss, "onLoss");
            return this;
        }

        /** Forces a socket back end for an engine of its own. Default: {@link Backend#preferred()}. */
        public Builder backend(Backend backend) {
            this.backend = Objects.requireNonNull(backend, "backend");
            return this;
        }

        public ArtNetSettings build() {
            return new ArtNetSettings(this);
        }

        private static InetSocketAddress requireIpv4(InetSocketAddress address) {
            if (!(SocketAddresses.requireResolved(address).getAddress() instanceof Inet4Address)) {
                throw new IllegalArgumentException(Require.quote(address.getHostString())
                        + " is not an IPv4 address, and Art-Net has no other kind");
            }
            return address;
        }
    }
}
