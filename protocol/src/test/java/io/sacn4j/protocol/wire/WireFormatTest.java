package io.sacn4j.protocol.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sacn4j.protocol.Wire;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WireFormatTest {
    @Test
    void aDataPacketHasTheBytesOfTheStandardsTable() {
        byte[] packet = PacketWriter.data(UUID.fromString("00010203-0405-0607-0809-0a0b0c0d0e0f"), "Hi", 0x1234, 0xDD);
        int length = PacketWriter.setSlotCount(packet, 2);

        assertThat(HexFormat.of().formatHex(packet, 0, length))
                .isEqualTo("00100000" + "4153432d45312e3137000000" + "7070" + "00000004"
                        + "000102030405060708090a0b0c0d0e0f"
                        + "705a" + "00000002" + "4869" + "00".repeat(62) + "64" + "0000" + "00" + "00" + "1234"
                        + "700d" + "02" + "a1" + "0000" + "0001" + "0003" + "dd" + "0000");
    }

    @Test
    void everySlotCountGivesTheRightLengths() {
        byte[] packet = PacketWriter.data(Wire.cidOf("Desk"), "Desk", 1, 0);
        for (int count = 512; count >= 0; count--) {
            int length = PacketWriter.setSlotCount(packet, count);
            assertThat(Arrays.copyOf(packet, length)).isEqualTo(new Wire.Data("Desk").with(new int[count]));
        }
    }

    @Test
    void aSyncPacketHasTheBytesOfTheStandardsTable() {
        assertThat(PacketWriter.sync(Wire.cidOf("Desk"), 63999, 200)).isEqualTo(Wire.sync("Desk", 63999, 200));
    }

    @Test
    void discoveryPagesHold512UniversesEach() {
        int[] full = IntStream.rangeClosed(1, 512).toArray();

        assertThat(pages(0)).isDeepEqualTo(new byte[][] {Wire.discovery("Desk", 0, 0)});
        assertThat(pages(512)).isDeepEqualTo(new byte[][] {Wire.discovery("Desk", 0, 0, full)});
        assertThat(pages(513))
                .isDeepEqualTo(new byte[][] {Wire.discovery("Desk", 0, 1, full), Wire.discovery("Desk", 1, 1, 513)});
    }

    @Test
    void aUniversesGroupsEndInItsTwoBytes() {
        assertThat(MulticastGroups.ipv4(1).getHostAddress()).isEqualTo("239.255.0.1");
        assertThat(MulticastGroups.ipv4(63999).getHostAddress()).isEqualTo("239.255.249.255");
        assertThat(MulticastGroups.ipv4(64214).getHostAddress()).isEqualTo("239.255.250.214");
        assertThat(MulticastGroups.ipv6(0x1234).getHostAddress()).isEqualTo("ff18:0:0:0:0:0:8300:1234");
    }

    @Test
    void aNameLeavesRoomForItsNulAndACidIsNotZero() {
        String longest = "é".repeat(31) + "x";

        assertThat(PacketWriter.data(Wire.cidOf("Desk"), Require.name(longest), 1, 0)[107])
                .isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Require.name("é".repeat(32)))
                .withMessageContainingAll("64", "63");
        assertThatIllegalArgumentException().isThrownBy(() -> Require.name("a\0b"));
        assertThatIllegalArgumentException().isThrownBy(() -> Require.cid(new UUID(0, 0)));
    }

    private static byte[][] pages(int count) {
        return PacketWriter.discovery(
                Wire.cidOf("Desk"), "Desk", IntStream.rangeClosed(1, count).toArray());
    }
}
