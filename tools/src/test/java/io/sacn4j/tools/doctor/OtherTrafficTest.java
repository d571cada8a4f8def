package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.tools.doctor.Rig.Desk;
import io.sacn4j.tools.words.Words;
import java.util.Arrays;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherTrafficTest {
    private final Rig rig = new Rig();
    private final Desk desk = rig.desk("Desk");

    @ParameterizedTest
    @CsvSource({"1,false", "2,false", "10,true", "305419896,false"})
    void anotherAcnProtocolIsInformation(int vector, boolean longLength) {
        desk.run();
        rig.raw(500, "10.0.0.7", E131.PORT, acn(vector, longLength));
        assertThat(rig.only().code()).isEqualTo(FindingCode.OTHER_PROTOCOL);
        assertThat(rig.only().message()).contains("10.0.0.7", Words.format("0x%08x", vector));
    }

    @Test
    void itDoesNotPassForSacn() {
        rig.raw(500, "10.0.0.7", E131.PORT, acn(1, false));
        assertThat(rig.codes()).isEqualTo("no-traffic other-protocol");
    }

    @Test
    void dataUnderAnUnknownVectorIsMalformed() {
        desk.run().with(d -> d.edit = packet -> withVector(packet, 5)).send(500);
        assertThat(rig.codes()).isEqualTo("malformed");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 28})
    void signedSacnIsNamedWithItsSourceAndUniverse(int postamble) {
        desk.with(d -> d.universe = 7)
                .with(d -> d.edit = packet -> signed(packet, postamble))
                .run();
        Finding signed = rig.only();
        assertThat(signed.code()).isEqualTo(FindingCode.SIGNED_SACN);
        assertThat(signed.message()).contains("\"Desk\" (10.0.0.1)", "universe 7");
        assertThat(signed.cid()).contains(desk.cid);
    }

    @ParameterizedTest
    @CsvSource({"1,signed-sacn", "2,no-traffic"})
    void signedSacnCountsOnlyOnTheChosenUniverses(int chosen, String codes) {
        rig.settings =
                DoctorSettings.builder().universes(UniverseSet.of(chosen)).build();
        desk.with(d -> d.edit = packet -> signed(packet, 28)).run();
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @Test
    void signedSacnThatIsCutShortAtAnyLengthIsStillReported() {
        byte[] packet = signed(PacketWriter.data(desk.cid, "Desk", 1, 0), 28);
        for (int length = 1; length <= 200; length++) {
            rig.raw(length, "10.0.0.7", E131.PORT, Arrays.copyOf(packet, length));
        }
        assertThat(rig.examine().findings().stream().mapToLong(Finding::count).sum())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({"0,counts universes from 1", "64000,1 to 63999", "65535,1 to 63999"})
    void aUniverseOutOfRangeHasItsOwnAdvice(int universe, String advice) {
        desk.edit = packet -> {
            BigEndian.put16(packet, Layout.UNIVERSE, universe);
            return packet;
        };
        desk.run();
        assertThat(rig.only().message()).contains("\"Desk\"", "universe " + universe);
        assertThat(rig.only().advice()).contains(advice).doesNotContain("port");
    }

    @Test
    void soHasASyncAddress() {
        desk.run().with(d -> d.to = Rig.address("10.0.0.9")).sync(500, 0, 0);
        assertThat(rig.only().message()).contains("\"Desk\"", "sync address 0");
    }

    private static byte[] acn(int vector, boolean longLength) {
        byte[] packet = Arrays.copyOf(PacketWriter.sync(new UUID(1, 1), 1, 0), 60);
        packet[Layout.ROOT_LAYER] = (byte) (longLength ? 0xF0 : 0x70);
        BigEndian.put32(packet, Layout.ROOT_VECTOR + (longLength ? 1 : 0), vector);
        return packet;
    }

    private static byte[] signed(byte[] packet, int postamble) {
        BigEndian.put16(packet, 2, postamble);
        return Arrays.copyOf(withVector(packet, 0x5043_0001), packet.length + 28);
    }

    private static byte[] withVector(byte[] packet, int vector) {
        BigEndian.put32(packet, Layout.ROOT_VECTOR, vector);
        return packet;
    }
}
