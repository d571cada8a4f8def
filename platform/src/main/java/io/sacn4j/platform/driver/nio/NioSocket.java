package io.sacn4j.platform.driver.nio;

import io.sacn4j.platform.driver.InetAddresses;
import io.sacn4j.platform.driver.OptionId;
import io.sacn4j.platform.driver.SocketDriver;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Linger;
import io.sacn4j.platform.socket.NetException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolFamily;
import java.net.SocketAddress;
import java.net.SocketOption;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.NetworkChannel;
import java.nio.channels.NotYetConnectedException;
import java.nio.channels.SelectableChannel;
import org.jspecify.annotations.Nullable;

/** What TCP and UDP channels share. */
abstract class NioSocket implements SocketDriver {
    final Family family;

    NioSocket(Family family) {
        this.family = family;
    }

    interface Opener<C> {
        C open(ProtocolFamily family) throws IOException;
    }

    static <C extends SelectableChannel> C open(Family family, Opener<C> opener) throws NetException {
        ProtocolFamily protocol = family == Family.IPV4 ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6;
        return nonBlocking(NioErrors.call("open a socket", () -> opener.open(protocol)));
    }

    static <C extends SelectableChannel> C nonBlocking(C channel) throws NetException {
        try {
            channel.configureBlocking(false);
            return channel;
        } catch (IOException e) {
            NioErrors.closeQuietly(channel);
            throw NioErrors.failure("open a socket", e);
        }
    }

    abstract NetworkChannel channel();

    abstract @Nullable SocketAddress remote() throws IOException;

    @Override
    public void bind(InetSocketAddress address) throws NetException {
        NioErrors.call("bind to " + address, () -> channel().bind(address));
    }

    @Override
    public InetSocketAddress localAddress() throws NetException {
        return NioErrors.call(
                "read the address",
                () -> channel().getLocalAddress() instanceof InetSocketAddress local
                        ? local
                        : InetAddresses.any(family, 0));
    }

    @Override
    public InetSocketAddress peerAddress() throws NetException {
        return NioErrors.call("read the address", () -> {
            if (remote() instanceof InetSocketAddress peer) {
                return peer;
            }
            throw new NotYetConnectedException();
        });
    }

    @Override
    public void set(OptionId option, Object value) throws NetException {
        // The JDK opens every IPv6 socket for both families.
        if (option == OptionId.IPV6_ONLY && family == Family.IPV6 && value.equals(false)) {
            return;
        }
        Object plain = value instanceof Linger linger ? (Object) (linger.enabled() ? linger.seconds() : -1) : value;
        NioErrors.call("set " + option + " to " + value, () -> write(channel(), standard(option), plain));
    }

    private static <T> NetworkChannel write(NetworkChannel channel, SocketOption<T> option, Object value)
            throws IOException {
        return channel.setOption(option, option.type().cast(value));
    }

    @Override
    public Object get(OptionId option) throws NetException {
        if (option == OptionId.IPV6_ONLY && family == Family.IPV6) {
            return false;
        }
        Object value = NioErrors.call("read " + option, () -> channel().getOption(standard(option)));
        if (option == OptionId.LINGER) {
            return (Integer) value < 0 ? Linger.OFF : new Linger(true, (Integer) value);
        }
        return value;
    }

    static SocketOption<?> standard(OptionId option) throws NetException {
        return switch (option) {
            case BROADCAST -> StandardSocketOptions.SO_BROADCAST;
            case KEEP_ALIVE -> StandardSocketOptions.SO_KEEPALIVE;
            case LINGER -> StandardSocketOptions.SO_LINGER;
            case RECEIVE_BUFFER -> StandardSocketOptions.SO_RCVBUF;
            case SEND_BUFFER -> StandardSocketOptions.SO_SNDBUF;
            case REUSE_ADDRESS -> StandardSocketOptions.SO_REUSEADDR;
            case REUSE_PORT -> StandardSocketOptions.SO_REUSEPORT;
            case MULTICAST_TTL -> StandardSocketOptions.IP_MULTICAST_TTL;
            case MULTICAST_LOOP -> StandardSocketOptions.IP_MULTICAST_LOOP;
            default -> throw NioErrors.unsupported(option);
        };
    }

    @Override
    public void close() {
        NioErrors.closeQuietly(channel());
    }
}
