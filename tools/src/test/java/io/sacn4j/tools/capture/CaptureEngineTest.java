package io.sacn4j.tools.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.IpVersions;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.ReceiverEvent;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CaptureEngineTest {
    private final Tape tape = new Tape();
    private final List<String> log = new ArrayList<>();

    @Test
    void timeZeroIsTheFirstFrameOfAnyKindAndTimersFireBetweenFrames() throws IOException {
        tape.otherTraffic(0);
        tape.levels(1000, 1, 1, 10);
        tape.otherTraffic(60_000);
        try (CaptureEngine engine = open(tape.bytes())) {
            engine.run();

            assertThat(log).containsExactly("1500 level 10", "3500 lost");
            assertThat(millis(engine)).isEqualTo(60_000);
        }
    }

    @Test
    void aPacketAtTimeZeroIsHeardAndSamplingEndsAtTheLastFrameWithoutALoss() throws IOException {
        tape.levels(0, 1, 1, 10);
        tape.otherTraffic(400);
        try (CaptureEngine engine = open(tape.bytes())) {
            engine.run();

            assertThat(log).containsExactly("400 level 10");
        }
    }

    @Test
    void runUntilStopsBetweenFramesIncludesItsLimitAndNeverGoesBack() throws IOException {
        tape.levels(0, 1, 1, 10);
        tape.levels(2000, 1, 1, 20);
        tape.levels(3000, 1, 1, 30);
        try (CaptureEngine engine = open(tape.bytes())) {
            assertThat(engine.runUntil(Duration.ofMillis(1700))).isTrue();
            assertThat(log).containsExactly("1500 level 10");
            assertThat(engine.runUntil(Duration.ofMillis(100))).isTrue();
            assertThat(millis(engine)).isEqualTo(1700);
            assertThat(engine.runUntil(Duration.ofSeconds(2))).isTrue();
            assertThat(log).endsWith("2000 level 20");
            assertThat(engine.runUntil(Duration.ofDays(1))).isFalse();
            assertThat(log).endsWith("3000 level 30");
            assertThat(millis(engine)).isEqualTo(3000);
        }
    }

    @Test
    void finishingEarlyEndsSamplingThereAndHearsNoMore() throws IOException {
        tape.levels(0, 1, 1, 10);
        tape.levels(900, 1, 1, 20);
        try (CaptureEngine engine = open(tape.bytes())) {
            engine.runUntil(Duration.ofMillis(500));
            engine.finish();
            engine.run();

            assertThat(log).containsExactly("500 level 10");
        }
    }

    @Test
    void damageIsThrownAfterAllBeforeItIsDelivered() throws IOException {
        tape.levels(0, 1, 1, 10);
        tape.levels(100, 1, 1, 20);
        byte[] damaged = Captures.join(tape.bytes(), Captures.pack(BIG_ENDIAN, 6, 0x7fff_fff0, new byte[64]));
        try (CaptureEngine engine = open(damaged)) {
            assertThatThrownBy(engine::run).isInstanceOf(CaptureFormatException.class);

            assertThat(log).containsExactly("100 level 20");
            assertThat(engine.runUntil(Duration.ofSeconds(1))).isFalse();
        }
    }

    @Test
    void everyPacketOfAnOffloadedRunIsReceived() throws IOException {
        tape.add(0, Tape.group(1), Captures.join(tape.packet(1, 1, 0, 10), tape.packet(1, 2, 0, 20)));
        try (CaptureEngine engine = open(tape.bytes())) {
            engine.run();

            assertThat(log).containsExactlyInAnyOrder("0 level 10", "0 level 20");
            assertThat(engine.sacn().statistics().received()).isEqualTo(2);
        }
    }

    @Test
    void aCaptureWithoutFramesEndsAtTimeZero() throws IOException {
        try (CaptureEngine engine = open(Captures.pcap(1))) {
            assertThat(engine.runUntil(Duration.ZERO)).isFalse();
            assertThat(log).isEmpty();
        }
    }

    private CaptureEngine open(byte[] file) throws IOException {
        CaptureEngine engine = new CaptureEngine(Captures.open(file), E131.PORT, IpVersions.BOTH);
        engine.sacn()
                .receiver(ReceiverSettings.builder().anyUniverse(true).build())
                .onLevels(frame -> log.add(millis(engine) + " level " + frame.level(1)))
                .onEvent(ReceiverEvent.SourceLost.class, lost -> log.add(millis(engine) + " lost"));
        return engine;
    }

    private static long millis(CaptureEngine engine) {
        return engine.sacn().clock().nanoTime() / 1_000_000;
    }
}
