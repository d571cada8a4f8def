package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.MulticastGroups;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TailLossTest {
    private static final UUID CID = new UUID(1, 1);
    private static final int UNIVERSES = 80;

    private interface Loss {
        boolean hits(int frame, int place);
    }

    private final SplittableRandom random = new SplittableRandom(5568);
    private final DoctorSettings.Builder settings = DoctorSettings.builder();
    private int[] order = IntStream.rangeClosed(1, UNIVERSES).toArray();
    private int frames = 80;
    private int frameMillis = 40;
    private int burstLeft;
    private Loss pauses = (frame, place) -> false;

    @Test
    void aQueueThatOverflowsIsRecognisedEvenAmongRandomLoss() {
        Finding loss = only(examine((frame, place) -> random.nextDouble() < (place >= 50 ? 0.6 : 0.005)));
        assertThat(loss.code()).isEqualTo(FindingCode.PACKET_LOSS);
        assertThat(loss.message()).contains("end of each frame", "first 50 universes");
        assertThat(loss.advice()).contains("--pace");
    }

    @Test
    void theOrderOfSendingCountsAndNotTheNumbers() {
        order = IntStream.range(0, UNIVERSES)
                .map(place -> 1 + place * 37 % UNIVERSES)
                .toArray();
        assertThat(only(examine((frame, place) -> place >= 60 && frame % 4 == 1))
                        .advice())
                .contains("--pace");
    }

    @Test
    void anEndThatComesOnlyWhenThePausesOfABusySenderLetItIsStillTheEnd() {
        pauses = (frame, place) -> frame % 10 == 0 && place == 40;
        Finding loss = only(examine((frame, place) -> place >= 40 && (place >= 60 ? frame != 70 : frame % 10 != 0)));
        assertThat(loss.message()).contains("first 40 universes");
    }

    @Test
    void aStillLookThatTimesOutAtItsEndIsRecognised() {
        frames = 30;
        frameMillis = 800;
        List<Finding> findings = examine((frame, place) -> place >= 40 && random.nextDouble() < 0.7);
        assertThat(findings).extracting(Finding::code).contains(FindingCode.SOURCE_TIMEOUT, FindingCode.PACKET_LOSS);
        assertThat(findings).allSatisfy(finding -> assertThat(finding.advice()).contains("--pace"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.01, 0.05, 0.2, 0.5})
    void randomLossIsNotTakenForIt(double chance) {
        assertOrdinary(examine((frame, place) -> random.nextDouble() < chance));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 20, 40, 200})
    void norAreRunsOfLossAtRandomTimes(int length) {
        assertOrdinary(examine((frame, place) -> {
            burstLeft = random.nextInt(1000) == 0 ? length : burstLeft;
            return burstLeft-- > 0;
        }));
    }

    @Test
    void norIsOneGapOrLossElsewhereInTheFrame() {
        assertOrdinary(examine((frame, place) -> frame == 30 && place >= 30));
        assertOrdinary(examine((frame, place) -> frame % 2 == 1 && place < 20));
        assertOrdinary(examine((frame, place) -> frame % 2 == 1 && place >= 30 && place < 50));
        assertOrdinary(examine((frame, place) -> frame % 2 == 1 && place == UNIVERSES - 1));
    }

    @Test
    void announcedUniversesPastARaggedEndAreLost() {
        List<Finding> findings = examine((frame, place) -> place >= 50 + frame % 3);
        assertThat(findings).extracting(Finding::code).containsOnly(FindingCode.PACKET_LOSS);
        assertThat(findings).extracting(Finding::universes).contains(UniverseSet.range(53, UNIVERSES));
        assertThat(findings).allSatisfy(finding -> assertThat(finding.advice()).contains("--pace"));
    }

    @Test
    void pastACleanEndTheyAreLostOnlyIfTheDoctorWasToldToListenToThem() {
        Finding perhaps = only(examine((frame, place) -> place >= 50));
        assertThat(perhaps.code()).isEqualTo(FindingCode.SILENT_UNIVERSE);
        assertThat(perhaps.advice()).contains("did not join", "--pace");

        settings.universes(UniverseSet.range(1, 70));
        Finding lost = only(examine((frame, place) -> place >= 50));
        assertThat(lost.code()).isEqualTo(FindingCode.PACKET_LOSS);
        assertThat(lost.universes()).isEqualTo(UniverseSet.range(51, 70));

        settings.universes(UniverseSet.range(1, 50));
        assertThat(examine((frame, place) -> place >= 50)).isEmpty();
    }

    @Test
    void announcedUniversesThatAreMissingElsewhereAreNoBurst() {
        assertThat(examine((frame, place) -> place < 20)).isEmpty();
        assertThat(examine((frame, place) -> place % 2 == 1)).isEmpty();
    }

    private static void assertOrdinary(List<Finding> findings) {
        assertThat(only(findings).code()).isEqualTo(FindingCode.PACKET_LOSS);
        assertThat(only(findings).advice()).doesNotContain("--pace");
    }

    private static Finding only(List<Finding> findings) {
        assertThat(findings).hasSize(1);
        return findings.get(0);
    }

    private List<Finding> examine(Loss loss) {
        try (VirtualNetwork network = new VirtualNetwork()) {
            VirtualHost desk = network.addHost();
            Sacn sacn = network.addHost().open();
            sacn.receiver(
                    ReceiverSettings.builder(UniverseSet.range(1, UNIVERSES)).build());
            sacn.detector();
            Doctor doctor = Doctor.open(sacn, settings.build());
            send(
                    desk,
                    E131.DISCOVERY_UNIVERSE,
                    PacketWriter.discovery(
                            CID, "Desk", Arrays.stream(order).sorted().toArray())[0]);
            for (int frame = 0; frame < frames; frame++) {
                for (int place = 0; place < UNIVERSES; place++) {
                    byte[] packet = PacketWriter.data(CID, "Desk", order[place], 0);
                    packet[Layout.SEQUENCE] = (byte) frame;
                    if (pauses.hits(frame, place)) {
                        network.advance(Duration.ofMillis(3));
                    }
                    if (!loss.hits(frame, place)) {
                        send(desk, order[place], Arrays.copyOf(packet, PacketWriter.setSlotCount(packet, 4)));
                    }
                }
                network.advance(Duration.ofMillis(frameMillis));
            }
            doctor.close();
            return doctor.findings();
        }
    }

    private static void send(VirtualHost from, int group, byte[] packet) {
        from.send(packet, new InetSocketAddress(MulticastGroups.ipv4(group), E131.PORT));
    }
}
