package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A panel takes slots from a desk and gives them back, and a receiver must show only the look before or the look after. */
class AddressPriorityChangeTest extends OnVirtualNetwork {
    private static final int DESK = 200;
    private static final int SLOTS = 6;
    private static final int[] PRIORITIES = {0, 0, 50, 150, 200};

    private final Source panelSource =
            desk.source(SourceSettings.builder("Panel").cid(CID).frameRate(50).build());
    private final Universe panel = panelSource.universe(1);
    private final List<int[]> shown = new ArrayList<>();

    AddressPriorityChangeTest() {
        desk.source("Desk")
                .universe(1)
                .setLevels(IntStream.generate(() -> DESK).limit(SLOTS).toArray());
        listen(1).onLevels(frame -> shown.add(Arrays.copyOf(frame.levels(), SLOTS)));
    }

    @Test
    void aReleasedSlotKeepsItsLevelUntilItsPriorityHasBeenSentFourTimes() {
        panel.setLevels(new byte[] {7, 8}, new byte[] {9, 9});
        settle();
        panel.setAddressPriorities(0, 9);
        advance(200);

        assertThat(data(datagram -> datagram.packet().cid().equals(CID)))
                .extracting(packet -> (packet.startCode() == 0 ? "levels " : "priorities ") + packet.slot(1))
                .containsExactly(
                        "priorities 0",
                        "priorities 0",
                        "priorities 0",
                        "priorities 0",
                        "levels 0",
                        "levels 0",
                        "levels 0",
                        "levels 0");
    }

    @Test
    void theFirstPrioritiesOfAStreamThatIsWinningFlashNothing() {
        panel.setPriority(150);
        panel.setLevels(70, 80);
        advance(2000);
        shown.clear();
        panel.setAddressPriorities(0, 150);
        advance(200);

        assertThat(shown).singleElement().satisfies(look -> assertThat(look).startsWith(DESK, 80));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void noMixOfTakingAndReleasingShowsALevelThatNobodySet(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        panel.setSyncAddress(seed % 3 == 0 ? 900 : 0);
        panel.setLevels(new byte[SLOTS], new byte[SLOTS]);
        advance(2000);
        int[] before = shown.get(shown.size() - 1);

        for (int round = 0; round < 150; round++) {
            byte[] levels = new byte[SLOTS];
            byte[] priorities = new byte[random.nextInt(SLOTS + 1)];
            int[] after = new int[SLOTS];
            for (int slot = 0; slot < SLOTS; slot++) {
                int priority = slot < priorities.length ? PRIORITIES[random.nextInt(PRIORITIES.length)] : 0;
                // A slot that the panel does not want is often left at 0, which must never show.
                levels[slot] = (byte) (priority > 100 || random.nextBoolean() ? random.nextInt(1, 100) : 0);
                after[slot] = priority > 100 ? levels[slot] : DESK;
                if (slot < priorities.length) {
                    priorities[slot] = (byte) priority;
                }
            }
            shown.clear();
            panel.setLevels(levels, priorities);
            advance(random.nextInt(25, 150));

            for (int[] look : shown) {
                for (int slot = 0; slot < SLOTS; slot++) {
                    assertThat(look[slot])
                            .as("round %d, slot %d", round, slot + 1)
                            .isIn(before[slot], after[slot]);
                }
            }
            assertThat(shown.isEmpty() ? before : shown.get(shown.size() - 1)).isEqualTo(after);
            before = after;
        }
    }
}
