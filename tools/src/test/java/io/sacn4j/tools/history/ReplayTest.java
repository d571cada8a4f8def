package io.sacn4j.tools.history;

import static io.sacn4j.tools.history.ReadCapture.ALL;
import static io.sacn4j.tools.history.ReadCapture.MILLISECOND;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.Tape;
import io.sacn4j.tools.receive.LevelsEvent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    private static final UniverseSet ONE = UniverseSet.of(1);

    static IntStream seeds() {
        return IntStream.range(0, 8);
    }

    /** The log is so small that checkpoints are many, and with an odd seed most of the traffic is dropped. */
    @ParameterizedTest
    @MethodSource("seeds")
    void anyTimeIsAsAnEngineThatRanFromTheStartShowsIt(int seed) throws IOException {
        Random random = new Random(seed);
        byte[] file = randomScene(random).bytes();
        try (ReadCapture read = new ReadCapture(file, new MemoryLog(seed % 2 == 0 ? 1 << 20 : 128 << 10))) {
            KeptSpan span = read.history.span();
            assertThat(span.fromNanos() > 20_000 * MILLISECOND).isEqualTo(seed % 2 == 1);
            Replay replay = read.history.replay();
            long nanos = span.fromNanos();
            for (int i = 0; i < 25; i++) {
                assertThat(replay.moveTo(nanos)).isTrue();
                assertThat(describe(replay.receiver())).as("at %d ns", nanos).isEqualTo(fromTheStart(file, nanos));
                nanos = random.nextBoolean()
                        ? Math.min(span.toNanos(), nanos + MILLISECOND * random.nextInt(900))
                        : random.nextLong(span.fromNanos(), span.toNanos()) / MILLISECOND * MILLISECOND;
            }
            assertThat(replay.moveTo(span.fromNanos() - 1)).isFalse();
            assertThat(replay.moveTo(span.toNanos() + 1)).isFalse();
        }
    }

    @Test
    void aHeldAndAFrozenLookOutlastThePacketsThatMadeThem() throws IOException {
        Tape tape = new Tape();
        Random random = new Random(1);
        for (int millis = 0; millis < 60_000; millis += 25) {
            if (millis < 2000) {
                tape.levels(millis, 1, 1, 11);
                tape.sync(millis + 1, 2, 9);
            }
            tape.synced(millis, 2, 2, 9, millis < 2000 ? 22 : 99);
            tape.levels(millis, 3, 3, random.ints(512, 0, 256).toArray());
        }
        try (ReadCapture read = new ReadCapture(tape.bytes(), new MemoryLog(128 << 10))) {
            Replay replay = read.history.replay();
            assertThat(read.history.span().fromNanos()).isGreaterThan(50_000 * MILLISECOND);
            assertThat(replay.moveTo(read.history.span().fromNanos())).isTrue();
            assertThat(replay.receiver().frame(1).orElseThrow().owner(1).name()).isEqualTo("Desk 1");
            assertThat(replay.receiver().frame(1).orElseThrow().level(1)).isEqualTo(11);
            assertThat(replay.receiver().frame(2).orElseThrow().level(1)).isEqualTo(22);
        }
    }

    @Test
    void aStillLookTakesAboutTenBytesAPacket() throws IOException {
        Tape tape = new Tape();
        int[] levels = new Random(1).ints(512, 0, 256).toArray();
        for (int packet = 0; packet < 30_000; packet++) {
            tape.levels(packet, 1, 1 + packet % 24, levels);
        }
        try (ReadCapture read = new ReadCapture(tape)) {
            assertThat(read.history.span().bytes()).isBetween(8 * 30_000L, 12 * 30_000L);
        }
    }

    @Test
    void stepsFromChangeToChangeAcrossCheckpoints() throws IOException {
        try (ReadCapture read = new ReadCapture(threeCues().bytes(), new MemoryLog(2 << 20))) {
            History history = read.history;
            assertThat(history.frameAfter(ONE, 2000 * MILLISECOND)).hasValue(5000 * MILLISECOND);
            assertThat(history.frameAfter(ONE, 5000 * MILLISECOND)).hasValue(25_000 * MILLISECOND);
            assertThat(history.frameAfter(ONE, 25_000 * MILLISECOND)).isEmpty();
            assertThat(history.frameBefore(ONE, 29_000 * MILLISECOND)).hasValue(25_000 * MILLISECOND);
            assertThat(history.frameBefore(ONE, 25_000 * MILLISECOND)).hasValue(5000 * MILLISECOND);
            assertThat(history.frameBefore(ONE, 1500 * MILLISECOND)).isEmpty();
            assertThat(history.frameBefore(ALL, 25_000 * MILLISECOND)).hasValue(24_975 * MILLISECOND);

            List<String> seen = new ArrayList<>();
            history.frames(
                    ONE,
                    3000 * MILLISECOND,
                    Long.MAX_VALUE,
                    (frame, nanos) -> seen.add(nanos / MILLISECOND + ":" + frame.level(1)));
            assertThat(seen).containsExactly("3000:1", "5000:2", "25000:3");
        }
    }

    @Test
    void aCapturePlaysPausesAndSeeks() throws IOException {
        try (ReadCapture read = new ReadCapture(threeCues())) {
            Playback playback = read.history.playback().orElseThrow();
            List<Integer> heard = new ArrayList<>();
            playback.tick();
            playback.receiver().onLevels(frame -> {
                if (frame.universe() == 1) {
                    heard.add(frame.level(1));
                }
            });
            read.realNanos += 6000 * MILLISECOND;
            playback.tick();
            playback.pause();
            read.realNanos += 60_000 * MILLISECOND;
            playback.tick();
            assertThat(read.observer.nanos()).isEqualTo(6000 * MILLISECOND);

            playback.seek(2000 * MILLISECOND);
            playback.play();
            read.realNanos += 60_000 * MILLISECOND;
            playback.tick();
            assertThat(heard).containsExactly(1, 2, 1, 2, 3);
            assertThat(playback.isAtEnd()).isTrue();
            assertThat(playback.isPlaying()).isFalse();
            playback.play();
            assertThat(playback.nanos()).isZero();
        }
    }

    @Test
    void aCaptureIsKeptInMemoryWhereTheTemporaryFolderHasLessRoom() throws IOException {
        try (ByteLog roomy = ByteLog.forCapture(1);
                ByteLog full = ByteLog.forCapture(1L << 60)) {
            assertThat(roomy).isInstanceOf(FileLog.class);
            assertThat(full)
                    .isInstanceOf(MemoryLog.class)
                    .extracting(ByteLog::capacity)
                    .isEqualTo(1L << 60);
        }
    }

    @Test
    void listsSourcesOfPreviewDataApart() throws IOException {
        Tape tape = threeCues();
        for (int millis = 10_000; millis < 20_000; millis += 500) {
            tape.levels(millis, 7, 5, 70)[Layout.OPTIONS] = (byte) Layout.PREVIEW;
        }
        try (ReadCapture read = new ReadCapture(tape.bytes(), new MemoryLog(2 << 20))) {
            Replay replay = read.history.replay();
            replay.moveTo(19_000 * MILLISECOND);
            assertThat(replay.receiver().previewUniverses()).containsExactly(5);
            assertThat(replay.receiver().previewSources(5).get(0).level(1)).isEqualTo(70);
            assertThat(replay.receiver().frame(5)).isEmpty();
            replay.moveTo(29_000 * MILLISECOND);
            assertThat(replay.receiver().previewUniverses()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void savesEveryDatagramAsItWasHeard(boolean inMemory) throws IOException {
        byte[] file = randomScene(new Random(5)).bytes();
        try (ReadCapture read = new ReadCapture(file, inMemory ? new MemoryLog(1 << 20) : new FileLog(0))) {
            List<String> all = datagrams(file, 0, Long.MAX_VALUE);
            assertThat(datagrams(saved(read, ALL, 0, Long.MAX_VALUE), 0, Long.MAX_VALUE))
                    .hasSizeGreaterThan(1000)
                    .isEqualTo(all);
            assertThat(datagrams(saved(read, ALL, 20_000 * MILLISECOND, 30_000 * MILLISECOND), 0, Long.MAX_VALUE))
                    .isEqualTo(datagrams(file, 20_000 * MILLISECOND, 30_000 * MILLISECOND));
            long nanos = read.history.span().toNanos();
            assertThat(fromTheStart(saved(read, ONE, 0, nanos), nanos))
                    .isNotEmpty()
                    .allMatch(line -> line.matches(".*universe[ =]1\\b.*"));
        }
    }

    private static byte[] saved(ReadCapture read, UniverseSet universes, long from, long to) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        read.observer.writePcapng(out, universes, from, to);
        return out.toByteArray();
    }

    private static List<String> datagrams(byte[] file, long fromNanos, long toNanos) throws IOException {
        List<String> all = new ArrayList<>();
        try (CaptureReader in = CaptureReader.open(new ByteArrayInputStream(file))) {
            while (in.next()) {
                if (fromNanos <= in.elapsedNanos() && in.elapsedNanos() <= toNanos) {
                    byte[] bytes = Arrays.copyOfRange(
                            in.payload(), in.payloadOffset(), in.payloadOffset() + in.payloadLength());
                    all.add(in.epochNanos() + " " + in.source() + in.destination() + " " + Arrays.hashCode(bytes));
                }
            }
        }
        return all;
    }

    /** Universe 1 changes at 5 s and 25 s, and universe 2 all the time. */
    private static Tape threeCues() {
        Tape tape = new Tape();
        Random random = new Random(2);
        for (int millis = 0; millis < 30_000; millis += 25) {
            tape.levels(millis, 1, 1, millis < 5000 ? 1 : millis < 25_000 ? 2 : 3);
            tape.levels(millis, 1, 2, random.ints(512, 0, 256).toArray());
        }
        return tape;
    }

    /** Three desks that come and go on three universes, each time with other habits. */
    private static Tape randomScene(Random random) {
        Tape tape = new Tape();
        tape.add(0, Tape.group(1), new byte[7]);
        for (int stream = 0; stream < 9; stream++) {
            for (int millis = random.nextInt(3000); millis < 60_000; millis += random.nextInt(5000)) {
                millis = randomRun(tape, random, millis, stream / 3, 1 + stream % 3);
            }
        }
        return tape;
    }

    private static int randomRun(Tape tape, Random random, int startMillis, int desk, int universe) {
        int priority = 99 + random.nextInt(3);
        int syncAddress = random.nextInt(3) == 0 ? 9 : 0;
        int options = random.nextBoolean() ? Layout.FORCE_SYNC : 0;
        int packets = 1 + random.nextInt(120);
        int syncs = random.nextInt(2 * packets);
        int priorities = random.nextInt(3) == 0 ? random.nextInt(2 * packets) : 0;
        boolean stuck = random.nextInt(8) == 0;
        int[] levels = random.ints(random.nextBoolean() ? 512 : 30, 0, 256).toArray();
        int millis = startMillis;
        for (int i = 0; i < packets; i++, millis += 1 + random.nextInt(200)) {
            for (int changes = random.nextInt(60); changes > 0; changes--) {
                levels[random.nextInt(levels.length)] = random.nextInt(256);
            }
            byte[] packet = tape.synced(millis, desk, universe, syncAddress, levels);
            packet[Layout.PRIORITY] = (byte) priority;
            packet[Layout.OPTIONS] = (byte) options;
            packet[Layout.SEQUENCE] = (byte) (stuck ? 0 : packet[Layout.SEQUENCE] - (random.nextInt(30) == 0 ? 3 : 0));
            if (syncAddress != 0 && i < syncs) {
                tape.sync(millis + 1, desk, syncAddress);
            }
            if (i < priorities && i % 8 == 0) {
                tape.data(
                        millis,
                        desk,
                        universe,
                        0xDD,
                        random.ints(20, 0, 3).map(third -> third * 100).toArray());
            }
        }
        if (random.nextBoolean()) {
            tape.terminate(millis, desk, universe);
        }
        return millis;
    }

    /** Does as {@code snapshot --at} does. */
    private static List<String> fromTheStart(byte[] file, long nanos) throws IOException {
        try (CaptureEngine capture = ReadCapture.engine(file)) {
            Receiver receiver = capture.sacn().receiver(ReadCapture.SETTINGS);
            if (capture.runUntil(Duration.ofNanos(nanos))) {
                capture.finish();
            }
            return describe(receiver);
        }
    }

    private static List<String> describe(Receiver receiver) {
        List<String> lines = new ArrayList<>();
        for (int universe : receiver.activeUniverses()) {
            receiver.frame(universe).ifPresent(frame -> {
                LevelsEvent merged = new LevelsEvent(frame);
                lines.add(frame + " " + merged.sources()
                        + slots(address -> merged.owner(address) + "@" + frame.priority(address)));
            });
            for (SourceStatus status : receiver.sources(universe)) {
                lines.add(status + slots(address -> status.level(address) + "@" + status.priority(address)));
            }
        }
        return lines;
    }

    private static String slots(IntFunction<String> each) {
        return IntStream.rangeClosed(1, E131.SLOTS).mapToObj(each).collect(Collectors.joining(" "));
    }
}
