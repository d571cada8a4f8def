package io.sacn4j.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.UdpSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PeerConnectionTest {
    private static final InetSocketAddress PEER = new InetSocketAddress(InetAddress.getLoopbackAddress(), 9);

    private long now;
    private final UdpSocket socket = Backend.NIO.openUdp(Family.IPV4);
    private final PeerConnection connection = new PeerConnection(socket, PEER, () -> now);

    PeerConnectionTest() throws NetException {}

    @AfterEach
    void close() {
        socket.close();
    }

    @Test
    void onlyABusySocketIsConnected() throws NetException {
        secondWith(2047);
        assertUnconnected();
        assertThat(connection.excusesFailure()).isFalse();

        secondWith(2048);
        assertThat(socket.peerAddress()).isEqualTo(PEER);
        int port = socket.localAddress().getPort();

        secondWith(5000);
        assertThat(socket.peerAddress()).isEqualTo(PEER);

        secondWith(10);
        assertUnconnected();
        assertThat(socket.localAddress().getPort()).isEqualTo(port);
    }

    @Test
    void errorsThatKeepComingEndTheConnectionForTheRestOfTheSecond() throws NetException {
        secondWith(5000);

        for (int error = 0; error < 8; error++) {
            assertThat(socket.peerAddress()).isEqualTo(PEER);
            assertThat(connection.excusesFailure()).isTrue();
        }

        assertUnconnected();
        assertThat(connection.excusesFailure()).isFalse();
        secondWith(5000);
        assertThat(socket.peerAddress()).isEqualTo(PEER);
    }

    private void secondWith(int packets) throws NetException {
        connection.prepare(packets);
        now += 1_000_000_000;
        connection.prepare(0);
    }

    private void assertUnconnected() {
        assertThatThrownBy(socket::peerAddress)
                .isInstanceOfSatisfying(
                        NetException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.NOT_CONNECTED));
    }
}
