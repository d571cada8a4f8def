package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.packet.Packet;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class UpdateTest extends OnVirtualNetwork {
    private final Source source =
            desk.source(SourceSettings.builder("Desk").frameRate(50).build());
    private final Universe one = source.universe(1);
    private final Universe two = source.universe(2);

    @Test
    void anUpdateThatThrowsLeavesNoTraceOnTheWireOrInWhatIsReadBack() {
        Universe other = desk.source("Other").universe(3);
        one.setLevels(new byte[] {1, 2}, new byte[] {9, 9});
        two.setLevels(2);
        other.setLevels(3);
        advance(400);
        sent.clear();

        failingUpdate(() -> {
            one.setLevel(1, 99);
            one.stopAddressPriorities();
            one.stopLevels();
            one.setPriority(5);
            one.setPreview(true);
            one.setSyncAddress(7);
            one.addDestination(rigHost.address());
            one.setMulticast(false);
            one.sendNow(0x17, new byte[1]);
            source.removeUniverse(2);
            source.universe(2).setLevels(99);
            source.sendSync(7);
            source.setName("Renamed");
            source.setFrameRate(10);
            other.setLevels(99);
            source.update(() -> source.universe(4).setLevels(99));
        });
        advance(400);

        assertThat(sent).isEmpty();
        assertThat(List.of(one.level(1), one.priority(), one.syncAddress(), two.level(1), other.level(1)))
                .containsExactly(1, 100, 0, 2, 3);
        assertThat(one.destinations()).isEmpty();
        assertThat(source.universe(2)).isSameAs(two);
        assertThat(source.universe(4).slotCount()).isZero();
        assertThat(source.name()).isEqualTo("Desk");
        assertThat(source.settings().frameRate()).isEqualTo(50);
    }

    @Test
    void aNestedUpdateThatThrowsIsUndoneAndTheOuterOneGoesOn() {
        one.setLevels(1, 1, 1);
        settle();

        source.update(() -> {
            one.setLevel(1, 2);
            failingUpdate(() -> {
                one.setLevel(1, 99);
                source.update(() -> one.setLevel(2, 99));
                one.stopLevels();
                two.setLevels(99);
            });
            assertThat(one.level(1)).isEqualTo(2);
            source.update(() -> one.setLevel(3, 3));
        });
        advance(200);

        assertThat(data())
                .hasSize(4)
                .allSatisfy(packet -> assertThat(packet.slots()).containsExactly(2, 1, 3));
    }

    @Test
    void anUpdateSeesItsOwnChangesAndKeepsTheirOrder() {
        one.setLevels(1);
        two.setLevels(1);
        settle();

        source.update(() -> {
            one.setLevels(0);
            one.stopLevels();
            assertThat(one.slotCount()).isZero();
            one.setLevel(2, 5);
            source.removeUniverse(2);
            assertThat(source.universes()).containsExactly(1);
            assertRefused(Code.NOT_FOUND, "removed", () -> two.level(1));
            source.addUniverse(2, UniverseSettings.builder().priority(7).build())
                    .setLevels(6);
            source.setName("Renamed");
            assertThat(source.name()).isEqualTo("Renamed");
        });
        advance(85);

        assertThat(dataOf(1)).extracting(UpdateTest::describe).containsExactly("[0]", "end", "end", "end", "[0, 5]");
        assertThat(dataOf(2)).extracting(UpdateTest::describe).containsExactly("end", "end", "end", "[6]", "[6]");
        assertThat(source.universe(2).priority()).isEqualTo(7);
        assertRefused(Code.NOT_FOUND, "removed", () -> two.level(1));
    }

    @Test
    void aBlockedUpdateLeavesTheLastWholeLookAliveAndIsReportedOnce() {
        one.setLevels(1);
        two.setLevels(1);
        Receiver receiver = listen(1, 2);
        settle();

        source.update(() -> {
            one.setLevels(2);
            one.setPriority(7);
            advance(5000);
            assertThat(data()).hasSize(12).allMatch(packet -> packet.slot(1) == 1 && packet.priority() == 100);
            assertThat(receiver.sources(1)).hasSize(1);
            two.setLevels(2);
        });
        advance(1);

        assertThat(List.of(level(receiver, 1), level(receiver, 2))).containsExactly(2, 2);
        assertThat(takeError(Code.STALLED))
                .hasMessageContainingAll("an update", "Desk")
                .hasStackTraceContaining("aBlockedUpdateLeavesTheLastWholeLookAlive");
    }

    @Test
    void otherThreadsNeitherWaitForAnUpdateNorSeeItAndWhatTheySetCountsAsLater() {
        one.setLevels(10, 10, 10);
        two.setLevels(10, 10);
        settle();

        source.update(() -> {
            int read = one.level(1) + two.level(1) + one.priority();
            one.setLevel(3, 3);
            onAnotherThread(() -> {
                assertThat(one.level(3)).isEqualTo(10);
                one.setLevel(1, 50);
                one.setPriority(50);
                one.addDestination(rigHost.address());
                two.setLevels(10, 50);
            });
            assertThat(one.level(1)).isEqualTo(10);
            one.setLevels(read, read, 3);
            one.setPriority(read);
            one.setPreview(true);
            two.setLevels(read, read);
        });

        assertThat(List.of(one.level(1), one.level(2), one.level(3))).containsExactly(50, 120, 3);
        assertThat(List.of(two.level(1), two.level(2))).containsExactly(10, 50);
        assertThat(one.priority()).isEqualTo(50);
        assertThat(one.isPreview()).isTrue();
        assertThat(one.destinations()).containsExactly(rigHost.address());
    }

    @Test
    void undoingAnUpdateKeepsWhatAnotherThreadSetMeanwhile() {
        one.setLevels(1, 1);
        failingUpdate(() -> {
            one.setLevels(99, 99);
            onAnotherThread(() -> one.setLevel(2, 2));
        });
        advance(1);

        assertThat(data()).extracting(UpdateTest::describe).containsExactly("[1, 2]");
    }

    @Test
    void anUpdateUnderWayWhenAnotherThreadClosesIsSentWhole() {
        source.update(() -> {
            one.setLevels(1);
            onAnotherThread(source::close);
            advance(100);
            two.setLevels(2);
        });
        advance(200);

        assertThat(data())
                .extracting(UpdateTest::describe)
                .startsWith("[1]", "[2]")
                .hasSize(8);
    }

    @Test
    void closingEndsWithTheLastWholeLookIfAnUpdateDoesNotFinish() {
        one.setLevels(1);
        settle();

        assertRefused(
                Code.CLOSED,
                "closed",
                () -> source.update(() -> {
                    one.setLevels(2);
                    onAnotherThread(source::close);
                    advance(600);
                    assertTerminated(data());
                }));
        advance(200);

        assertThat(data()).hasSize(3).allMatch(packet -> packet.slot(1) == 1);
    }

    private void failingUpdate(Runnable changes) {
        assertThatIllegalStateException()
                .isThrownBy(() -> source.update(() -> {
                    changes.run();
                    throw new IllegalStateException("on purpose");
                }))
                .withMessage("on purpose");
    }

    private static String describe(Packet packet) {
        return packet.isTerminated() ? "end" : Arrays.toString(packet.slots());
    }
}
