package io.sacn4j.protocol.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TimerHeapTest {
    private final TimerHeap timers = new TimerHeap();
    private final Map<TimerHeap.Timer, Long> expected = new HashMap<>();
    private long lastFired;

    private final class Probe extends TimerHeap.Timer {
        @Override
        void fire(long now) {
            long deadline = expected.remove(this);
            assertThat(deadline).isBetween(lastFired, now);
            lastFired = deadline;
        }
    }

    @Test
    void aLimitLeavesTheLaterTimersForTheNextCall() {
        for (long deadline = 5; deadline > 0; deadline--) {
            Probe probe = new Probe();
            timers.fireBy(probe, deadline);
            expected.put(probe, deadline);
        }

        assertThat(timers.fireDue(4, 3)).isFalse();
        assertThat(expected.values()).containsExactlyInAnyOrder(4L, 5L);
        assertThat(timers.fireDue(4, 1)).isTrue();
        assertThat(expected.values()).containsExactly(5L);
    }

    @Test
    void timersFireOnceInOrderAtTheEarliestTimeAskedFor() {
        SplittableRandom random = new SplittableRandom(1);
        List<Probe> probes = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            probes.add(new Probe());
        }
        for (long now = 0; now < 20_000; now++) {
            Probe probe = probes.get(random.nextInt(probes.size()));
            switch (random.nextInt(8)) {
                case 0 -> {
                    timers.cancel(probe);
                    expected.remove(probe);
                }
                case 1 -> {
                    timers.fireDue(now, Integer.MAX_VALUE);
                    assertThat(timers.nextDeadline()).isGreaterThan(now);
                }
                case 2 -> timers.fireBy(probe, Long.MAX_VALUE);
                default -> {
                    long deadline = now + random.nextInt(300);
                    timers.fireBy(probe, deadline);
                    expected.merge(probe, deadline, Math::min);
                }
            }
            assertThat(timers.nextDeadline())
                    .isEqualTo(expected.values().stream().reduce(Long.MAX_VALUE, Math::min));
        }
    }
}
