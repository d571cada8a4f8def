package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class EngineTest extends OnVirtualNetwork {
    @Test
    void aThrowingCallbackIsReportedOnceASecondAndReceptionGoesOn() {
        IllegalStateException failure = new IllegalStateException("no dimmer");
        List<Integer> levels = new ArrayList<>();
        listen(1)
                .onLevels(frame -> {
                    throw failure;
                })
                .onLevels(frame -> levels.add(frame.level(1)));
        IntStream.range(0, 3).forEach(i -> inject(levels(CID, i, i)));
        assertThat(takeError(Code.CALLBACK_FAILED))
                .hasMessageContaining("onLevels")
                .cause()
                .isSameAs(failure);
        advance(1000);
        inject(levels(CID, 3, 3));
        assertThat(takeError(Code.CALLBACK_FAILED)).hasMessageContaining("2 more times");
        assertThat(levels).containsExactly(0, 1, 2, 3);
    }

    @Test
    void errorsPastTheQueuesLimitAreCountedAsOne() {
        Sacn small = network.open(SacnSettings.builder().maxQueuedErrors(2).build());
        List<SacnException> reported = new ArrayList<>();
        small.onError(reported::add);
        for (int i = 0; i < 5; i++) {
            small.source("Broken").onFrame((frame, nanos) -> {
                throw new IllegalStateException();
            });
        }
        advance(0);
        assertThat(reported)
                .extracting(SacnException::code)
                .containsExactly(Code.CALLBACK_FAILED, Code.CALLBACK_FAILED, Code.LIMIT_REACHED);
        assertThat(reported.get(2)).hasMessageContainingAll("3 more", "at most 2");
    }

    @Test
    void errorsAreLoggedWithoutAListenerOrWhenItThrows() {
        List<String> logged = new ArrayList<>();
        Logger log = Logger.getLogger("io.sacn4j");
        log.setFilter(line -> !logged.add(line.getMessage()));
        try {
            Sacn engine = network.open();
            engine.source("Broken").onFrame((frame, nanos) -> {
                throw new IllegalStateException("first");
            });
            advance(0);
            engine.onError(problem -> {
                throw new IllegalStateException();
            });
            engine.onError(errors::add);
            advance(1100);
        } finally {
            log.setFilter(null);
        }
        takeError(Code.CALLBACK_FAILED);
        assertThat(logged).hasSize(2).allMatch(line -> line.contains("first"));
    }

    @Test
    void everyDatagramIsShownWhileThePortIsOpen() {
        List<Integer> lengths = new ArrayList<>();
        rig.onDatagram(datagram -> lengths.add(datagram.length()));
        inject(levels(CID, 0, 1));
        assertThat(rig.localAddress()).isEmpty();
        listen(1).onLevels(frame -> lengths.add(-1));
        assertThat(rig.localAddress().orElseThrow().getPort()).isEqualTo(E131.PORT);
        deskHost.send(new byte[3], rigHost.address());
        inject(levels(CID, 0, 1));
        assertThat(lengths).containsExactly(3, 127, -1);
    }

    @Test
    void aRemovedListenerIsNotCalledForWhatIsAlreadyUnderWay() {
        List<Object> calls = new ArrayList<>();
        List<Registration> later = new ArrayList<>();
        rig.onDatagram(datagram -> later.get(0).close());
        later.add(rig.onDatagram(calls::add));
        rig.onError(problem -> later.get(1).close());
        later.add(rig.onError(calls::add));
        listen(1).onLevels(frame -> frame.level(0));
        inject(levels(CID, 0, 1));
        takeError(Code.CALLBACK_FAILED);
        assertThat(calls).isEmpty();
    }

    @Test
    void closingTellsItsListenersOnceAndThenEndsEverything() {
        Universe universe = desk.source("Desk").universe(1);
        Receiver receiver = desk.receiver(2);
        desk.onClose(() -> universe.setLevels(universe.level(1) + 7));
        desk.onClose(() -> universe.setLevels(99)).close();
        desk.close();
        desk.close();
        assertThat(data().get(0).slots()).containsExactly(7);
        assertTerminated(data().subList(1, data().size()));
        assertThat(deskHost.eth0().hasJoined(2)).isFalse();
        List<ThrowingCallable> calls = List.of(
                () -> desk.source("Late"),
                () -> desk.receiver(1),
                desk::detector,
                desk::adapters,
                desk::interfaces,
                desk::resetNetworking,
                () -> desk.onError(errors::add),
                () -> desk.onDatagram(datagram -> {}),
                () -> desk.onClose(() -> {}),
                () -> universe.setLevels(1),
                () -> receiver.setUniverses(UniverseSet.of(1)));
        calls.forEach(call -> assertRefused(Code.CLOSED, "closed", call));
        assertThat(desk.clock()).isSameAs(network.clock());
    }

    @Test
    void processOnlyCountsInsideAnUpdate() {
        List<Integer> counts = new ArrayList<>();
        Source other = desk.source("Other");
        other.universe(1).setLevels(1);
        desk.source("Desk").update(() -> counts.add(desk.process()));
        assertThat(counts).containsExactly(2);
        assertThat(sent).isEmpty();
    }
}
