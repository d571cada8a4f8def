package io.sacn4j.testkit;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.IpVersions;
import io.sacn4j.Receiver;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnSettings;
import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VirtualNetworkTest {
    private record Arrival(int number, Duration time) {}

    private final VirtualNetwork network = new VirtualNetwork();
    private final VirtualHost desk = network.addHost();
    private final VirtualHost stage = network.addHost();

    @Test
    void aHealthyNetworkDeliversOnceInOrderAndAtOnce() {
        List<Arrival> arrivals = burst(0, Faults.NONE);

        assertThat(arrivals).hasSize(1000).allMatch(arrival -> arrival.time.isZero());
        assertThat(arrivals.stream().map(Arrival::number).toList()).isSorted();
    }

    @Test
    void theSameSeedGivesTheSameRunAndAnotherSeedAnother() {
        Faults faults = new Faults(0.2, 0.2, ofMillis(1), ofMillis(30));

        assertThat(burst(1, faults)).isEqualTo(burst(1, faults)).isNotEqualTo(burst(2, faults));
    }

    @Test
    void lossAndDuplicationHappenAsOftenAsAsked() {
        assertThat(burst(0, Faults.NONE.withLoss(0.3))).hasSizeBetween(650, 750);
        assertThat(burst(0, Faults.NONE.withLoss(1))).isEmpty();
        assertThat(burst(0, Faults.NONE.withDuplication(0.3))).hasSizeBetween(1250, 1350);
    }

    @Test
    void delayIsExactAndJitterReordersWithinItsBound() {
        Faults slow = Faults.NONE.withDelay(ofMillis(7));
        List<Arrival> jittered = burst(0, slow.withJitter(ofMillis(3)));

        assertThat(burst(0, slow)).extracting(Arrival::time).containsOnly(ofMillis(7));
        assertThat(jittered.get(0).time).isGreaterThanOrEqualTo(ofMillis(7));
        assertThat(jittered.get(999).time).isLessThanOrEqualTo(ofMillis(10));
        assertThat(jittered.get(0).number).isNotZero();
    }

    @Test
    void impossibleFaultsAndStepsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Faults.NONE.withLoss(1.1));
        assertThatIllegalArgumentException().isThrownBy(() -> Faults.NONE.withDuplication(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> Faults.NONE.withDelay(ofMillis(-1)));
        assertThatIllegalArgumentException().isThrownBy(() -> network.advance(ofMillis(-1)));
    }

    @Test
    void multicastReachesOnlyMembersOnTheSameSegment() {
        Receiver near = stage.open().receiver(1);
        VirtualHost other = network.addHost();
        other.addInterface(1);
        Receiver far =
                other.open(SacnSettings.builder().interfaces("eth1").build()).receiver(1);
        Sacn bystander = network.open();
        bystander.receiver(2);
        desk.open().source("Desk").universe(1).setLevels(9);
        network.advance(ofSeconds(2));

        assertThat(near.frame(1)).isPresent();
        assertThat(far.frame(1)).isEmpty();
        assertThat(bystander.statistics().received()).isZero();
        assertThat(stage.eth0().hasJoined(1)).isTrue();
        assertThat(stage.eth0().hasJoined(2)).isFalse();
    }

    @Test
    void bothVersionsOfIpCarryTheSamePacketsToPort5568AndEachCountsOnce() {
        SacnSettings both = SacnSettings.builder().ipVersions(IpVersions.BOTH).build();
        List<SentDatagram> sent = new ArrayList<>();
        Registration tap = network.tap(sent::add);
        Sacn sacn = stage.open(both);
        sacn.receiver(1);
        desk.open(both).source("Desk").universe(1).setLevels(9);
        network.advance(Duration.ZERO);
        tap.close();
        network.advance(ofMillis(100));

        assertThat(sent)
                .extracting(one -> one.destination().getAddress().getHostAddress() + " "
                        + one.destination().getPort())
                .containsExactlyInAnyOrder("239.255.0.1 5568", "ff18:0:0:0:0:0:8300:1 5568");
        assertThat(sent.get(0).bytes()).isEqualTo(sent.get(1).bytes());
        assertThat(sacn.statistics().received()).isEqualTo(8);
        assertThat(sacn.statistics().accepted()).isEqualTo(4);
    }

    @Test
    void aReceiverTakesTheUniverseFromThePacketHoweverItWasAddressed() throws Exception {
        List<byte[]> sent = new ArrayList<>();
        network.tap(datagram -> sent.add(datagram.bytes()));
        desk.open().source("Desk").universe(1).setLevels(9);
        network.advance(ofMillis(50));
        desk.crash();
        Receiver receiver = stage.open().receiver(1, 2);
        desk.send(sent.get(0), stage.address());
        desk.send(sent.get(1), new InetSocketAddress(InetAddress.getByName("239.255.0.2"), 5568));
        network.advance(ofSeconds(2));

        assertThat(receiver.sources(1).get(0).packets()).isEqualTo(2);
        assertThat(receiver.activeUniverses()).containsExactly(1);
    }

    @Test
    void aSourceSendsAtMost44FramesASecondUnderARandomUuid() {
        Source source = desk.open().source("Desk");
        source.onFrame((frame, nanos) -> source.universe(1).setLevels((int) (frame % 256)));
        network.advance(ofSeconds(10));

        assertThat(source.statistics().frames()).isEqualTo(440);
        assertThat(source.cid().version()).isEqualTo(4);
    }

    @Test
    void aCrashAndAPulledCableAreSilentAndClosingIsNot() {
        List<LossReason> reasons = new ArrayList<>();
        stage.open().receiver(1).onEvent(ReceiverEvent.SourceLost.class, lost -> reasons.add(lost.reason()));
        for (Runnable end : List.<Runnable>of(
                desk::crash, desk::closeEngines, () -> desk.eth0().setFaults(Faults.NONE.withLoss(1)))) {
            desk.open().source("Desk").universe(1).setLevels(9);
            network.advance(ofSeconds(1));
            end.run();
            network.advance(ofSeconds(3));
        }

        assertThat(reasons).containsExactly(LossReason.TIMEOUT, LossReason.TERMINATED, LossReason.TIMEOUT);
    }

    @Test
    void aLinkThatIsDownCarriesNothingAndEnginesFollowItsChanges() {
        Sacn listener = stage.open();
        Receiver receiver = listener.receiver(1);
        Sacn sender = desk.open();
        List.of(listener, sender).forEach(sacn -> sacn.onError(linkChanged -> {}));
        sender.source("Desk").universe(1).setLevels(9);
        desk.eth0().setLinkUp(false);
        network.advance(ofSeconds(3));
        assertThat(receiver.sources(1)).isEmpty();
        assertThatThrownBy(() -> desk.send(new byte[1], stage.address())).isInstanceOf(UncheckedIOException.class);

        InetAddress before = desk.eth0().ipv4();
        desk.eth0().renumber();
        desk.eth0().setLinkUp(true);
        stage.eth0().recreate();
        network.advance(ofSeconds(3));

        assertThat(receiver.sources(1).get(0).source().address().getAddress())
                .isEqualTo(desk.eth0().ipv4())
                .isNotEqualTo(before);
    }

    @Test
    void anInterfaceCanRefuseGroups() {
        stage.eth0().limitGroups(2);

        assertThatThrownBy(() -> stage.open().receiver(1, 2, 3)).isInstanceOf(SacnException.class);
        assertThat(stage.open().receiver(1, 2).universes()).hasSize(2);
    }

    @Test
    void aSlowLinkCarriesOnlyItsRate() {
        desk.eth0().limitRate(1000);
        Sacn sender = desk.open();
        sender.onError(congested -> {});
        Source source = sender.source("Desk");
        source.onFrame((frame, nanos) -> {
            for (int universe = 1; universe <= 100; universe++) {
                source.universe(universe).setLevels((int) (frame % 256));
            }
        });
        network.advance(ofSeconds(1));

        assertThat(source.statistics().sent()).isBetween(900L, 1020L);
    }

    @Test
    void aCallbackCannotAdvanceTheClock() {
        List<SacnException> errors = new ArrayList<>();
        Sacn sacn = stage.open();
        sacn.onError(errors::add);
        sacn.receiver(1).onEvent(ReceiverEvent.SamplingEnded.class, event -> network.advance(ofSeconds(1)));
        network.advance(ofSeconds(2));

        assertThat(errors.get(0)).hasCauseInstanceOf(IllegalStateException.class);
        assertThat(network.clock().elapsed()).isEqualTo(ofSeconds(2));
    }

    @Test
    void aCallbackOnOneNetworkCanSendOnAnotherThatSharesItsClock() {
        List<Duration> times = new ArrayList<>();
        network.tap(datagram -> times.add(datagram.time()));
        Universe relay = desk.open().source("Relay").universe(1);
        VirtualNetwork second = new VirtualNetwork(network.clock(), 0);
        network.advance(ofMillis(123));
        second.open().receiver(1).onEvent(ReceiverEvent.SamplingEnded.class, event -> relay.setLevels(9));
        network.advance(ofSeconds(2));

        assertThat(times).contains(ofMillis(1623));
    }

    /** Sends 1,000 numbered datagrams at time 0, and returns their arrivals. */
    private static List<Arrival> burst(long seed, Faults faults) {
        VirtualNetwork own = new VirtualNetwork(new VirtualClock(), seed);
        own.setFaults(faults);
        VirtualHost from = own.addHost();
        VirtualHost to = own.addHost();
        List<Arrival> arrivals = new ArrayList<>();
        Sacn sacn = to.open();
        sacn.receiver(1);
        sacn.onDatagram(datagram -> arrivals.add(new Arrival(
                ByteBuffer.wrap(datagram.bytes()).getInt(), own.clock().elapsed())));
        for (int number = 0; number < 1000; number++) {
            from.send(ByteBuffer.allocate(4).putInt(number).array(), to.address());
        }
        own.advance(ofSeconds(1));
        return arrivals;
    }
}
