package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.Engine;
import io.sacn4j.protocol.packet.Packet;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** What another thread calls during an update or a renderer, where the model of the source does not look at the packets. */
class CallOrderTest extends OnVirtualNetwork {
    private final Source source =
            desk.source(SourceSettings.builder("Desk").frameRate(50).build());
    private final Universe one = source.universe(1);

    @Test
    void aStopEndsTheStreamOnceAndWithTheUpdatesLook() {
        one.setLevels(255);
        settle();

        source.update(() -> {
            one.setLevels(0);
            onAnotherThread(one::stopLevels);
        });
        advance(500);

        assertThat(wire()).containsExactly("[0]", "end", "end", "end");
        assertThat(one.slotCount()).isZero();
    }

    @Test
    void aBlackoutAndAStopAreNotFollowedByTheUpdatesLook() {
        one.setLevels(100);
        settle();

        source.update(() -> {
            one.setLevels(255);
            onAnotherThread(() -> {
                one.setLevels(0);
                one.stopLevels();
            });
            advance(200);
        });
        advance(500);

        assertThat(wire()).containsExactly("[0]", "end", "end", "end");
    }

    @Test
    void aStopDuringARenderersCallSendsWhatThatHasSet() {
        one.setLevels(255);
        settle();

        source.onFrame((frame, nanos) -> {
            if (frame == 0) {
                one.setLevels(0);
                onAnotherThread(one::stopLevels);
            }
        });
        advance(500);

        assertThat(wire()).containsExactly("[0]", "end", "end", "end");
    }

    @Test
    void aDestinationThatAnUpdateDropsEndsWithThatUpdatesLook() {
        one.addDestination(rigHost.address());
        one.setLevels(100);
        settle();

        source.update(() -> {
            one.setLevels(0);
            one.removeDestination(rigHost.address());
            onAnotherThread(() -> one.setLevels(120));
        });
        advance(500);

        assertThat(dataTo(rigHost.address()))
                .extracting(CallOrderTest::describe)
                .containsExactly("[0]", "end", "end", "end");
        assertThat(dataTo(group(1))).extracting(CallOrderTest::describe).containsOnly("[120]");
    }

    @Test
    void removingADestinationDuringARenderersCallDoesNotSendHalfItsFrame() {
        one.addDestination(rigHost.address());
        one.setLevels(10, 10);
        settle();

        desk.source("Painter").onFrame((frame, nanos) -> {
            if (frame == 0) {
                one.setLevel(1, 120);
                onAnotherThread(() -> one.removeDestination(rigHost.address()));
                assertThat(one.level(1)).isEqualTo(120);
                one.setLevel(2, 120);
            }
        });
        advance(500);

        assertThat(dataTo(rigHost.address()))
                .extracting(CallOrderTest::describe)
                .containsOnly("end");
        assertThat(dataTo(group(1))).extracting(CallOrderTest::describe).containsOnly("[120, 120]");
    }

    @Test
    void bothThreadsHandlesWorkWhenBothAddAUniverseAgain() {
        AtomicReference<Universe> others = new AtomicReference<>();
        AtomicReference<Universe> own = new AtomicReference<>();
        source.update(() -> {
            source.removeUniverse(1);
            own.set(source.universe(1));
            onAnotherThread(() -> others.set(source.universe(1)));
        });

        others.get().setLevels(5);

        assertThat(own.get().level(1)).isEqualTo(5);
    }

    @Test
    void aRendererSetMeanwhileIsTheOneThatStays() {
        source.update(() -> {
            onAnotherThread(() -> source.onFrame((frame, nanos) -> one.setLevels(2)));
            source.onFrame((frame, nanos) -> one.setLevels(1));
        });
        advance(100);

        assertThat(wire()).containsOnly("[2]");
    }

    @Test
    void settingsThatDoNotFitTogetherLeaveTheLaterCallInForce() {
        source.update(() -> {
            source.setName("Renamed");
            source.setFrameRate(200);
            onAnotherThread(() -> source.setPacing(Duration.ofMillis(10)));
        });

        SourceSettings settings = source.settings();
        assertThat(List.of(settings.name(), settings.frameRate(), settings.pacing()))
                .containsExactly("Renamed", 50.0, Duration.ofMillis(10));
    }

    @Test
    void closingWaitsOnlyBrieflyForAnUpdateThatHasNotUsedTheSource() {
        one.setLevels(1);
        settle();

        desk.source("Other").update(() -> {
            onAnotherThread(source::close);
            advance(120);
            assertTerminated(data());
            assertRefused(Code.CLOSED, "closed", () -> one.setLevels(2));
        });
    }

    @Test
    void anIndependentSourceNeitherWaitsForAnUpdateNorJoinsIt() {
        Source router =
                Engine.independentSource(desk, SourceSettings.builder("Router").build());

        assertRefused(
                Code.NOT_FOUND,
                "no universe",
                () -> source.update(() -> {
                    router.update(() -> router.universe(2).setLevels(2));
                    onAnotherThread(() -> router.update(() -> router.universe(3).setLevels(3)));
                    source.removeUniverse(9);
                }));
        advance(1);

        assertThat(wire()).containsExactly("[2]", "[3]");
    }

    @Test
    void anIndependentSourcePassesOnAKeepAliveAsOnePacket() {
        Universe output = Engine.independentSource(
                        desk,
                        SourceSettings.builder("Router")
                                .immediate(true)
                                .repeatUnchanged(true)
                                .build())
                .universe(2);
        output.setLevels(2);
        advance(400);
        sent.clear();

        output.setLevels(2);
        advance(400);

        assertThat(wire()).containsExactly("[2]");
    }

    private List<String> wire() {
        return data().stream().map(CallOrderTest::describe).toList();
    }

    private static String describe(Packet packet) {
        return packet.isTerminated() ? "end" : Arrays.toString(packet.slots());
    }
}
