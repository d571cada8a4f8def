package io.sacn4j.tools.effect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EffectTest {
    private static byte[] render(Effect effect, long frame, long millis, int universe) {
        byte[] slots = new byte[512];
        Arrays.fill(slots, (byte) 77);
        effect.render(frame, millis * 1_000_000, universe, slots);
        return slots;
    }

    @Test
    void theRampRaisesEverySlotInEveryFrame() {
        for (int frame = 0; frame < 300; frame++) {
            byte[] expected = render(Effect.RAMP, frame, 0, 4096);
            for (int i = 0; i < 512; i++) {
                expected[i]++;
            }
            assertThat(render(Effect.RAMP, frame + 1, 0, 4096)).isEqualTo(expected);
        }
    }

    @Test
    void noTwoUniversesShareARamp() {
        assertThat(IntStream.rangeClosed(1, 63_999)
                        .mapToObj(u -> render(Effect.RAMP, 5, 0, u))
                        .mapToInt(s -> ByteBuffer.wrap(s).getChar(255))
                        .distinct()
                        .count())
                .isEqualTo(63_999);
    }

    @Test
    void theChaseStepsFourTimesASecond() {
        assertThat(render(Effect.CHASE, 0, 249, 1)).startsWith(-1, 0, 0, 0, 0, 0, 0, 0, -1, 0);
        assertThat(render(Effect.CHASE, 0, 250, 1)).startsWith(0, -1, 0, 0, 0, 0, 0, 0, 0, -1);
    }

    @Test
    void theSineGoesFromOutToFullAndBackInTwoSeconds() {
        assertThat(IntStream.of(0, 1000, 2000).map(millis -> render(Effect.SINE, 0, millis, 1)[0] & 0xff))
                .containsExactly(0, 255, 0);
    }

    @Test
    void theRainbowTurnsFromRedToCyanAndLeavesTheSpareSlotsOut() {
        assertThat(render(Effect.RAINBOW, 0, 0, 1)).startsWith(-1, 0, 0).endsWith(0, 0);
        assertThat(render(Effect.RAINBOW, 0, 2500, 1)).startsWith(0, -1, -1);
    }

    @ParameterizedTest
    @EnumSource
    void aShortArrayGetsTheFirstSlotsAtAnyTime(Effect effect) {
        for (long time : new long[] {Long.MIN_VALUE, -1, Long.MAX_VALUE}) {
            byte[] all = new byte[512];
            byte[] few = new byte[3];
            effect.render(time, time, 63_999, all);
            effect.render(time, time, 63_999, few);
            assertThat(all).startsWith(few);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> effect.render(0, 0, 1, new byte[513]))
                .withMessageContaining("512");
    }
}
