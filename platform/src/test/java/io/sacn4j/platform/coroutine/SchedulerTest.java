package io.sacn4j.platform.coroutine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.platform.sync.Background;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SchedulerTest extends OnVirtualTime {
    @Test
    void coroutinesTakeTurnsInOrderAndOnlyWhileRun() throws Exception {
        for (String name : List.of("a", "b", "c")) {
            scheduler.spawn(() -> {
                events.add(name + 1);
                scheduler.yieldNow();
                events.add(name + 2);
            });
        }
        assertThat(events).isEmpty();
        scheduler.run();
        assertThat(events).containsExactly("a1", "b1", "c1", "a2", "b2", "c2");
    }

    @Test
    void sleepersWakeByDeadlineThenOrderAcrossAClockWrap() throws Exception {
        after(3600, () -> note("hour"));
        after(2, () -> note("first"));
        after(2, () -> note("second"));
        after(1, () -> note("early"));
        scheduler.run();
        assertThat(events).containsExactly("early@1", "first@2", "second@2", "hour@3600");
    }

    @Test
    void sleepingUntilADeadlineDoesNotDrift() throws Exception {
        run(() -> {
            long deadline = scheduler.clock().nanoTime();
            for (int tick = 0; tick < 3; tick++) {
                scheduler.clock().skip(700_000_000);
                deadline += 1_000_000_000;
                scheduler.sleepUntil(deadline);
            }
        });
        assertThat(elapsed()).isEqualTo(seconds(3));
    }

    @Test
    void aSleepThatIsAlreadyOverStillGivesOthersATurn() throws Exception {
        run(() -> {
            scheduler.spawn(() -> note("a"));
            scheduler.sleepUntil(scheduler.clock().nanoTime() - 5);
            scheduler.spawn(() -> note("b"));
            scheduler.sleep(seconds(-1));
            note("main");
        });
        assertThat(events).containsExactly("a@0", "b@0", "main@0");
    }

    @Test
    void aBusyCoroutineDoesNotStarveASleeperOnTheSystemClock() throws Exception {
        try (Scheduler real = Scheduler.open()) {
            long start = System.nanoTime();
            var sleeper = real.spawn(() -> real.sleep(Duration.ofMillis(5)));
            real.spawn(() -> {
                while (!sleeper.isDone()) {
                    real.yieldNow();
                }
                real.sleep(Duration.ofMillis(5));
            });
            real.run();
            assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(10_000_000);
        }
    }

    @Test
    void runForRunsWhatIsDueAndStopsOnTime() throws Exception {
        var due = after(2, () -> note("due"));
        waiter("joiner", due::join);
        after(5, () -> note("later"));
        assertThat(scheduler.runFor(seconds(2))).isFalse();
        assertThat(events).containsExactly("due@2", "joiner@2");
        assertThat(scheduler.runFor(seconds(1))).isFalse();
        assertThat(elapsed()).isEqualTo(seconds(3));
        assertThat(scheduler.runFor(seconds(60))).isTrue();
        assertThat(elapsed()).isEqualTo(seconds(5));
    }

    @Test
    void aDeadlockNamesWhoWaitsForWhatAndWhereAndLosesNothing() throws Exception {
        Mailbox<String> box = scheduler.newMailbox(1);
        var reader = scheduler.spawn("reader", () -> box.receive());
        var boss = scheduler.spawn("boss", () -> reader.join());
        assertThatThrownBy(scheduler::run)
                .isInstanceOf(DeadlockException.class)
                .hasMessageContainingAll(
                        "\"reader\" waits for a message at ",
                        "\"boss\" waits for the end of \"reader\"",
                        "(SchedulerTest.java:",
                        "keepAlive()");
        box.send("go");
        assertThat(boss.join()).isEqualTo("go");
    }

    @Test
    void aDeadlockCarriesTheFailureThatCausedItAndStaysShort() {
        IOException cause = new IOException("no look file");
        IntStream.range(0, 13).forEach(i -> scheduler.spawn(() -> scheduler.sleep(FOREVER)));
        after(1, () -> {
            throw cause;
        });
        assertThatThrownBy(scheduler::run)
                .hasMessageContaining("and 3 more")
                .satisfies(e -> assertThat(e.getSuppressed()[0]).hasCause(cause));
    }

    @Test
    void aKeepAliveLetsOtherThreadsSpawnUntilItIsClosed() throws Exception {
        var first = scheduler.keepAlive();
        var second = scheduler.keepAlive();
        first.close();
        first.close();
        var runner = runInBackground();
        assertThat(scheduler.spawn(() -> 42).join()).isEqualTo(42);
        assertThatThrownBy(() -> scheduler.runFor(seconds(1))).hasMessageContaining("Another thread");
        assertThat(runner.isDone()).isFalse();
        second.close();
        runner.get();
    }

    @Test
    void closingTheLastKeepAliveUncoversADeadlock() throws Exception {
        var keepAlive = scheduler.keepAlive();
        scheduler.spawn(() -> scheduler.newSignal().await());
        var runner = runInBackground();
        keepAlive.close();
        assertThatThrownBy(runner::get).hasCauseInstanceOf(DeadlockException.class);
    }

    @Test
    void anInterruptStopsTheRunAndLeavesTheCoroutinesSuspended() throws Exception {
        scheduler.keepAlive();
        var sleeper = scheduler.spawn(() -> scheduler.sleep(FOREVER));
        var runner = runInBackground();
        runner.interrupt();
        assertThatThrownBy(runner::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(sleeper.isDone()).isFalse();
    }

    @Test
    void closingUnwindsEveryKindOfWaitAndLeavesNoThread() throws Exception {
        List<Thread> threads = new ArrayList<>();
        Mailbox<String> full = scheduler.newMailbox(1);
        full.send("first");
        var sleeper = after(9, () -> note("woke"));
        List<Scheduler.Task> waits = List.of(
                () -> scheduler.sleep(seconds(9)),
                () -> scheduler.newSignal().await(),
                () -> scheduler.newMailbox(1).receive(),
                () -> full.send("second"),
                sleeper::join);
        waits.forEach(wait -> waiter("unwound", () -> {
            threads.add(Thread.currentThread());
            wait.run();
            note("continued");
        }));
        scheduler.runFor(seconds(1));
        scheduler.spawn(() -> note("never started"));

        Thread.currentThread().interrupt();
        scheduler.close();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(events).hasSize(5).containsOnly("unwound@1");
        assertThat(threads).hasSize(5).noneMatch(Thread::isAlive);
        assertThatThrownBy(() -> scheduler.spawn(() -> 1)).hasMessageContaining("closed");
    }

    @Test
    void closingFromAnotherThreadEndsTheRunWhateverTheCoroutinesAreDoing() throws Exception {
        for (int i = 0; i < 100; i++) {
            Scheduler busy = Scheduler.open();
            CountDownLatch started = new CountDownLatch(1);
            busy.keepAlive();
            var parent = busy.spawn(() -> {
                while (true) {
                    busy.spawn(busy::yieldNow).join();
                    started.countDown();
                }
            });
            var runner = Background.start(() -> busy.runFor(FOREVER));
            started.await();
            busy.close();
            assertThat(parent.isDone()).isTrue();
            assertThat(runner.get()).isTrue();
        }
    }

    @Test
    void callsFromTheWrongSideAreRefused() throws Exception {
        assertThatThrownBy(scheduler::yieldNow).hasMessageContaining("not a coroutine of this scheduler");
        assertThatThrownBy(scheduler::newSignal).hasMessageContaining("spawn()");
        run(() -> {
            assertThatThrownBy(scheduler::run).hasMessageContaining("\"main\" cannot run its own scheduler");
            assertThatThrownBy(scheduler::close).hasMessageContaining("\"main\" cannot close its own scheduler");
            try (Scheduler other = Scheduler.open()) {
                assertThatThrownBy(() -> other.sleep(seconds(1))).isInstanceOf(IllegalStateException.class);
            }
        });
    }

    private Background<Boolean> runInBackground() throws InterruptedException {
        return Background.blocked(() -> scheduler.runFor(FOREVER));
    }
}
