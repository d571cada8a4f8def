package io.sacn4j.platform.coroutine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoroutineTest extends OnVirtualTime {
    private final IOException problem = new IOException("no look file");

    private void fail() throws IOException {
        throw problem;
    }

    @Test
    void everyJoinerGetsTheResult() throws Exception {
        var answer = scheduler.spawn("answer", () -> {
            scheduler.sleep(seconds(2));
            return 42;
        });
        scheduler.spawn(() -> note(answer.join()));
        after(5, () -> note(answer.join()));
        scheduler.run();
        assertThat(events).containsExactly("42@2", "42@5");
        assertThat(answer.join()).isEqualTo(42);
        assertThat(answer.name()).isEqualTo("answer");
    }

    @Test
    void aPlainThreadThatJoinsRunsTheSchedulerOnlyUntilThen() throws Exception {
        after(9, () -> note("late"));
        after(2, () -> note("joined")).join();
        assertThat(events).containsExactly("joined@2");
    }

    @Test
    void anExceptionReachesWhoeverJoinsAndNobodyElse() throws Exception {
        run(() -> assertThatThrownBy(after(1, this::fail)::join)
                .isInstanceOf(CompletionException.class)
                .hasCause(problem));
        assertThatThrownBy(scheduler.spawn("loader", this::fail)::join)
                .hasMessage("Coroutine \"loader\" failed: java.io.IOException: no look file");
        assertThat(logged).isEmpty();
    }

    @Test
    void anExceptionThatNobodyJoinsIsLoggedAtOnceAndThrownWhenTheRunEnds() throws Exception {
        after(1, this::fail);
        after(9, () -> note("unharmed"));
        scheduler.runFor(seconds(2));
        assertThat(logged).containsExactly(problem);
        assertThatThrownBy(scheduler::run).hasCause(problem);
        assertThat(events).containsExactly("unharmed@9");
    }

    @Test
    void unjoinedExceptionsPastTheLimitAreStillLogged() {
        IntStream.range(0, UnjoinedFailures.MAX_KEPT + 5).forEach(i -> scheduler.spawn(this::fail));
        assertThatThrownBy(scheduler::run)
                .satisfies(e -> assertThat(e.getSuppressed()).hasSize(UnjoinedFailures.MAX_KEPT - 1));
        assertThat(logged).hasSize(UnjoinedFailures.MAX_KEPT + 5);
    }

    @Test
    void anExceptionSurvivesTheCancellationOfItsJoiner() {
        var failing = after(1, this::fail);
        var joiner = waiter("joiner", failing::join);
        after(1, joiner::cancel);
        assertThatThrownBy(scheduler::run).hasCause(problem);
    }

    @Test
    void aResourceThatFailsToCloseWhileUnwindingIsReported() throws Exception {
        scheduler.spawn(() -> {
            try (AutoCloseable resource = this::fail) {
                scheduler.sleep(FOREVER);
            }
        });
        scheduler.runFor(seconds(1));
        assertThatThrownBy(scheduler::close).hasCause(problem);
    }

    @Test
    void cancellingUnwindsPastCatchExceptionAndDropsTheTimer() throws Exception {
        var stubborn = waiter("unwound", () -> {
            while (true) {
                try {
                    scheduler.sleep(seconds(100));
                } catch (Exception e) {
                    note("caught");
                }
            }
        });
        after(2, () -> {
            stubborn.cancelAndJoin();
            note("canceller");
        });
        scheduler.run();
        assertThat(events).containsExactly("unwound@2", "canceller@2");
        assertThatThrownBy(stubborn::join).isInstanceOf(CancellationException.class);
    }

    @Test
    void aCancelledCoroutineCannotWaitAgain() throws Exception {
        var lingering = waiter("unwound", () -> {
            try {
                scheduler.sleep(FOREVER);
            } finally {
                scheduler.sleep(seconds(100));
            }
        });
        scheduler.runFor(seconds(1));
        lingering.cancelAndJoin();
        assertThat(events).containsExactly("unwound@1");
    }

    @Test
    void cancellingBeforeTheFirstTurnPreventsItAndAfterTheEndChangesNothing() throws Exception {
        var unborn = scheduler.spawn(() -> note("ran"));
        unborn.cancel();
        var finished = scheduler.spawn(() -> 7);
        scheduler.run();
        finished.cancel();
        assertThat(finished.join()).isEqualTo(7);
        assertThatThrownBy(unborn::join).isInstanceOf(CancellationException.class);
        assertThat(events).isEmpty();
    }

    @Test
    void aTimedWaitForTheEndLeavesTheOutcomeAlone() throws Exception {
        run(() -> {
            var slow = after(60, () -> note("woke"));
            note(slow.awaitDone(seconds(2)));
            slow.cancel();
            note(slow.awaitDone(seconds(2)));
        });
        assertThat(events).containsExactly("false@2", "true@2");
    }

    @Test
    void aCircleOfJoinsIsRefusedAtOnceEvenWhileTimersRun() throws Exception {
        List<Coroutine<Void>> circle = new ArrayList<>();
        after(100, () -> note("timer"));
        circle.add(waiter("a", () -> circle.get(1).join()));
        circle.add(waiter(
                "b",
                () -> assertThatThrownBy(circle.get(0)::join)
                        .isInstanceOf(DeadlockException.class)
                        .hasMessageContaining("\"b\" cannot join \"a\"")));
        circle.add(waiter("c", () -> assertThatThrownBy(circle.get(2)::join).hasMessageContaining("itself")));
        scheduler.run();
        assertThat(events).containsExactly("b@0", "c@0", "a@0", "timer@100");
    }
}
