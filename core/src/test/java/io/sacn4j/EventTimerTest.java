package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class EventTimerTest extends OnVirtualNetwork {
    private static final long MS = 1_000_000;

    private final List<Long> runs = new ArrayList<>();
    private final EventTimer timer =
            rig.timer(() -> runs.add(network.clock().elapsed().toMillis()));

    @Test
    void itRunsOnceAtTheSoonestTimeAskedFor() {
        timer.runWithin(30 * MS);
        timer.runWithin(10 * MS);
        timer.runWithin(Long.MAX_VALUE);
        advance(100);
        timer.runWithin(-1);
        advance(100);
        assertThat(runs).containsExactly(10L, 100L);
    }

    @Test
    void aClosedTimerDoesNotRun() {
        timer.runWithin(MS);
        timer.close();
        timer.runWithin(MS);
        advance(100);
        assertThat(runs).isEmpty();
    }

    @Test
    void whatItThrowsIsReported() {
        rig.timer(() -> {
                    throw new IllegalStateException("oops");
                })
                .runWithin(0);
        advance(1);
        assertThat(takeError(Code.CALLBACK_FAILED)).hasMessageContaining("oops");
    }

    @Test
    void itRunsOnTheEventThreadOfAnEngineWithoutReceivers() throws Exception {
        CompletableFuture<String> thread = new CompletableFuture<>();
        try (Sacn sacn = Sacn.open(SacnSettings.builder().unicastOnly(true).build())) {
            sacn.timer(() -> thread.complete(Thread.currentThread().getName())).runWithin(5 * MS);
            assertThat(thread.get()).isEqualTo("sacn4j-events");
        }
    }
}
