package io.sacn4j.platform.socket;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.platform.poll.PollEvent;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptionTest extends SocketContract {
    @SafeVarargs
    private static <T> void assertReadsBack(NetSocket socket, Option<T> option, T... values) throws NetException {
        for (T value : values) {
            socket.set(option, value);
            assertThat(socket.get(option)).as("%s", option).isEqualTo(value);
        }
    }

    @Test
    void switchesReadBack() throws Exception {
        assertReadsBack(udp(), Option.BROADCAST, true, false);
        assertReadsBack(tcp(), Option.KEEP_ALIVE, true, false);
        assertReadsBack(tcp(), Option.REUSE_ADDRESS, true, false);
        needing(Feature.SEGMENTATION_OFFLOAD, () -> assertReadsBack(udp(), Option.RECEIVE_OFFLOAD, true, false));
        needing(Feature.PENDING_ERRORS, () -> assertReadsBack(udp(), Option.REPORT_SEND_ERRORS, true, false));
        needing(Feature.PENDING_ERRORS, () -> assertReadsBack(udp(), Option.DONT_FRAGMENT, true, false));
    }

    @Test
    void bufferSizesReadBackAsSet() throws Exception {
        assertReadsBack(udp(), Option.RECEIVE_BUFFER, 20_000, 50_000);
        assertReadsBack(udp(), Option.SEND_BUFFER, 20_000, 50_000);
    }

    @Test
    void forcingTheReceiveBufferWorksOrSaysWhyNot() throws Exception {
        UdpSocket socket = udp();
        try {
            socket.set(Option.RECEIVE_BUFFER_FORCED, 64 << 20);
            assertThat(socket.get(Option.RECEIVE_BUFFER)).isEqualTo(64 << 20);
        } catch (NetException e) {
            assertThat(e.code())
                    .isEqualTo(backend == Backend.NIO ? ErrorCode.UNSUPPORTED : ErrorCode.PERMISSION_DENIED);
        }
    }

    @Test
    void lingeringForNoTimeResetsTheConnection() throws Exception {
        Pair pair = pair();
        assertReadsBack(pair.client(), Option.LINGER, new Linger(true, 3), Linger.OFF, new Linger(true, 0));
        pair.client().close();
        assertFails(ErrorCode.CONNECTION_RESET, () -> read(pair.server()));
        // Without MSG_NOSIGNAL this would raise SIGPIPE.
        assertFails(ErrorCode.SHUT_DOWN, () -> pair.server().send(text("gone")));
    }

    @Test
    void theReceiveTimeoutEndsReceivesAndAccepts() throws Exception {
        UdpSocket socket = udp();
        TcpSocket listener = listener(Family.IPV4);
        assertThat(socket.get(Option.RECEIVE_TIMEOUT)).isZero();
        assertReadsBack(socket, Option.RECEIVE_TIMEOUT, SHORT);
        listener.set(Option.RECEIVE_TIMEOUT, SHORT);

        long start = System.nanoTime();
        assertFails(ErrorCode.TIMED_OUT, () -> read(socket));
        assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(SHORT.toNanos());
        assertFails(ErrorCode.TIMED_OUT, () -> socket.receive(new ReceiveBatch()));
        assertFails(ErrorCode.TIMED_OUT, listener::accept);
    }

    @Test
    void theSendTimeoutEndsASendThatNobodyReads() throws Exception {
        TcpSocket client = pair().client();
        client.set(Option.SEND_BUFFER, 10_000);
        assertReadsBack(client, Option.SEND_TIMEOUT, SHORT);
        ByteBuffer data = ByteBuffer.allocate(20_000_000);
        assertFails(ErrorCode.TIMED_OUT, () -> client.send(data));
        assertThat(data.position()).isBetween(1, data.limit() - 1);
    }

    @Test
    void reuseLetsTwoSocketsShareAPort() throws Exception {
        for (Option<Boolean> option : List.of(Option.REUSE_ADDRESS, Option.REUSE_PORT)) {
            UdpSocket first = unbound(Family.IPV4);
            UdpSocket second = unbound(Family.IPV4);
            assertReadsBack(first, option, false, true);
            second.set(option, true);
            first.bind(loopback(Family.IPV4, 0));
            second.bind(first.localAddress());
            assertThat(second.localAddress()).isEqualTo(first.localAddress());
        }
    }

    @Test
    void theTypeTellsTcpFromUdp() throws Exception {
        assertThat(tcp().get(Option.TYPE)).isEqualTo(SocketType.STREAM);
        assertThat(udp().get(Option.TYPE)).isEqualTo(SocketType.DATAGRAM);
    }

    @Test
    void readingTheErrorClearsIt() throws Exception {
        UdpSocket socket = refusedUdp();
        socket.send(text("anyone?"));
        awaitEvent(socket, PollEvent.IN);
        needing(Feature.PENDING_ERRORS, () -> {
            assertThat(socket.get(Option.ERROR)).contains(ErrorCode.CONNECTION_REFUSED);
            assertThat(socket.get(Option.ERROR)).isEmpty();
        });
    }

    @ParameterizedTest
    @EnumSource
    void theUnicastHopLimitReadsBack(Family family) throws Exception {
        UdpSocket socket = udp(family);
        needing(Feature.UNICAST_TTL, () -> assertReadsBack(socket, Option.TTL, 1, 255));
    }

    @ParameterizedTest
    @EnumSource
    void multicastSettingsReadBack(Family family) throws Exception {
        UdpSocket socket = unbound(family);
        assertReadsBack(socket, Option.MULTICAST_TTL, 0, 255);
        assertReadsBack(socket, Option.MULTICAST_LOOP, false, true);
        assertReadsBack(socket, Option.MULTICAST_INTERFACE, 0, loopbackIndex());
        assertFails(ErrorCode.NO_DEVICE, () -> socket.set(Option.MULTICAST_INTERFACE, Integer.MAX_VALUE));
        assertThat(socket.get(Option.MULTICAST_INTERFACE)).isEqualTo(loopbackIndex());
    }

    @Test
    void ipv6OnlyKeepsIpv4Out() throws Exception {
        UdpSocket socket = unbound(Family.IPV6);
        assertReadsBack(socket, Option.IPV6_ONLY, false);
        assertFails(ErrorCode.UNSUPPORTED, () -> udp().set(Option.IPV6_ONLY, false));
        needing(Feature.IPV6_ONLY, () -> {
            assertReadsBack(socket, Option.IPV6_ONLY, true);
            assertFails(ErrorCode.INVALID, () -> socket.bind(loopback(Family.IPV4, 0)));
        });
    }

    @Test
    void aSocketBoundToAnInterfaceWorksOnIt() throws Exception {
        UdpSocket socket = udp();
        needing(Feature.BIND_INTERFACE, () -> {
            assertReadsBack(socket, Option.BIND_INTERFACE, 0, loopbackIndex());
            assertFails(ErrorCode.NO_DEVICE, () -> socket.set(Option.BIND_INTERFACE, Integer.MAX_VALUE));
            socket.send(text("bound"), socket.localAddress());
            assertThat(read(socket)).isEqualTo("bound");
        });
    }

    @Test
    void badValuesAndWrongDirectionsAreRefused() throws Exception {
        UdpSocket socket = udp();
        assertRefused("TTL of 0 must be from 1 to 255", () -> socket.set(Option.TTL, 0));
        assertRefused("256 must be from 0 to 255", () -> socket.set(Option.MULTICAST_TTL, 256));
        assertRefused("0 must be 1 or more", () -> socket.set(Option.SEND_BUFFER, 0));
        assertRefused("zero to wait for ever", () -> socket.set(Option.SEND_TIMEOUT, SHORT.negated()));
        assertRefused("only be read", () -> socket.set(Option.TYPE, SocketType.STREAM));
        assertRefused("only be set", () -> socket.get(Option.JOIN_GROUP));
        assertRefused("not a multicast group", () -> new GroupRequest(ip("127.0.0.1"), 1));
        assertRefused("0 to 65535", () -> new Linger(true, -1));
    }
}
