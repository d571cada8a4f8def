package io.sacn4j.artnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sacn4j.platform.socket.Backend;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Real sockets, by unicast on loopback only: everything that sends has a destination, so nothing polls by broadcast. */
@Timeout(60)
class ArtNetLoopbackTest {
    private static final InetSocketAddress FREE_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @ParameterizedTest
    @EnumSource
    void levelsAndPollsCrossBetweenTwo(Backend backend) throws InterruptedException {
        BlockingQueue<int[]> frames = new LinkedBlockingQueue<>();
        try (ArtNet node = ArtNet.open(settings(backend).name("Node").build());
                ArtNet desk = ArtNet.open(
                        settings(backend).destinations(node.localAddress()).build())) {
            node.onLevels(5, frame -> frames.add(frame.levels()));
            desk.setLevels(5, 255, 128, 1);
            assertThat(frames.take()).containsExactly(255, 128, 1, 0);
            desk.startPolling();
            while (desk.nodes().isEmpty()) {
                Thread.sleep(10);
            }
            assertThat(desk.nodes().get(0).longName()).isEqualTo("Node");
            assertThat(desk.nodes().get(0).receives()).containsExactly(5);
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("sacn4j-"));
    }

    @ParameterizedTest
    @EnumSource
    void aBlockedListenerStopsNoLevelsOrRepliesAndThenGetsWhatHasWaited(Backend backend) throws Exception {
        BlockingQueue<Integer> levels = new LinkedBlockingQueue<>();
        Semaphore turn = new Semaphore(0);
        try (DatagramSocket peer = new DatagramSocket(FREE_PORT);
                ArtNet artNet = ArtNet.open(settings(backend)
                        .destinations((InetSocketAddress) peer.getLocalSocketAddress())
                        .build())) {
            artNet.onLevels(0, frame -> {
                levels.add(frame.level(1));
                turn.acquireUninterruptibly();
            });
            peer.connect(artNet.localAddress());
            peer.setSoTimeout(30_000);
            send(peer, Datagrams.dmx(0, 0, 1));
            assertThat(levels.take()).isEqualTo(1);
            send(peer, Datagrams.dmx(0, 0, 2));
            send(peer, Datagrams.dmx(0, 0, 3));
            artNet.setLevels(1, 7, 0);
            for (int sequence = 1; sequence <= 2; sequence++) {
                DatagramPacket packet = new DatagramPacket(new byte[20], 20);
                peer.receive(packet);
                assertThat(packet.getData()).isEqualTo(Datagrams.dmx(1, sequence, 7, 0));
                assertThat(packet.getSocketAddress()).isEqualTo(artNet.localAddress());
            }
            artNet.stopLevels(1);

            send(peer, Datagrams.reply("Node", 0x80, 1));
            send(peer, Datagrams.POLL);
            DatagramPacket answer = new DatagramPacket(new byte[600], 600);
            while (answer.getData()[9] != 0x21) {
                peer.receive(answer);
            }
            assertThat(artNet.nodes()).extracting(ArtNetNode::longName).containsExactly("Node");

            send(peer, Datagrams.dmx(0, 0, 4));
            turn.release(10);
            assertThat(List.of(levels.take(), levels.take(), levels.take())).containsExactly(2, 3, 4);
        }
    }

    @Test
    void aPortThatIsTakenIsNamed() throws Exception {
        try (DatagramSocket other = new DatagramSocket(FREE_PORT)) {
            assertThatThrownBy(() -> ArtNet.open(ArtNetSettings.builder()
                            .bind((InetSocketAddress) other.getLocalSocketAddress())
                            .build()))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContainingAll("127.0.0.1:" + other.getLocalPort(), "other Art-Net program");
        }
    }

    private static void send(DatagramSocket socket, byte[] bytes) throws Exception {
        socket.send(new DatagramPacket(bytes, bytes.length));
    }

    private static ArtNetSettings.Builder settings(Backend backend) {
        assumeTrue(backend.isAvailable());
        return ArtNetSettings.builder().bind(FREE_PORT).backend(backend);
    }
}
