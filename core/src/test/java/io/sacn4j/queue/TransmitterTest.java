package io.sacn4j.queue;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.OnVirtualNetwork;
import io.sacn4j.Receiver;
import io.sacn4j.SacnException.Code;
import io.sacn4j.SacnSettings;
import io.sacn4j.SourceSettings;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.SentDatagram;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TransmitterTest extends OnVirtualNetwork {
    private final Transmitter transmitter = Transmitter.open(desk, CID, "Desk");

    @Test
    void framesGoOutInOrderAndClosingTheQueueTerminates() throws InterruptedException {
        transmitter.setMulticast(1, true);
        byte[] frame = new byte[512];
        try (FrameQueue queue = transmitter.activate(1)) {
            for (frame[0] = 1; frame[0] <= 3; frame[0]++) {
                assertThat(queue.send(frame)).isTrue();
            }
        }
        advance(5000);
        assertThat(dataTo(group(1))).extracting(packet -> packet.slot(1)).containsExactly(1, 2, 3, 3, 3, 3);
        assertTerminated(data().subList(3, 6));
        assertThat(data())
                .allMatch(packet ->
                        packet.cid().equals(CID) && packet.sourceName().equals("Desk") && packet.slotCount() == 512);
    }

    @Test
    void theLastFrameIsKeptAliveAndAnIdleQueueWakesAgain() {
        Receiver dimmer = listen(1);
        transmitter.setMulticast(1, true);
        FrameQueue queue = transmitter.activate(1);
        advance(1000);
        assertThat(data()).isEmpty();
        queue.trySend(new byte[] {1});
        advance(10_000);
        assertThat(dimmer.sources(1)).hasSize(1);
        queue.trySend(new byte[] {2});
        advance(25);
        assertThat(level(dimmer, 1)).isEqualTo(2);
    }

    @Test
    void aFullQueueRefusesUntilAFrameHasGone() throws InterruptedException {
        FrameQueue queue = transmitter.activate(1, 1);
        assertInvalid("513", () -> queue.trySend(new byte[513]));
        assertThat(queue.trySend(new byte[1])).isTrue();
        assertThat(queue.trySend(new byte[1])).isFalse();
        assertThat(queue.send(new byte[1], Duration.ofMillis(1))).isFalse();
        advance(0);
        assertThat(queue.trySend(new byte[1])).isTrue();
        assertInvalid("capacity 0 is outside 1 to 4096", () -> transmitter.activate(2, 0));
    }

    @Test
    void aUniverseIsActiveFromActivationUntilItsQueueIsClosed() {
        Receiver dimmer = listen(1);
        transmitter.setMulticast(1, true);
        assertThat(transmitter.isActivated(1)).isFalse();
        FrameQueue first = transmitter.activate(1);
        assertThat(transmitter.isActivated(1)).isTrue();
        assertRefused(Code.EXISTS, "universe 1", () -> transmitter.activate(1));
        first.trySend(new byte[] {1});
        first.close();
        assertThat(transmitter.isActivated(1)).isFalse();
        assertThat(first.trySend(new byte[] {9})).isFalse();

        transmitter.activate(1).trySend(new byte[] {2});
        advance(500);
        first.close();
        advance(5000);
        assertThat(level(dimmer, 1)).isEqualTo(2);
        assertThat(dimmer.sources(1)).hasSize(1);
    }

    @Test
    void multicastIsOffUntilAskedForAndCanBeTurnedOffAgain() {
        transmitter.activate(1).trySend(new byte[] {1});
        advance(11_000);
        assertThat(sent).isEmpty();
        assertThat(takeError(Code.INEFFECTIVE_SETTING)).hasMessageContaining("goes nowhere");
        transmitter.setMulticast(1, true);
        advance(200);
        assertThat(dataTo(group(1))).hasSize(4);
        sent.clear();
        transmitter.setMulticast(1, false);
        advance(2000);
        assertTerminated(data());
    }

    @Test
    void eachBadDestinationIsAnErrorAndTheGoodOnesTakeEffect() {
        List<String> bad = List.of("dimmer", "10.0.0.256", "10.0.0.2:0", "10.0.0.2:70000", "239.255.0.1", "", "[::1");
        List<String> good = List.of("10.0.0.2", " 10.0.0.2:5568 ", "10.0.0.2:6000", "fd00::2", "[fd00::2]:6000");
        assertThat(transmitter.setDestinations(
                        1, Stream.concat(bad.stream(), good.stream()).toList()))
                .extracting(Transmitter.BadDestination::text)
                .isEqualTo(bad);
        transmitter.activate(1).trySend(new byte[] {1});
        advance(0);
        assertThat(sent)
                .extracting(SentDatagram::destination)
                .isEqualTo(transmitter.destinations(1))
                .containsExactly(
                        rigHost.address(),
                        new InetSocketAddress(rigHost.eth0().ipv4(), 6000),
                        new InetSocketAddress(rigHost.eth0().ipv6(), 5568),
                        new InetSocketAddress(rigHost.eth0().ipv6(), 6000));
    }

    @Test
    void replacingDestinationsTerminatesOnlyThoseThatGo() {
        InetSocketAddress leaving = network.addHost().address();
        transmitter.activate(1).trySend(new byte[] {1});
        transmitter.setDestinations(1, List.of("10.0.0.2", "10.0.0.3"));
        List<InetSocketAddress> before = transmitter.destinations(1);
        settle();
        assertThat(transmitter.setDestinations(1, List.of("10.0.0.2"))).isEmpty();
        advance(2000);
        assertTerminated(dataTo(leaving));
        assertThat(dataTo(rigHost.address())).isNotEmpty().noneMatch(Packet::isTerminated);
        assertThat(before).containsExactly(rigHost.address(), leaving).isUnmodifiable();
        transmitter.setDestinations(1, List.of());
        assertThat(transmitter.destinations(1)).isEmpty();
        assertThat(transmitter.destinations(2)).isEmpty();
    }

    @Test
    void theEnginesInterfacesBindATransmitter() {
        String address = deskHost.addInterface(1).ipv4().getHostAddress();
        Transmitter bound = Transmitter.open(
                deskHost.open(SacnSettings.builder().interfaces(address).build()),
                SourceSettings.builder("Bound").build());
        assertThat(bound.setDestinations(1, List.of("10.0.0.2")))
                .singleElement()
                .asString()
                .contains("unreachable");
        bound.activate(1).trySend(new byte[] {1});
        advance(0);
        assertThat(sent).extracting(SentDatagram::interfaceName).containsExactly("eth1");
    }

    @Test
    void closingTheEngineSendsTheLastFrameAndClosesTheQueues() {
        transmitter.setMulticast(1, true);
        FrameQueue queue = transmitter.activate(1);
        queue.trySend(new byte[] {1});
        queue.trySend(new byte[] {2});
        desk.close();
        assertThat(data().get(0).slots()).containsExactly(2);
        assertTerminated(data().subList(1, data().size()));
        assertThat(queue.isClosed()).isTrue();
        queue.close();
        transmitter.close();
        assertRefused(Code.CLOSED, "closed", () -> transmitter.activate(1));
    }
}
