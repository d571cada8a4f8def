package io.sacn4j.monitor.levels;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.sacn4j.Universe;
import io.sacn4j.monitor.Stage;
import io.sacn4j.monitor.rig.Rig;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TraceTest {
    @AutoClose
    private final Stage stage = new Stage();

    private final Rig rig = new Rig(stage.sacn, stage.receiver, false);

    @Test
    void keepsEveryFrameOfAWideValueUntilItIsTaken() {
        Universe desk = stage.send("Desk", 100, 1, 2);
        Trace trace = rig.levels.follow(new Probe(1, 1, true));
        desk.setLevels(255, 254);
        stage.pass(20);
        desk.setLevels(1, 2);
        stage.pass(1000);

        Trace.Points points = trace.take();
        assertThat(points.values()).containsExactly(258, 65534, 258);
        assertThat(points.seconds().get(2) - points.seconds().get(1)).isBetween(0.022, 0.024);
        assertThat(trace.take().values()).isEmpty();
    }

    @Test
    void dropsTheOldestChangesWhenNobodyTakesThem() {
        Trace trace = new Trace(new Probe(1, 1, true));
        for (int value = 0; value < 10_000; value++) {
            trace.see(new byte[] {(byte) (value >> 8), (byte) value}, value);
        }
        assertThat(trace.take().values()).hasSize(Trace.CAPACITY).isSorted().endsWith(9999);
    }

    @Test
    void watchingAllocatesNothingPerFrame() {
        Universe desk = stage.send("Desk", 100, 0, 255);
        Frame first = stage.receiver.frame(1).orElseThrow();
        desk.setLevels(255, 0);
        stage.pass(100);
        Frame second = stage.receiver.frame(1).orElseThrow();
        rig.flicker.start(UniverseSet.of(1));
        rig.levels.follow(new Probe(1, 1, false));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int frames = 20_000;

        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < frames; i++) {
            rig.levels.see(i % 2 == 0 ? first : second);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(frames);
    }
}
