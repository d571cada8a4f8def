package io.sacn4j.platform.coroutine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.platform.sync.Background;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignalTest extends OnVirtualTime {
    private Signal raisedAfter(long seconds) {
        Signal signal = scheduler.newSignal();
        signal.raiseAfter(seconds(seconds));
        return signal;
    }

    /** Returns an unraised signal of a coroutine that lives for a minute. */
    private Signal foreignSignal() {
        List<Signal> made = new ArrayList<>();
        scheduler.spawn(() -> {
            made.add(scheduler.newSignal());
            scheduler.sleep(seconds(60));
        });
        scheduler.yieldNow();
        return made.get(0);
    }

    @Test
    void startsUnraisedAndIsRaisedOnce() throws Exception {
        run(() -> {
            Signal signal = scheduler.newSignal();
            assertThat(List.of(signal.isRaised(), signal.raise(), signal.isRaised(), signal.raise()))
                    .containsExactly(false, true, true, false);
        });
    }

    @Test
    void anotherCoroutineRaisesItAndKeepsItsTurn() throws Exception {
        run(() -> {
            Signal signal = scheduler.newSignal();
            after(2, () -> note(signal.raise()));
            signal.await();
            note("resumed");
        });
        assertThat(events).containsExactly("true@2", "resumed@2");
    }

    @Test
    void aPlainThreadRaisesItNowOrAfterADelay() throws Exception {
        List<Signal> signals = new ArrayList<>();
        var waiter = waiter("resumed", () -> {
            signals.addAll(List.of(scheduler.newSignal(), scheduler.newSignal()));
            signals.forEach(Signal::await);
        });
        scheduler.runFor(Duration.ZERO);
        try (var keepAlive = scheduler.keepAlive()) {
            var runner = Background.blocked(waiter::join);
            assertThat(signals.get(0).raise()).isTrue();
            signals.get(1).raiseAfter(seconds(3));
            runner.get();
        }
        assertThat(events).containsExactly("resumed@3");
    }

    @Test
    void theEarliestDelayRaisesIt() throws Exception {
        run(() -> {
            Signal signal = raisedAfter(5);
            signal.raiseAfter(seconds(2));
            signal.raiseAfter(seconds(9));
            assertThat(signal.isRaised()).isFalse();
            signal.await();
        });
        assertThat(elapsed()).isEqualTo(seconds(2));
    }

    @Test
    void waitsForAllOrAny() throws Exception {
        run(() -> {
            Signal[] signals = {raisedAfter(3), raisedAfter(1), raisedAfter(7)};
            scheduler.awaitAny(signals);
            note("any");
            scheduler.awaitAll(signals);
            note("all");
        });
        assertThat(events).containsExactly("any@1", "all@7");
    }

    @Test
    void aSignalListedTwiceCountsOnce() throws Exception {
        run(() -> {
            Signal twice = raisedAfter(1);
            scheduler.awaitAll(twice, twice, raisedAfter(2));
        });
        assertThat(elapsed()).isEqualTo(seconds(2));
    }

    @Test
    void aSignalLeftFromAnEarlierWaitDoesNotCutASleepShort() throws Exception {
        run(() -> {
            scheduler.awaitAny(raisedAfter(1), raisedAfter(2));
            scheduler.sleep(seconds(10));
        });
        assertThat(elapsed()).isEqualTo(seconds(11));
    }

    @Test
    void foreignSignalsAreIgnoredRaisedOrNot() throws Exception {
        run(() -> {
            Signal foreign = foreignSignal();
            scheduler.awaitAll(foreign, raisedAfter(1));
            note("all");
            foreign.raise();
            scheduler.awaitAny(foreign, raisedAfter(1));
            note("any");
        });
        assertThat(events).containsExactly("all@1", "any@2");
    }

    @Test
    void thereIsNoSwitchWhenNothingNeedsWaitingFor() throws Exception {
        run(() -> {
            Signal foreign = foreignSignal();
            Signal raised = scheduler.newSignal();
            raised.raise();
            scheduler.spawn(() -> note("other"));
            raised.await();
            foreign.await();
            scheduler.awaitAll();
            scheduler.awaitAny();
            scheduler.awaitAll(raised, foreign);
            scheduler.awaitAny(foreign);
            scheduler.awaitAny(scheduler.newSignal(), raised);
            note("main");
        });
        assertThat(events).containsExactly("main@0", "other@0");
    }

    @Test
    void aFinishedCoroutinesSignalReadsAsRaisedAndIsSafeToRaise() throws Exception {
        Signal orphan = scheduler.spawn(() -> raisedAfter(60)).join();
        assertThat(orphan.isRaised()).isTrue();
        assertThat(orphan.raise()).isFalse();
        orphan.raiseAfter(seconds(60));

        scheduler.spawn(() -> scheduler.newSignal().await());
        assertThatThrownBy(scheduler::run).hasMessageContaining("waits for a signal");
        assertThat(elapsed()).as("no timer was left to wait for").isZero();
    }
}
