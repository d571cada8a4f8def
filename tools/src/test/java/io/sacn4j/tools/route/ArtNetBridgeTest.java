package io.sacn4j.tools.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.sacn4j.Receiver;
import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.protocol.packet.Packet;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArtNetBridgeTest extends RoutedNetwork {
    private final Receiver stage = rig.receiver(9, 10);
    private final ArtNet peer = artNet();
    private final List<String> heard = new ArrayList<>();

    @Test
    void artNetBecomesSacnAndEndsAfterTenSeconds() {
        route(RouterSettings.builder("artnet:0=9, 1=9").artNetPriority(90));
        peer.setLevels(0, 10, 20);
        desk(1, 100, 1).stopLevels();
        advance(1000);
        assertThat(offer(stage, 9)).isEqualTo("1=10@90 2=20@90");
        peer.setLevels(0, 11, 20);
        peer.close();
        advance(9900);
        assertThat(last().isTerminated()).isFalse();
        advance(300);
        assertThat(last().isTerminated()).isTrue();
    }

    @Test
    void sacnBecomesArtNetAndSlotsThatAreGivenBackGoToZero() {
        listen(18);
        route("1=artnet:18");
        Universe desk = desk(1, 100, 1, 2, 3);
        advance(100);
        desk.setLevels(4);
        advance(100);
        desk.setAddressPriorities(0);
        advance(3000);
        assertThat(heard.stream().distinct()).containsExactly("18[1, 2, 3, 0]", "18[4, 0, 0, 0]", "18[0, 0, 0, 0]");
    }

    @Test
    void anArtSyncBecomesASyncPacket() {
        route("artnet:0-1=9");
        for (byte level = 0; level < 4; level++) {
            sent.clear();
            peer.holdLevels(0, new byte[] {level}, 0, 1);
            peer.holdLevels(1, new byte[] {level}, 0, 1);
            peer.sendSync();
            advance(25);
        }
        assertThat(packets())
                .extracting(Packet::kind)
                .containsExactly(Packet.Kind.DATA, Packet.Kind.DATA, Packet.Kind.SYNC);
        assertThat(packets()).allMatch(packet -> packet.syncAddress() == 9);
        assertThat(offer(stage, 10)).isEqualTo("1=3@100 2=0@100");
    }

    @Test
    void aSyncPacketBecomesAnArtSync() {
        listen(0, 1);
        peer.onSync(() -> heard.add("sync"));
        route("1-2=artnet:0");
        Source wall = source(900);
        wall.onFrame((frame, nanos) ->
                IntStream.of(1, 2).forEach(number -> wall.universe(number).setLevels((int) frame)));
        advance(105);
        assertThat(heard).endsWith("sync", "0[3, 0]", "1[3, 0]", "sync", "0[4, 0]", "1[4, 0]", "sync");
    }

    @Test
    void aSteadyFrameIsInAscendingOrderWhenOnlySomeInputsAreSynchronized() {
        List<String> wire = new ArrayList<>();
        ArtNet out = ArtNet.manual(
                ArtNetSettings.builder()
                        .destinations(new InetSocketAddress("2.0.0.9", ArtNet.PORT))
                        .build(),
                network.clock(),
                (bytes, to) -> wire.add(bytes.length == 14 ? "sync" : String.valueOf(bytes[14])));
        Router.open(
                engine,
                RouterSettings.builder("1-4=artnet:0")
                        .steady(true)
                        .artNet(() -> out)
                        .build());
        Source wall = source(900);
        wall.onFrame((frame, nanos) ->
                IntStream.of(1, 3).forEach(number -> wall.universe(number).setLevels((int) frame % 256)));
        desk(2, 100, 1);
        desk(4, 100, 1);
        for (int millis = 0; millis < 3000; millis++) {
            advance(1);
            out.process();
        }
        assertThat(wire).endsWith("sync", "0", "1", "2", "3", "sync", "0", "1", "2", "3", "sync");
    }

    @Test
    void aRouterThatHearsItsOwnArtNetLatchesNothing() {
        route("artnet:0=artnet:0, artnet:0=9");
        peer.setLevels(0, 255, 255);
        advance(3000);
        peer.setLevels(0, 10, 0);
        advance(100);
        assertThat(offer(stage, 9)).isEqualTo("1=10@100 2=0@100");
        peer.close();
        advance(10_500);
        assertThat(last().isTerminated()).isTrue();
    }

    @Test
    void whatItSendsAsArtNetDoesNotComeBackAsSacn() {
        route("1=artnet:0, artnet:0=9");
        desk(1, 100, 255);
        advance(3000);
        assertThat(sent).isEmpty();
    }

    @Test
    void artNetIsOpenedOnlyForAMapThatNamesItAndClosesWithTheEngine() {
        Router.open(
                engine,
                RouterSettings.builder("1=9")
                        .artNet(() -> {
                            throw new AssertionError("opened");
                        })
                        .build());
        Router.open(
                engine, RouterSettings.builder("2=artnet:0").artNet(() -> peer).build());
        engine.close();
        assertThatIllegalStateException().isThrownBy(() -> peer.setLevels(0, 1));
    }

    private void listen(int... portAddresses) {
        for (int port : portAddresses) {
            peer.onLevels(port, frame -> heard.add(port + Arrays.toString(frame.levels())));
        }
    }
}
