package io.sacn4j.platform.socket;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UdpSocketTest extends SocketContract {
    @ParameterizedTest
    @EnumSource
    void aDatagramArrivesWithItsSender(Family family) throws Exception {
        UdpSocket from = udp(family);
        UdpSocket to = udp(family);
        ByteBuffer data = text("..hello").position(2);
        ByteBuffer target = ByteBuffer.allocateDirect(10).position(1);

        assertThat(from.send(data, to.localAddress())).isEqualTo(5);

        assertThat(to.receive(target)).isEqualTo(new Message(5, from.localAddress(), false, List.of(), false));
        assertThat(target.flip().position(1)).isEqualTo(text("hello"));
        assertThat(data.hasRemaining()).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void bindingGivesALocalAddress(Family family) throws Exception {
        UdpSocket socket = unbound(family);
        assertThat(socket.localAddress().getPort()).isZero();
        assertThat(Family.of(socket.localAddress().getAddress())).isEqualTo(family);

        socket.bind(loopback(family, 0));

        assertThat(socket.localAddress().getAddress())
                .isEqualTo(loopback(family, 0).getAddress());
        assertThat(socket.localAddress().getPort()).isPositive();
        assertFails(ErrorCode.ADDRESS_IN_USE, () -> unbound(family).bind(socket.localAddress()));
        assertFails(ErrorCode.INVALID, () -> socket.bind(loopback(family, 0)));
    }

    @ParameterizedTest
    @EnumSource
    void aDisconnectedSocketKeepsItsPortAndTalksToAnyone(Family family) throws Exception {
        UdpSocket socket = unbound(family);
        UdpSocket other = unbound(family);
        other.bind(loopback(family, 0));
        socket.disconnect();
        socket.connect(loopback(family, 9));
        int port = socket.localAddress().getPort();

        socket.disconnect();
        socket.send(text("out"), other.localAddress());
        other.send(text("in"), loopback(family, port));

        assertFails(ErrorCode.NOT_CONNECTED, socket::peerAddress);
        assertThat(socket.localAddress().getPort()).isEqualTo(port);
        assertThat(read(other)).isEqualTo("out");
        assertThat(read(socket)).isEqualTo("in");
    }

    @Test
    void aConnectedSocketTalksOnlyToItsPeer() throws Exception {
        UdpSocket socket = udp();
        UdpSocket peer = udp();
        assertFails(ErrorCode.NOT_CONNECTED, socket::peerAddress);
        assertFails(ErrorCode.NOT_CONNECTED, () -> socket.send(text("nowhere")));

        socket.connect(udp().localAddress());
        assertThat(socket.connect(peer.localAddress())).isTrue();
        udp().send(text("stranger"), socket.localAddress());
        peer.send(text("peer"), socket.localAddress());
        socket.send(text("back"));

        assertThat(socket.peerAddress()).isEqualTo(peer.localAddress());
        assertThat(read(socket)).isEqualTo("peer");
        assertThat(read(peer)).isEqualTo("back");
    }

    @Test
    void anEmptyDatagramIsNeverLostSilently() throws Exception {
        UdpSocket socket = udp();
        socket.send(text(""), socket.localAddress());
        assertThat(read(socket)).isEmpty();

        socket.connect(socket.localAddress());
        if (backend == Backend.NIO) {
            assertFails(ErrorCode.UNSUPPORTED, () -> socket.send(text("")));
        } else {
            socket.send(text(""));
            assertThat(read(socket)).isEmpty();
        }
    }

    @Test
    void aRefusalReachesTheNextReceive() throws Exception {
        UdpSocket socket = refusedUdp();
        socket.send(text("anyone?"));
        assertFails(ErrorCode.CONNECTION_REFUSED, () -> read(socket));
    }

    @Test
    void peekingLeavesTheDatagramQueued() throws Exception {
        UdpSocket socket = udp();
        socket.send(text("once"), socket.localAddress());
        needing(Feature.PEEK, () -> assertThat(read(socket, ReceiveFlag.PEEK)).isEqualTo("once"));
        assertThat(read(socket)).isEqualTo("once");
    }

    @Test
    void aSmallBufferTruncatesAndSaysSo() throws Exception {
        UdpSocket socket = udp();
        for (int room : new int[] {0, 3, 4}) {
            socket.send(text("four"), socket.localAddress());
            Message message = socket.receive(ByteBuffer.allocate(room));
            assertThat(message.length()).isEqualTo(room);
            assertThat(message.truncated()).isEqualTo(room < 4);
        }
    }

    @ParameterizedTest
    @EnumSource
    void packetInfoNamesTheDestinationAndInterface(Family family) throws Exception {
        UdpSocket socket = udp(family);
        needing(Feature.PACKET_INFO, () -> {
            socket.set(packetInfo(family), true);
            socket.send(text("x"), socket.localAddress());
            socket.send(text("y"), socket.localAddress());
            var expected = new ControlMessage.PacketInfo(socket.localAddress().getAddress(), loopbackIndex());

            Message message = socket.receive(ByteBuffer.allocate(1));
            ReceiveBatch batch = new ReceiveBatch();
            socket.receive(batch);

            assertThat(socket.get(packetInfo(family))).isTrue();
            assertThat(message.controls()).containsExactly(expected);
            assertThat(message.packetInfo()).contains(expected);
            assertThat(batch.next()).isTrue();
            assertThat(new ControlMessage.PacketInfo(batch.destination(), batch.interfaceIndex()))
                    .isEqualTo(expected);
        });
    }

    @ParameterizedTest
    @EnumSource
    void tooLittleControlSpaceIsFlagged(Family family) throws Exception {
        UdpSocket socket = udp(family);
        int enough =
                family == Family.IPV4 ? ControlMessage.PacketInfo.IPV4_BYTES : ControlMessage.PacketInfo.IPV6_BYTES;
        needing(Feature.PACKET_INFO, () -> {
            socket.set(packetInfo(family), true);
            for (int room : new int[] {0, 16, enough - 8, enough, Integer.MAX_VALUE}) {
                socket.send(text("x"), socket.localAddress());
                Message message = socket.receive(ByteBuffer.allocate(1), room);
                assertThat(message.controlTruncated()).isEqualTo(room < enough);
                assertThat(message.packetInfo().isEmpty()).isEqualTo(room < enough);
            }
        });
    }

    @Test
    void severalControlMessagesComeInOneList() throws Exception {
        UdpSocket socket = udp();
        needing(Feature.PACKET_INFO, () -> {
            socket.set(Option.RECEIVE_PACKET_INFO_V4, true);
            socket.set(Option.RECEIVE_OFFLOAD, true);
            SendBatch run = new SendBatch();
            Endpoint self = Endpoint.of(socket.localAddress());
            run.add(new byte[5], 0, 5, self);
            run.add(new byte[5], 0, 5, self);
            socket.send(run, 2);

            assertThat(socket.receive(ByteBuffer.allocate(10)).controls())
                    .containsExactlyInAnyOrder(
                            new ControlMessage.Coalesced(5),
                            new ControlMessage.PacketInfo(self.address().getAddress(), loopbackIndex()));
        });
    }

    static Option<Boolean> packetInfo(Family family) {
        return family == Family.IPV4 ? Option.RECEIVE_PACKET_INFO_V4 : Option.RECEIVE_PACKET_INFO_V6;
    }

    @Test
    void anIpv6SocketCarriesIpv4UnderItsOwnName() throws Exception {
        UdpSocket dual = unbound(Family.IPV6);
        dual.set(Option.IPV6_ONLY, false);
        dual.bind(loopback(Family.IPV4, 0));
        UdpSocket v4 = udp();
        SendBatch out = new SendBatch();
        out.add(new byte[] {'b'}, 0, 1, Endpoint.of(v4.localAddress()));

        dual.send(text("a"), v4.localAddress());
        dual.send(out, 1);
        v4.send(text("c"), dual.localAddress());

        assertThat(read(v4) + read(v4)).isEqualTo("ab");
        ReceiveBatch in = new ReceiveBatch();
        dual.receive(in);
        assertThat(in.next()).isTrue();
        assertThat(in.senderFamily()).isEqualTo(Family.IPV4);
        assertThat(in.sender()).isEqualTo(v4.localAddress());
    }

    @Test
    void aNonBlockingReceiveDoesNotWait() throws Exception {
        UdpSocket socket = udp();
        assertThat(socket.isBlocking()).isTrue();
        socket.setBlocking(false);
        assertThat(socket.isBlocking()).isFalse();
        assertFails(ErrorCode.WOULD_BLOCK, () -> read(socket));
        assertThat(socket.receive(new ReceiveBatch())).isZero();
    }

    @Test
    void aBlockingReceiveWaitsWhileAnotherThreadSends() throws Exception {
        UdpSocket socket = udp();
        Blocked receiver = new Blocked(() -> assertThat(read(socket)).isEqualTo("late"));
        socket.send(text("late"), socket.localAddress());
        receiver.join();
    }

    @Test
    void badArgumentsAreRefusedAndLoseNothing() throws Exception {
        UdpSocket socket = udp();
        InetSocketAddress self = socket.localAddress();
        socket.send(text("kept"), self);

        assertRefused("read-only", () -> socket.receive(ByteBuffer.allocate(9).asReadOnlyBuffer()));
        assertRefused("-1", () -> socket.receive(ByteBuffer.allocate(9), -1));
        assertRefused("unresolved", () -> Endpoint.of(InetSocketAddress.createUnresolved("localhost", 1)));
        assertFails(
                ErrorCode.WRONG_FAMILY, () -> socket.send(text("x"), new InetSocketAddress(ip("::1"), self.getPort())));
        assertFails(ErrorCode.MESSAGE_TOO_LONG, () -> socket.send(ByteBuffer.allocate(65_508), self));
        assertFails(ErrorCode.MESSAGE_TOO_LONG, () -> socket.send(ByteBuffer.allocate(1 << 20), self));

        assertThat(read(socket)).isEqualTo("kept");
    }

    @Test
    void dropsAreCounted() throws Exception {
        UdpSocket socket = udp();
        socket.set(Option.RECEIVE_BUFFER, 1);
        socket.setBlocking(false);
        needing(Feature.DROP_COUNT, () -> {
            assertThat(socket.receiveDrops()).isZero();
            for (int i = 0; i < 100; i++) {
                socket.send(ByteBuffer.allocate(1000), socket.localAddress());
            }
            ReceiveBatch batch = new ReceiveBatch();
            int received = 0;
            while (received + socket.receiveDrops() < 100) {
                received += socket.receive(batch);
                Thread.sleep(1);
            }
            assertThat(socket.receiveDrops()).isPositive().isEqualTo(100 - received);
        });
    }
}
