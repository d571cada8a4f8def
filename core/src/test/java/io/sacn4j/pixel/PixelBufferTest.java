package io.sacn4j.pixel;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.OnVirtualNetwork;
import io.sacn4j.Receiver;
import io.sacn4j.SacnException.Code;
import io.sacn4j.Source;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PixelBufferTest extends OnVirtualNetwork {
    private final Source source = desk.source("Wall");

    @ParameterizedTest
    @EnumSource
    void eachOrderSendsTheColoursAsItsNameSpellsThem(ColorOrder order) {
        PixelBuffer strip = PixelBuffer.builder(source, 2).order(order).build();
        byte[] colors = "RGBW".substring(0, order.slotsPerPixel()).getBytes(StandardCharsets.US_ASCII);
        if (order.slotsPerPixel() == 4) {
            strip.set(0, 'R', 'G', 'B', 'W');
        } else {
            strip.set(0, 'R', 'G', 'B');
        }
        strip.setRange(1, colors, 0, 1);

        assertThat(send(strip)).containsExactly(order.name().repeat(2).chars().toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "RGB, 1, , '3'",
        "RGB, 170, , '510'",
        "RGB, 171, , '510 3'",
        "RGB, 600, , '510 510 510 270'",
        "RGB, 171, 512, '512 1'",
        "RGB, 512, 512, '512 512 512'",
        "RGB, 250, 300, '300 300 150'",
        "RGBW, 128, , '512'",
        "RGBW, 300, , '512 512 176'",
        "RGBW, 128, 510, '510 2'"
    })
    void theSlotsRunOnFromOneUniverseToTheNext(ColorOrder order, int pixels, Integer slotsEach, String counts) {
        PixelBuffer.Builder builder = PixelBuffer.builder(source, pixels).firstUniverse(7);
        if (slotsEach != null) {
            builder.slotsPerUniverse(slotsEach);
        }
        PixelBuffer strip = builder.order(order).build();
        byte[] colors = new byte[pixels * order.slotsPerPixel()];
        new Random(pixels).nextBytes(colors);
        strip.setAll(colors);
        int[] expected =
                Arrays.stream(counts.split(" ")).mapToInt(Integer::parseInt).toArray();

        assertThat(send(strip))
                .containsExactly(IntStream.range(0, colors.length)
                        .map(i -> colors[i] & 0xFF)
                        .toArray());
        assertThat(strip.pixelCount()).isEqualTo(pixels);
        assertThat(strip.universes()).isEqualTo(UniverseSet.range(7, 6 + expected.length));
        assertThat(strip.universes().stream()
                        .map(number -> latest(number).slotCount())
                        .toArray())
                .containsExactly(expected);
    }

    @Test
    void aPackedColourIgnoresAlphaAndTurnsWhiteOff() {
        PixelBuffer strip =
                PixelBuffer.builder(source, 3).order(ColorOrder.GRBW).build();
        strip.fill(1, 2, 3, 4);
        strip.set(0, 0xFF_FF8001);
        strip.set(1, 5, 6, 7);
        assertThat(send(strip)).containsExactly(128, 255, 1, 0, 6, 5, 7, 0, 2, 1, 3, 4);

        strip.setAll(new int[] {0xFF_010203, 0x040506, 0x80_070809});
        assertThat(send(strip)).containsExactly(2, 1, 3, 0, 5, 4, 6, 0, 8, 7, 9, 0);
    }

    @Test
    void fillReachesTheLastPixel() {
        PixelBuffer strip = PixelBuffer.builder(source, 345).build();
        strip.fill(0x0A0B0C);
        assertThat(send(strip))
                .containsExactly(IntStream.range(0, 1035).map(i -> 10 + i % 3).toArray());

        strip.fill(200, 201, 202);
        assertThat(send(strip))
                .containsExactly(IntStream.range(0, 1035).map(i -> 200 + i % 3).toArray());
    }

    @Test
    void aRangeLeavesTheOtherPixelsAlone() {
        PixelBuffer strip = PixelBuffer.builder(source, 5).order(ColorOrder.BGR).build();
        strip.fill(9, 9, 9);
        strip.setRange(1, new int[] {-1, 0x010203, 0x040506, -1}, 1, 2);
        strip.setRange(4, new byte[] {0, (byte) 200, 20, 2, 0}, 1, 1);
        strip.setRange(5, new int[0], 0, 0);

        assertThat(send(strip)).containsExactly(9, 9, 9, 3, 2, 1, 6, 5, 4, 9, 9, 9, 2, 20, 200);
    }

    @Test
    void onlySendPutsColoursOnTheWire() {
        PixelBuffer strip = PixelBuffer.builder(source, 1).build();
        strip.fill(1, 2, 3);
        advance(1000);
        assertThat(data()).isEmpty();

        strip.send();
        strip.fill(4, 5, 6);
        advance(2000);
        assertThat(slots(latest(1))).containsExactly(1, 2, 3);
    }

    @Test
    void aRendererShowsTheWholeBufferAtEachSync() {
        UniverseSettings synced = UniverseSettings.builder().syncAddress(99).build();
        source.addUniverse(1, synced);
        source.addUniverse(2, synced);
        PixelBuffer strip = PixelBuffer.builder(source, 200).build();
        Receiver receiver = listen(1, 2);
        source.onFrame((frame, elapsedNanos) -> {
            strip.fill((int) frame, 0, 0);
            strip.send();
        });
        advance(500);
        List<List<Integer>> shown = new ArrayList<>();
        receiver.onSync(address -> shown.add(List.of(level(receiver, 1), level(receiver, 2))));
        advance(1000);

        assertThat(shown)
                .hasSizeBetween(43, 45)
                .doesNotHaveDuplicates()
                .allMatch(pair -> pair.get(0).equals(pair.get(1)));
    }

    @Test
    void aSendThatFailsChangesNoUniverse() {
        PixelBuffer strip = PixelBuffer.builder(source, 200).build();
        strip.send();
        source.removeUniverse(2);
        strip.fill(0xFFFFFF);

        assertRefused(Code.NOT_FOUND, "2", strip::send);
        advance(100);
        assertThat(slots(latest(1))).containsOnly(0);
    }

    @Test
    void aBadArgumentGivesItsValueAndTheLimitAndChangesNothing() {
        PixelBuffer strip =
                PixelBuffer.builder(source, 10).order(ColorOrder.GRB).build();
        assertInvalid("pixel 10 is outside 0 to 9", () -> strip.set(10, 0xFFFFFF));
        assertInvalid("pixel -1 is outside 0 to 9", () -> strip.set(-1, 1, 1, 1));
        assertInvalid("red 256 is outside 0 to 255", () -> strip.set(0, 256, 1, 1));
        assertInvalid("green -1 is outside 0 to 255", () -> strip.fill(1, -1, 1));
        assertInvalid("blue 300 is outside 0 to 255", () -> strip.set(0, 1, 1, 300));
        assertInvalid("white 4 has no slot in the order GRB; choose one such as GRBW", () -> strip.fill(1, 2, 3, 4));
        assertInvalid("the array has 9 values, but 10 GRB pixels take 10", () -> strip.setAll(new int[9]));
        assertInvalid("the array has 40 values, but 10 GRB pixels take 30", () -> strip.setAll(new byte[40]));
        int[] two = {1, 1};
        assertInvalid("2 pixels from pixel 9 do not fit in a buffer of 10", () -> strip.setRange(9, two, 0, 2));
        assertInvalid("2 pixels from pixel -1", () -> strip.setRange(-1, two, 0, 2));
        assertInvalid("-1 pixels from pixel 0", () -> strip.setRange(0, two, 0, -1));
        assertInvalid("2147483647 pixels", () -> strip.setRange(1, two, 0, Integer.MAX_VALUE));
        assertInvalid("from offset 1 do not fit in an array of 2", () -> strip.setRange(0, two, 1, 2));
        assertInvalid("from offset -1", () -> strip.setRange(0, two, -1, 1));
        assertInvalid("2 pixels take 6 values", () -> strip.setRange(0, new byte[] {1, 1, 1, 1, 1}, 0, 2));
        assertThat(send(strip)).hasSize(30).containsOnly(0);

        PixelBuffer white =
                PixelBuffer.builder(source, 1).order(ColorOrder.WRGB).build();
        assertInvalid("white 256 is outside 0 to 255", () -> white.set(0, 1, 1, 1, 256));
    }

    @Test
    void aPatchThatCannotBeSentIsRefusedBeforeAnyUniverseIsAdded() {
        PixelBuffer.Builder builder = PixelBuffer.builder(source, 171);
        assertInvalid("pixel count 0 is outside 1 to 10922496", () -> PixelBuffer.builder(source, 0));
        assertInvalid("universe 0 is outside 1 to 63999", () -> builder.firstUniverse(0));
        assertInvalid("slots per universe 513 is outside 1 to 512", () -> builder.slotsPerUniverse(513));
        assertInvalid(
                "171 pixels from universe 63999 end in universe 64000; the limit is 63999",
                builder.firstUniverse(63_999)::build);
        assertThat(source.universes()).isEmpty();

        assertThat(builder.firstUniverse(63_998).build().universes()).containsExactly(63_998, 63_999);
    }

    /** Returns the slots on the wire, with its universes laid end to end. */
    private int[] send(PixelBuffer strip) {
        strip.send();
        advance(100);
        return strip.universes().stream()
                .flatMap(number -> Arrays.stream(slots(latest(number))))
                .toArray();
    }

    private Packet latest(int universe) {
        List<Packet> packets = dataOf(universe);
        return packets.get(packets.size() - 1);
    }

    private static int[] slots(Packet packet) {
        return IntStream.rangeClosed(1, packet.slotCount()).map(packet::slot).toArray();
    }
}
