package io.sacn4j.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.internal.loop.EngineClock;
import org.junit.jupiter.api.Test;

class LoadMeterTest {
    private static final long MS = 1_000_000;

    private long now;
    private final LoadMeter meter = new LoadMeter(new EngineClock(() -> now));
    private final LoadMeter.ListenerLoad listener = new LoadMeter.ListenerLoad("onLevels", 0);

    @Test
    void aListenerThatBlocksOnceInEachRoundIsSlowAtItsSecondCall() {
        call(listener, 3000 * MS);
        idle(MS);
        assertThat(listener.isSlow()).isFalse();
        call(listener, 3000 * MS);
        assertThat(listener.isSlow()).isTrue();
    }

    @Test
    void manyShortCallsMayTakeASecond() {
        while (!listener.isSlow()) {
            call(listener, 100_000);
        }
        assertThat(now).isEqualTo(1000 * MS + 200_000);
    }

    @Test
    void hiccupsWithIdleTimeBetweenThemDoNotAddUp() {
        for (int hiccup = 0; hiccup < 10; hiccup++) {
            call(listener, 500 * MS);
            idle(100 * MS);
        }
        assertThat(listener.isSlow()).isFalse();
    }

    @Test
    void aListenerIsNotBlamedForTheEnginesOwnTime() {
        for (int i = 0; i < 100_000; i++) {
            now += 30_000;
            call(listener, 20_000);
        }
        assertThat(listener.isSlow()).isFalse();
    }

    @Test
    void listenersThatAreTooSlowTogetherAreAllSlowAndAQuickOneIsNot() {
        LoadMeter.ListenerLoad other = new LoadMeter.ListenerLoad("onSync", 0);
        LoadMeter.ListenerLoad quick = new LoadMeter.ListenerLoad("onPacket", 0);
        for (int i = 0; i < 12; i++) {
            call(listener, 12 * MS);
            call(other, 12 * MS);
            call(quick, 10_000);
        }
        assertThat(listener.isSlow() && other.isSlow()).isTrue();
        assertThat(quick.isSlow()).isFalse();
    }

    @Test
    void quickCallsAreNotTimedUntilOneIsSlow() {
        while (meter.isTiming()) {
            call(listener, 200);
            now += 300;
        }
        assertThat(now).isLessThan(21 * MS);
        int calls = 0;
        for (; !meter.isTiming(); calls++) {
            now += 30 * MS;
            meter.noteUntimedCall();
        }
        assertThat(calls).isEqualTo(16);
    }

    private void call(LoadMeter.ListenerLoad load, long nanos) {
        long start = now;
        now += nanos;
        meter.noteCall(load, start, now);
    }

    private void idle(long nanos) {
        now += nanos;
        meter.idleUntil(now);
    }
}
