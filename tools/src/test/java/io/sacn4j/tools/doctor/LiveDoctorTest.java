package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.IpVersions;
import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.SkipStatistics;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.MulticastGroups;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.testkit.Faults;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.words.FirewallAdvice;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class LiveDoctorTest {
    private final VirtualNetwork network = new VirtualNetwork();
    private final VirtualHost stage = network.addHost();
    private final VirtualHost laptop = network.addHost();
    private OptionalLong kernelDrops = OptionalLong.of(0);
    private long skippedPackets;

    @Test
    void ourOwnSourceIsHealthyOverFourPaths() {
        SacnSettings both = SacnSettings.builder().ipVersions(IpVersions.BOTH).build();
        stage.addInterface(1).setFaults(Faults.NONE.withDelay(Duration.ofMillis(120)));
        laptop.addInterface(1);
        Doctor doctor = attach(laptop.open(both));
        try (Sacn desk = stage.open(both)) {
            var universe = desk.source("Desk").universe(1);
            for (int frame = 0; frame < 600; frame++) {
                universe.setLevels(frame % 256);
                advance(23);
            }
            advance(15_000);
        }
        advance(5000);
        assertThat(Rig.codes(doctor)).isEqualTo("duplicate-path");
        assertThat(doctor.streams().get(0).addresses()).hasSize(4);
    }

    @Test
    void aTimeoutIsReportedWhenItIsOverdueAndKeepsItsKey() {
        Doctor doctor = attach(laptop.open());
        send(0, 10);
        advance(2300);
        assertThat(doctor.findings()).isEmpty();
        advance(200);
        Finding overdue = doctor.findings().get(0);
        send(10, 20);
        advance(3000);
        Finding grown = doctor.findings().get(0);
        assertThat(overdue.code()).isEqualTo(FindingCode.SOURCE_TIMEOUT);
        assertThat(grown.key()).isEqualTo(overdue.key());
        assertThat(grown.count()).isEqualTo(overdue.count() + 1);
    }

    @Test
    void aMissingPacketGetsAMomentToTurnUpAndClosingStopsTheClock() {
        Doctor doctor = attach(laptop.open());
        send(0, 10);
        send(11, 12);
        assertThat(doctor.findings()).isEmpty();
        doctor.close();
        advance(5000);
        assertThat(Rig.codes(doctor)).isEqualTo("packet-loss");
    }

    @Test
    void silenceNamesTheInterfacesAndTheUsualCauses() {
        Doctor doctor = attach(laptop.open());
        advance(2000);
        assertThat(doctor.findings()).isEmpty();
        advance(1000);
        assertThat(doctor.findings().get(0).advice())
                .contains("eth0 (IPv4)", FirewallAdvice.allow("sACN", 5568), "IGMP snooping");
        send(0, 1);
        assertThat(doctor.findings()).isEmpty();
    }

    @Test
    void whatOurSocketDropsIsNeitherLossNorATimeout() {
        Doctor doctor = attach(instrumented());
        send(0, 10);
        for (int dropped = 1; dropped <= 35; dropped++) {
            kernelDrops = OptionalLong.of(dropped);
            advance(100);
        }
        send(40, 50);
        send(55, 65);
        assertThat(Rig.codes(doctor)).isEqualTo("local-drops");
        assertThat(doctor.findings().get(0).count()).isEqualTo(35);
    }

    @Test
    void whatTheEngineSkipsForASlowDoctorIsNotTheNetworksLoss() {
        kernelDrops = OptionalLong.empty();
        Doctor doctor = attach(instrumented());
        send(0, 10);
        skippedPackets = 5;
        send(15, 25);
        assertThat(Rig.codes(doctor)).isEqualTo("local-drops");
    }

    @Test
    void oneCountedDropMayBeAWholeOffloadedRunButNoMore() {
        Doctor doctor = attach(instrumented());
        stage.send(
                PacketWriter.discovery(new UUID(1, 1), "Desk", new int[] {1})[0],
                new InetSocketAddress(MulticastGroups.ipv4(E131.DISCOVERY_UNIVERSE), E131.PORT));
        // Long enough before the gaps that they are not simply put down to it.
        kernelDrops = OptionalLong.of(1);
        send(0, 10);
        for (int first = 26; first < 230; first += 26) {
            advance(1600);
            send(first, first + 10);
        }
        assertThat(doctor.streams().get(0).lost()).isEqualTo(128);
        assertThat(Rig.codes(doctor)).isEqualTo("local-drops");
        assertThat(doctor.findings().get(0).message()).contains("at least 1 datagram");
        advance(100);
        send(219, 229);
        assertThat(Rig.codes(doctor)).isEqualTo("packet-loss local-drops");
        assertThat(doctor.findings().get(0).advice()).contains("Up to 128 missing packets");
    }

    @Test
    void onePauseMayBeOursButASecondIsASlowKeepAlive() {
        Doctor doctor = attach(laptop.open());
        send(0, 5);
        advance(1400);
        send(5, 10);
        assertThat(doctor.findings()).isEmpty();
        advance(1400);
        send(10, 15);
        assertThat(Rig.codes(doctor)).isEqualTo("slow-keep-alive");
    }

    @Test
    void aBackEndThatCannotCountItsDropsSaysSo() {
        kernelDrops = OptionalLong.empty();
        Doctor doctor = attach(instrumented());
        send(0, 10);
        send(15, 25);
        assertThat(Rig.codes(doctor)).isEqualTo("packet-loss");
        assertThat(doctor.findings().get(0).advice()).contains("cannot count its own drops");
        advance(3000);
        assertThat(doctor.findings().get(0).advice()).contains("power", "cannot count the packets that it drops");
    }

    private static Doctor attach(Sacn sacn) {
        sacn.receiver(1);
        sacn.detector();
        return Doctor.open(sacn);
    }

    private void send(int first, int end) {
        byte[] packet = PacketWriter.data(new UUID(1, 1), "Desk", 1, 0);
        for (int sequence = first; sequence < end; sequence++) {
            packet[Layout.SEQUENCE] = (byte) sequence;
            stage.send(Arrays.copyOf(packet, Layout.SLOTS), new InetSocketAddress(MulticastGroups.ipv4(1), E131.PORT));
            advance(100);
        }
    }

    private void advance(int millis) {
        network.advance(Duration.ofMillis(millis));
    }

    /** An engine whose drop count is the test's. */
    private Sacn instrumented() {
        Sacn real = laptop.open();
        return proxy(Sacn.class, (self, method, arguments) -> switch (method.getName()) {
            case "statistics" -> new ReceiveStatistics(0, 0, Map.of(), kernelDrops);
            case "skipped" -> new SkipStatistics(0, skippedPackets);

            default -> method.invoke(real, arguments);
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
