package io.sacn4j.platform.socket;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TcpSocketTest extends SocketContract {
    @ParameterizedTest
    @EnumSource
    void aConnectionCarriesDataBothWays(Family family) throws Exception {
        Pair pair = pair(family);
        assertThat(pair.client().send(text("ping"))).isEqualTo(4);
        assertThat(read(pair.server())).isEqualTo("ping");
        pair.server().send(text("pong"));
        assertThat(read(pair.client())).isEqualTo("pong");
    }

    @ParameterizedTest
    @EnumSource
    void bothEndsKnowEachOthersAddress(Family family) throws Exception {
        Pair pair = pair(family);
        assertThat(pair.client().peerAddress()).isEqualTo(pair.server().localAddress());
        assertThat(pair.server().peerAddress()).isEqualTo(pair.client().localAddress());
    }

    @Test
    void listeningKeepsTheBoundPortAndPassesOptionsOn() throws Exception {
        TcpSocket listener = tcp();
        listener.set(Option.KEEP_ALIVE, true);
        listener.bind(loopback(Family.IPV4, 0));
        InetSocketAddress bound = listener.localAddress();
        listener.listen(1);
        listener.set(Option.LINGER, new Linger(true, 2));

        tcp().connect(bound);
        TcpSocket accepted = keep(listener.accept());

        assertThat(listener.get(Option.REUSE_ADDRESS)).isFalse();
        assertThat(accepted.get(Option.KEEP_ALIVE)).isTrue();
        assertThat(accepted.get(Option.LINGER)).isEqualTo(new Linger(true, 2));
        assertFails(ErrorCode.ADDRESS_IN_USE, () -> tcp().bind(bound));
    }

    @Test
    void acceptWaitsOnlyWhenBlocking() throws Exception {
        TcpSocket listener = listener(Family.IPV4);
        listener.setBlocking(false);
        assertFails(ErrorCode.WOULD_BLOCK, listener::accept);

        listener.setBlocking(true);
        Blocked acceptor = new Blocked(() -> listener.accept().close());
        tcp().connect(listener.localAddress());
        acceptor.join();
    }

    @Test
    void aBlockingSendDeliversMoreThanTheBuffersHold() throws Exception {
        Pair pair = pair();
        pair.client().set(Option.SEND_BUFFER, 100_000);
        byte[] data = new byte[3_000_000];
        new Random(2).nextBytes(data);
        Blocked sender = new Blocked(
                () -> assertThat(pair.client().send(ByteBuffer.wrap(data))).isEqualTo(data.length));

        ByteBuffer received = ByteBuffer.allocate(data.length);
        while (received.hasRemaining()) {
            assertThat(pair.server().receive(received)).isPositive();
        }
        sender.join();
        assertThat(received.flip().mismatch(ByteBuffer.wrap(data))).isEqualTo(-1);
    }

    @Test
    void aNonBlockingSocketNeitherWaitsForDataNorForRoom() throws Exception {
        TcpSocket client = pair().client();
        client.setBlocking(false);
        assertFails(ErrorCode.WOULD_BLOCK, () -> read(client));
        assertFails(ErrorCode.WOULD_BLOCK, () -> {
            for (int i = 0; i < 10_000; i++) {
                client.send(ByteBuffer.allocate(65_536));
            }
        });
    }

    @Test
    void aRefusedConnectSaysSo() throws Exception {
        assertFails(ErrorCode.CONNECTION_REFUSED, () -> tcp().connect(refusingPort()));
    }

    @Test
    void peekingLeavesTheBytesQueued() throws Exception {
        Pair pair = pair();
        pair.client().send(text("once"));
        needing(
                Feature.PEEK,
                () -> assertThat(read(pair.server(), ReceiveFlag.PEEK)).isEqualTo("once"));
        assertThat(read(pair.server())).isEqualTo("once");
    }

    @Test
    void shuttingDownWritingEndsThePeersStreamOnly() throws Exception {
        Pair pair = pair();
        pair.client().send(text("last"));
        pair.client().shutdown(Shutdown.WRITE);

        assertThat(read(pair.server())).isEqualTo("last");
        assertThat(pair.server().receive(ByteBuffer.allocate(1))).isEqualTo(-1);
        assertFails(ErrorCode.SHUT_DOWN, () -> pair.client().send(text("more")));
        pair.server().send(text("reply"));
        assertThat(read(pair.client())).isEqualTo("reply");
    }

    @Test
    void shuttingDownReadingEndsAWaitingReceive() throws Exception {
        Pair pair = pair();
        Blocked receiver = new Blocked(
                () -> assertThat(pair.client().receive(ByteBuffer.allocate(1))).isEqualTo(-1));
        pair.client().shutdown(Shutdown.READ);
        receiver.join();
        pair.client().send(text("still"));
        assertThat(read(pair.server())).isEqualTo("still");
    }

    @Test
    void shuttingDownBothEndsBothStreams() throws Exception {
        Pair pair = pair();
        pair.client().shutdown(Shutdown.BOTH);
        assertThat(pair.client().receive(ByteBuffer.allocate(1))).isEqualTo(-1);
        assertThat(pair.server().receive(ByteBuffer.allocate(1))).isEqualTo(-1);
    }

    @Test
    void callsInTheWrongStateAreRefused() throws Exception {
        TcpSocket idle = tcp();
        TcpSocket listener = listener(Family.IPV4);
        TcpSocket connected = pair().client();
        for (TcpSocket socket : List.of(idle, listener)) {
            assertFails(ErrorCode.NOT_CONNECTED, () -> socket.send(text("x")));
            assertFails(ErrorCode.NOT_CONNECTED, () -> read(socket));
            assertFails(ErrorCode.NOT_CONNECTED, socket::peerAddress);
            assertFails(ErrorCode.NOT_CONNECTED, () -> socket.shutdown(Shutdown.BOTH));
        }
        assertFails(ErrorCode.INVALID, idle::accept);
        assertFails(ErrorCode.INVALID, () -> connected.listen(1));
        assertFails(ErrorCode.INVALID, () -> listener.connect(listener.localAddress()));
        assertFails(ErrorCode.ALREADY_CONNECTED, () -> connected.connect(listener.localAddress()));
    }
}
