package io.sacn4j.tools.observer;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.EventTimer;
import io.sacn4j.IpVersions;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.testkit.Faults;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.doctor.Doctor;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.FindingCode;
import io.sacn4j.tools.filter.TrafficFilter;
import io.sacn4j.tools.history.HistoryLimits;
import io.sacn4j.tools.replay.Recording;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A healthy rig, and a laptop that keeps going blind. The desk moves four synchronized universes, a backup only keeps
 * them alive, a spot holds one slot by per-address priority, and a panel has a universe to itself.
 */
class BlindnessTest {
    private static final ReceiverSettings SETTINGS =
            ReceiverSettings.builder(1, 2, 3, 4, 5, 9).build();
    private static final Set<FindingCode> OWN =
            Set.of(FindingCode.LOCAL_PAUSE, FindingCode.LOCAL_DROPS, FindingCode.LOCAL_LINK_DOWN);

    @AutoClose
    private final VirtualNetwork network = new VirtualNetwork();

    private final VirtualHost laptop = network.addHost();
    private final VirtualHost panel = network.addHost();
    private final Sacn panelEngine = panel.open();
    private final Sacn sacn = laptop.open();
    private final Observer observer;

    BlindnessTest() throws IOException {
        observer = Observer.live(
                sacn,
                DoctorSettings.builder().universes(UniverseSet.range(1, 5)).build(),
                sacn.receiver(SETTINGS),
                SETTINGS,
                HistoryLimits.DEFAULT);
        sacn.detector();
        sacn.onError(expected -> {});
        Sacn console = network.open();
        Source desk = console.source("Desk");
        Source backup = network.open().source("Backup");
        for (int universe = 1; universe <= 4; universe++) {
            desk.universe(universe).setSyncAddress(9);
            backup.universe(universe).setPriority(50);
            backup.universe(universe).setLevels(9, 9);
        }
        EventTimer[] frames = new EventTimer[1];
        frames[0] = console.timer(() -> {
            int level = (int) (network.clock().elapsed().toMillis() / 23 % 256);
            IntStream.rangeClosed(1, 4)
                    .forEach(universe -> desk.universe(universe).setLevels(level, level));
            frames[0].runWithin(23_000_000);
        });
        frames[0].runWithin(0);
        network.open().source("Spot").universe(1).setLevels(new byte[] {1, 1}, new byte[] {0, (byte) 150});
        panelEngine.source("Panel").universe(5).setLevels(1);
        pass(3000);
    }

    static LongStream seeds() {
        // In 302, a pause stretches the wait of a source that has just been heard again.
        return LongStream.concat(LongStream.range(0, Long.getLong("seeds", 40)), LongStream.of(302));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noDeviceIsBlamedForAnyPatternOfBlindnessAndOneThatStopsIsReported(long seed) {
        Random random = new Random(seed);
        int stopsAt = random.nextInt(24);
        for (int step = 0; step < 12; step++) {
            if (step == stopsAt) {
                panel.crash();
            }
            // Half of the spells are short, where the allowances are thinnest.
            goBlind(random.nextInt(6), 1 + random.nextInt(random.nextBoolean() ? 1500 : 8000));
            pass(1 + random.nextInt(random.nextBoolean() ? 300 : 3000));
            assertThat(blamed())
                    .as("after step %d", step)
                    .isSubsetOf(
                            step < stopsAt
                                    ? List.of()
                                    : List.of("source-timeout Panel", "Panel: Lost: silent for 2.5 s"));
        }
        pass(4000);
        observer.finish();
        assertThat(blamed())
                .isEqualTo(stopsAt < 12 ? List.of("source-timeout Panel", "Panel: Lost: silent for 2.5 s") : List.of());
        assertThat(observer.events().losses(observer.nanos())).hasSize(stopsAt < 12 ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({
        "0, local-pause, This program was paused for 5.0 s, This program was paused",
        "3, local-drops, This machine dropped at least, This machine could not keep up",
        "4, local-link-down, own network link on eth0 went down, link on eth0 went down"
    })
    void theRealCauseIsNamed(int way, String code, String message, String line) {
        goBlind(way, 5000);
        pass(3000);
        assertThat(observer.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.code().id()).isEqualTo(code);
            assertThat(finding.message()).contains(message).doesNotContain("cannot tell");
        });
        assertThat(observer.events().log().get(0).text()).contains(line);
    }

    @ParameterizedTest
    @CsvSource({
        "0, local-pause",
        "1, local-pause capture-incomplete",
        "2, local-pause",
        "3, capture-incomplete",
        "4, local-link-down",
        "5, local-link-down"
    })
    void aRecordingAndASavedHistoryNameTheRealCause(int way, String codes) throws IOException {
        for (byte[] file : files(() -> goBlind(way, 4000))) {
            assertThat(findings(file))
                    .extracting(finding -> finding.code().id())
                    .containsExactly(codes.split(" "));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void filesBlameNoDeviceForAnyPatternOfBlindnessAndShowOneThatStops(long seed) throws IOException {
        Random random = new Random(seed);
        int stopsAt = random.nextInt(12);
        List<byte[]> files = files(() -> {
            for (int step = 0; step < 6; step++) {
                if (step == stopsAt) {
                    panel.crash();
                }
                goBlind(random.nextInt(6), 1 + random.nextInt(random.nextBoolean() ? 1500 : 8000));
                pass(1 + random.nextInt(random.nextBoolean() ? 300 : 3000));
            }
        });
        for (byte[] file : files) {
            assertThat(blamedIn(file)).isEqualTo(stopsAt < 6 ? List.of("source-timeout Panel") : List.of());
        }
    }

    @Test
    void aPauseInAFileHidesNoStopAroundIt() throws IOException {
        List<byte[]> files = files(() -> {
            // Nothing at all arrives for 12 s, and the laptop's own link is fine.
            laptop.eth0().setFaults(Faults.NONE.withLoss(1));
            pass(5000);
            goBlind(0, 1500);
            pass(5500);
            laptop.eth0().setFaults(Faults.NONE);
        });
        for (byte[] file : files) {
            assertThat(blamedIn(file)).contains("source-timeout Desk", "source-timeout Panel");
        }
    }

    @Test
    void aLinkThatIsDownInAFileExcusesOnlyItsOwnSenders() throws IOException {
        VirtualHost other = network.addHost();
        VirtualHost third = network.addHost();
        laptop.addInterface(1);
        for (VirtualHost host : List.of(other, third)) {
            host.addInterface(1);
            host.eth0().setLinkUp(false);
        }
        Source otherSource = other.open().source("Other");
        otherSource.universe(2).setPriority(10);
        otherSource.universe(2).setLevels(1);
        Source thirdSource = third.open().source("Third");
        thirdSource.universe(3).setPriority(10);
        thirdSource.universe(3).setLevels(1);
        pass(3000);
        for (byte[] file : files(() -> {
            third.crash();
            laptop.eth0().setLinkUp(false);
            pass(9000);
        })) {
            assertThat(blamedIn(file)).containsExactly("source-timeout Third");
        }
    }

    /** Returns a recording and a saved history of the same time. */
    private List<byte[]> files(Runnable meanwhile) throws IOException {
        ByteArrayOutputStream recorded = new ByteArrayOutputStream();
        Recording recording = Recording.open(sacn, SETTINGS, () -> Channels.newChannel(recorded));
        try (recording) {
            pass(3000);
            meanwhile.run();
            pass(4000);
        }
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        observer.writePcapng(saved, TrafficFilter.ALL, 0, Long.MAX_VALUE);
        return List.of(recorded.toByteArray(), saved.toByteArray());
    }

    private static List<String> blamedIn(byte[] file) throws IOException {
        return findings(file).stream()
                .filter(finding -> !OWN.contains(finding.code()) && finding.code() != FindingCode.CAPTURE_INCOMPLETE)
                .map(finding -> finding.code().id() + " " + finding.sourceName().orElse(""))
                .toList();
    }

    private static List<Finding> findings(byte[] file) throws IOException {
        try (CaptureEngine capture = new CaptureEngine(
                        CaptureReader.open(new ByteArrayInputStream(file)), E131.PORT, IpVersions.BOTH);
                Doctor doctor = Doctor.open(
                        capture,
                        DoctorSettings.builder()
                                .universes(UniverseSet.range(1, 5))
                                .build())) {
            capture.sacn().receiver(ReceiverSettings.builder().build());
            capture.run();
            return doctor.findings();
        }
    }

    @Test
    void whileItStaysBlindItNamesWhatItCannotJudge() {
        laptop.eth0().setLinkUp(false);
        pass(60_000);
        assertThat(blamed()).isEmpty();
        assertThat(observer.findings())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("Panel", "and others", "cannot tell");
    }

    @Test
    void aDeviceThatStopsIsReportedThroughShortPausesThatLoseNothing() {
        panel.crash();
        for (int pause = 0; pause < 10; pause++) {
            goBlind(0, 500);
            pass(500);
        }
        assertThat(blamed()).containsExactly("source-timeout Panel", "Panel: Lost: silent for 2.5 s");
    }

    @ParameterizedTest
    @ValueSource(ints = {237, 240, 245, 250, 255, 256})
    void norAfterASleepInWhichTheNumbersWentNearlyRound(int keepAlives) {
        goBlind(
                2,
                keepAlives
                                * (int) SourceSettings.builder("Any")
                                        .build()
                                        .keepAlive()
                                        .toMillis()
                        - 1300);
        pass(6000);
        assertThat(blamed()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTerminationThatCouldHaveBeenMissedIsNotDenied(boolean behindABacklog) {
        if (behindABacklog) {
            // Its last levels still fit in the socket, and are read only when the blind time is over.
            laptop.limitReceiveBuffer(400);
            panelEngine.timer(panelEngine::close).runWithin(5_000_000_000L);
            laptop.stall(Duration.ofSeconds(6));
        } else {
            panelEngine.timer(panelEngine::close).runWithin(1_000_000_000L);
            goBlind(4, 3000);
        }
        pass(5000);
        assertThat(observer.findings().get(0).message())
                .contains("Panel", "may have terminated cleanly")
                .doesNotContain("without terminating");
    }

    @Test
    void anotherLinkThatGoesDownExcusesNothing() {
        laptop.addInterface(1);
        pass(1000);
        laptop.interfaces().get(1).setLinkUp(false);
        panel.crash();
        pass(4000);
        assertThat(observer.findings())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("Panel", "without terminating");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLinkThatDropsBeforeTheFirstPacketIsNamed(boolean hasAnother) {
        try (VirtualNetwork quiet = new VirtualNetwork()) {
            VirtualHost host = quiet.addHost();
            if (hasAnother) {
                host.addInterface(1);
            }
            Sacn engine = host.open();
            engine.onError(expected -> {});
            engine.receiver(SETTINGS);
            Observer early = Observer.live(engine, DoctorSettings.builder().build());
            quiet.advance(Duration.ofSeconds(1));
            host.eth0().setLinkUp(false);
            quiet.advance(Duration.ofSeconds(15));
            early.finish();
            assertThat(early.findings())
                    .extracting(finding -> finding.code().id())
                    .isEqualTo(hasAnother ? List.of("no-traffic") : List.of("no-traffic", "local-link-down"));
            String advice = early.findings().get(0).advice();
            assertThat(advice).contains("eth0 is down");
            assertThat(advice.contains("source's output")).isEqualTo(hasAnother);
        }
    }

    @Test
    void anEngineThatClosesFirstBlamesNobody() {
        sacn.close();
        pass(10_000);
        assertThat(observer.findings()).isEmpty();
    }

    private void goBlind(int way, int millis) {
        // A socket that holds one packet drops the rest of each frame, and a backlog of 50 overflows in a pause.
        laptop.limitReceiveBuffer(way == 3 ? 1 : way == 1 ? 50 : 100_000);
        switch (way) {
            case 0, 1 -> laptop.stall(Duration.ofMillis(millis));
            case 2 -> {
                // A machine that sleeps loses packets without counting them.
                laptop.eth0().setFaults(Faults.NONE.withLoss(1));
                laptop.stall(Duration.ofMillis(1300 + millis));
                laptop.eth0().setFaults(Faults.NONE);
            }
            case 3 -> pass(millis);
            default -> {
                // The engine looks at the links twice a second.
                laptop.eth0().setLinkUp(false);
                pass(700 + millis);
                if (way == 4) {
                    laptop.eth0().setLinkUp(true);
                } else {
                    laptop.eth0().recreate();
                }
            }
        }
        laptop.limitReceiveBuffer(100_000);
    }

    /** Lists every finding and every mark after the start that says anything of a device. */
    private List<String> blamed() {
        return Stream.concat(
                        observer.findings().stream()
                                .filter(finding -> !OWN.contains(finding.code()))
                                .map(finding -> finding.code().id() + " "
                                        + finding.sourceName().orElse("")),
                        observer.marks(TrafficFilter.ALL, 3_000_000_000L, Long.MAX_VALUE, 100).stream()
                                .filter(mark -> mark.source() != null)
                                .map(mark -> mark.source().name() + ": " + mark.text()))
                .toList();
    }

    private void pass(int millis) {
        network.advance(Duration.ofMillis(millis));
    }
}
