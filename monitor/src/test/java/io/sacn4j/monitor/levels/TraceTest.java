package io.sacn4j.monitor.levels;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.sacn4j.Universe;
import io.sacn4j.monitor.MonitoredNetwork;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TraceTest {
    @AutoClose
    private final MonitoredNetwork monitored = new MonitoredNetwork();

    private final NetworkState state = monitored.state(false);

    @Test
    void keepsEveryFrameOfAWideValueUntilItIsTaken() {
        Universe desk = monitored.send("Desk", 100, 1, 2);
        Trace trace = state.levels.follow(new TracedSlot(1, 1, true));
        desk.setLevels(255, 254);
        monitored.pass(20);
        desk.setLevels(1, 2);
        monitored.pass(1000);

        Trace.Points points = trace.take();
        assertThat(points.values()).containsExactly(258, 65534, 258);
        assertThat(points.seconds().get(2) - points.seconds().get(1)).isBetween(0.022, 0.024);
        assertThat(trace.take().values()).isEmpty();
    }

    @Test
    void dropsTheOldestChangesWhenNobodyTakesThem() {
        Trace trace = new Trace(new TracedSlot(1, 1, true));
        for (int value = 0; value < 10_000; value++) {
            trace.see(new byte[] {(byte) (value >> 8), (byte) value}, value);
        }
        assertThat(trace.take().values()).hasSize(Trace.CAPACITY).isSorted().endsWith(9999);
    }

    @Test
    void watchingAllocatesNothingPerFrame() {
        Universe desk = monitored.send("Desk", 100, 0, 255);
        Frame first = monitored.receiver.frame(1).orElseThrow();
        desk.setLevels(255, 0);
        monitored.pass(100);
        Frame second = monitored.receiver.frame(1).orElseThrow();
        state.flicker.start(UniverseSet.of(1));
        state.levels.follow(new TracedSlot(1, 1, false));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int frames = 20_000;

        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < frames; i++) {
            state.levels.see(i % 2 == 0 ? first : second);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(frames);
    }
}
