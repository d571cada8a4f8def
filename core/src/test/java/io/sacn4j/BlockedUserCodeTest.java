package io.sacn4j;

import static io.sacn4j.Loopback.await;
import static io.sacn4j.Loopback.inBackground;
import static io.sacn4j.SteppedNetwork.MS;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.packet.Packet;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Updates and renderers that block, on an engine with its real threads and a clock that the test moves. */
class BlockedUserCodeTest {
    enum Blocked {
        UPDATE,
        RENDERER,
        UPDATE_IN_RENDERER
    }

    private final SteppedNetwork network = new SteppedNetwork(false);
    private final Source source = open("Blocked");
    private final CompletableFuture<Void> entered = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    private CompletableFuture<Void> updating = CompletableFuture.completedFuture(null);

    @AfterEach
    void everyThreadEnds() throws InterruptedException {
        released.complete(null);
        network.await(updating::isDone);
        network.closeEngine();
        Loopback.awaitNoThreads();
    }

    @ParameterizedTest
    @EnumSource
    void itsSourceKeepsItsLastWholeLookAndAnotherItsRate(Blocked where) {
        block(where);
        Source other = open("Other");
        other.onFrame((frame, nanos) -> other.universe(3).setLevels((int) frame));

        for (int frame = 1; frame <= 150; frame++) {
            int frames = frame;
            network.await(() -> network.data(3).size() == frames);
            // Time that passes while the sender is still in that frame would count as a stall.
            network.step(0);
            network.advance(20 * MS);
        }

        assertThat(network.data(3).subList(0, 150))
                .extracting(packet -> packet.slot(1))
                .isEqualTo(IntStream.range(0, 150).boxed().toList());
        assertThat(network.data(1)).hasSizeGreaterThanOrEqualTo(7).allMatch(packet -> packet.slot(1) == 1);
        network.await(() -> !network.errors.isEmpty());
        released.complete(null);
        network.advanceUntil(20 * MS, () -> last(2) == 2);
        assertThat(last(1)).isEqualTo(2);
        assertThat(network.errors).singleElement().satisfies(error -> {
            assertThat(error.code()).isEqualTo(Code.STALLED);
            assertThat(error).hasMessageContaining("\"Blocked\"").hasStackTraceContaining("setHalfAndBlock");
        });
    }

    @Test
    void aRendererThatWaitsForABlockedUpdateIsKeptAliveAndNotBlamed() {
        Source waiting = open("Waiting");
        waiting.universe(3).setLevels(3);
        block(Blocked.UPDATE);
        CompletableFuture<Thread> called = new CompletableFuture<>();
        waiting.onFrame((frame, nanos) -> {
            called.complete(Thread.currentThread());
            waiting.update(() -> waiting.universe(3).setLevels(4));
        });
        network.advanceUntil(MS, called::isDone);
        network.await(() -> called.join().getState() == Thread.State.TIMED_WAITING);

        network.advanceUntil(100 * MS, () -> network.data(3).size() >= 8 && !network.errors.isEmpty());

        assertThat(network.data(3)).allMatch(packet -> packet.slot(1) == 3);
        assertThat(network.errors)
                .singleElement()
                .satisfies(error -> assertThat(error).hasMessageContaining("\"Blocked\""));
    }

    @ParameterizedTest
    @EnumSource
    void closingTerminatesWithTheLastWholeLook(Blocked where) {
        block(where);

        network.closeEngine();

        assertThat(network.data(1))
                .allMatch(packet -> packet.slot(1) == 1)
                .filteredOn(Packet::isTerminated)
                .hasSize(3);
    }

    @ParameterizedTest
    @EnumSource
    void aBlackoutGoesOutMeanwhile(Blocked where) {
        block(where);

        await(inBackground(() -> source.universe(1).setLevels(0)));

        network.advanceUntil(20 * MS, () -> last(1) == 0);
    }

    @Test
    void aRendererThatBlocksBeforeItDrawsHoldsNothingBackAndCanBeReplaced() {
        source.onFrame((frame, nanos) -> {
            entered.complete(null);
            released.join();
        });
        await(entered);

        source.universe(1).setLevels(5);
        network.advanceUntil(20 * MS, () -> last(1) == 5);
        source.onFrame((frame, nanos) -> source.universe(1).setLevels(6));
        network.advanceUntil(20 * MS, () -> last(1) == 6);
    }

    @Test
    void whatARendererSetsOnAnotherSourceIsInOneFrameToo() {
        source.update(() ->
                IntStream.of(1, 2).forEach(number -> source.universe(number).setLevels(1)));
        open("Painter").onFrame((frame, nanos) -> setHalfAndBlock());
        await(entered);

        network.advanceUntil(100 * MS, () -> network.data(1).size() >= 6);

        assertThat(network.data(1)).allMatch(packet -> packet.slot(1) == 1);
    }

    @Test
    void actionsDoNotWaitForABlockedRenderer() {
        block(Blocked.RENDERER);

        IntStream.range(0, 5000).forEach(each -> source.universe(1).sendNow(0x17, new byte[1]));

        network.await(() -> network.data(1).stream()
                        .filter(packet -> packet.startCode() == 0x17)
                        .count()
                == 5000);
    }

    /** Their calls overlap, so there is never a moment at which neither is writing to the source. */
    @Test
    void aBlackoutDoesNotWaitForOtherSourcesRenderersAndTearsNoneOfTheirFrames() {
        source.update(() ->
                IntStream.of(1, 2).forEach(number -> source.universe(number).setLevels(1, 1, 255)));
        CountDownLatch drawing = new CountDownLatch(2);
        for (int address : new int[] {1, 2}) {
            open("Painter " + address).onFrame((frame, nanos) -> {
                source.universe(1).setLevel(address, 2);
                drawing.countDown();
                released.join();
                source.universe(2).setLevel(address, 2);
            });
        }
        network.advanceUntil(MS, () -> drawing.getCount() == 0);

        source.universe(1).setLevel(3, 0);

        network.advanceUntil(20 * MS, () -> Arrays.equals(lastSlots(1), new byte[] {1, 1, 0}));
        released.complete(null);
        network.advanceUntil(20 * MS, () -> Arrays.equals(lastSlots(2), new byte[] {2, 2, -1}));
        network.await(() -> Arrays.equals(lastSlots(1), new byte[] {2, 2, 0}));
    }

    @Test
    void anUpdateThatEndsDuringALaterRenderersCallIsSentWholeAndThenTheRenderersFrame() {
        source.update(() -> {
            source.universe(1).setLevels(50, 50);
            open("Painter").onFrame((frame, nanos) -> {
                source.universe(1).setLevel(1, 200);
                entered.complete(null);
                released.join();
                source.universe(1).setLevel(2, 200);
            });
            await(entered);
        });

        network.advanceUntil(20 * MS, () -> last(1) >= 0);
        released.complete(null);
        network.advanceUntil(20 * MS, () -> last(1) == 200);

        assertThat(network.data(1).stream()
                        .map(packet -> List.of(packet.slot(1), packet.slot(2)))
                        .distinct())
                .containsExactly(List.of(50, 50), List.of(200, 200));
    }

    @Test
    void aStopByAnotherRendererEndsTheStreamWithWhatTheFirstHasSet() {
        block(Blocked.RENDERER);
        open("Stopper").onFrame((frame, nanos) -> source.universe(1).stopLevels());

        network.advanceUntil(
                20 * MS,
                () -> network.data(1).stream().filter(Packet::isTerminated).count() == 3);
        released.complete(null);
        network.advanceUntil(20 * MS, () -> last(2) == 2);

        List<Packet> packets = network.data(1);
        assertThat(packets.subList(packets.size() - 4, packets.size()))
                .extracting(packet -> packet.isTerminated() ? -1 : packet.slot(1))
                .containsExactly(2, -1, -1, -1);
    }

    private void block(Blocked where) {
        source.update(() ->
                IntStream.of(1, 2).forEach(number -> source.universe(number).setLevels(1)));
        switch (where) {
            case UPDATE -> updating = inBackground(() -> source.update(this::setHalfAndBlock));
            case RENDERER -> source.onFrame((frame, nanos) -> setHalfAndBlock());
            case UPDATE_IN_RENDERER -> source.onFrame((frame, nanos) -> source.update(this::setHalfAndBlock));
        }
        network.advanceUntil(MS, entered::isDone);
    }

    private void setHalfAndBlock() {
        source.universe(1).setLevels(2);
        entered.complete(null);
        released.join();
        source.universe(2).setLevels(2);
    }

    private Source open(String name) {
        return network.sacn.source(SteppedNetwork.source(name, 0).build());
    }

    private byte[] lastSlots(int universe) {
        List<Packet> packets = network.data(universe);
        return packets.isEmpty() ? new byte[0] : packets.get(packets.size() - 1).slots();
    }

    private int last(int universe) {
        List<Packet> packets = network.data(universe);
        return packets.isEmpty() ? -1 : packets.get(packets.size() - 1).slot(1);
    }
}
