package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.OnSyncLoss;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private final SourceSettings.Builder source = SourceSettings.builder("Desk");
    private final UniverseSettings.Builder universe = UniverseSettings.builder();
    private final ReceiverSettings.Builder receiver = ReceiverSettings.builder(1);
    private final SacnSettings.Builder engine = SacnSettings.builder();

    @Test
    void aSourceHasTheDocumentedDefaults() {
        SourceSettings settings = source.build();
        assertThat(settings.cid()).isEmpty();
        assertThat(settings.ipVersions()).isEmpty();
        assertThat(settings.maxUniverses()).isEqualTo(63_999);
        assertThat(settings.frameRate()).isEqualTo(44);
        assertThat(settings.ttl()).isEqualTo(64);
        assertThat(List.of(settings.keepAlive(), settings.priorityKeepAlive(), settings.syncDelay(), settings.pacing()))
                .extracting(Duration::toMillis)
                .containsExactly(800L, 800L, 2L, 0L);
        assertThat(List.of(settings.manual(), settings.repeatUnchanged(), settings.segmentationOffload()))
                .containsExactly(false, false, true);
        assertThat(source.frameRate(1000).build().syncDelay()).hasNanos(100_000);
        assertThat(settings.frameRate()).as("after its builder changed").isEqualTo(44);
    }

    @Test
    void aUniverseHasTheDocumentedDefaults() {
        assertThat(universe.build())
                .extracting(
                        UniverseSettings::priority,
                        UniverseSettings::preview,
                        UniverseSettings::syncAddress,
                        UniverseSettings::onSyncLoss,
                        UniverseSettings::unicastOnly,
                        UniverseSettings::destinations,
                        UniverseSettings::interfaces)
                .containsExactly(100, false, 0, OnSyncLoss.HOLD, false, List.of(), List.of());
    }

    @Test
    void aReceiverAndAnEngineHaveTheDocumentedDefaults() {
        assertThat(receiver.build())
                .extracting(
                        ReceiverSettings::firstAddress,
                        ReceiverSettings::slotCount,
                        ReceiverSettings::sampling,
                        ReceiverSettings::onLoss,
                        ReceiverSettings::lossDelay,
                        ReceiverSettings::addressPriorities,
                        ReceiverSettings::maxSourcesPerUniverse)
                .containsExactly(1, 512, Duration.ofMillis(1500), OnLoss.HOLD, Duration.ZERO, true, 128);
        assertThat(engine.build())
                .extracting(
                        SacnSettings::ipVersions,
                        SacnSettings::bind,
                        SacnSettings::backend,
                        SacnSettings::receiveBufferBytes,
                        SacnSettings::maxDiscoveredSources,
                        SacnSettings::maxQueuedErrors)
                .containsExactly(IpVersions.IPV4, new InetSocketAddress(5568), Optional.empty(), 16 << 20, 1024, 256);
    }

    @Test
    void eachNumberIsAcceptedUpToItsLimitsAndNoFurther() {
        assertLimits(
                "universe limit", 1, 63_999, n -> source.maxUniverses(n).build().maxUniverses());
        assertLimits("TTL", 0, 255, n -> source.ttl(n).build().ttl());
        assertLimits("priority", 0, 200, n -> universe.priority(n).build().priority());
        assertLimits(
                "sync address", 0, 63_999, n -> universe.syncAddress(n).build().syncAddress());
        assertLimits("address", 1, 512, n -> receiver.footprint(n, 1).build().firstAddress());
        assertLimits(
                "slot count", 1, 13, n -> receiver.footprint(500, n).build().slotCount());
        assertLimits(
                "source limit",
                1,
                255,
                n -> receiver.maxSourcesPerUniverse(n).build().maxSourcesPerUniverse());
        assertLimits(
                "overall source limit",
                1,
                Integer.MAX_VALUE,
                n -> receiver.maxSources(n).build().maxSources().orElseThrow());
        assertLimits(
                "receive buffer size",
                1 << 16,
                1 << 30,
                n -> engine.receiveBufferBytes(n).build().receiveBufferBytes());
        assertLimits(
                "discovered source limit",
                1,
                1 << 20,
                n -> engine.maxDiscoveredSources(n).build().maxDiscoveredSources());
        assertLimits(
                "queued error limit",
                1,
                1 << 20,
                n -> engine.maxQueuedErrors(n).build().maxQueuedErrors());
    }

    @Test
    void eachTimeIsAcceptedUpToItsLimitsAndNoFurther() {
        source.frameRate(1).syncDelay(Duration.ZERO);
        assertMillis(
                "keep-alive", 1, 2000, time -> source.keepAlive(time).build().keepAlive());
        assertMillis(
                "priority keep-alive",
                1,
                2000,
                time -> source.priorityKeepAlive(time).build().priorityKeepAlive());
        assertMillis("pacing", 0, 1000, time -> source.pacing(time).build().pacing());
        assertMillis(
                "sync delay",
                0,
                1000,
                time -> source.pacing(Duration.ZERO).syncDelay(time).build().syncDelay());
        assertMillis(
                "sampling period",
                0,
                60_000,
                time -> receiver.sampling(time).build().sampling());
        assertMillis(
                "loss delay",
                0,
                3_600_000,
                time -> receiver.lossDelay(time).build().lossDelay());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.99, 1000.5, Double.NaN, Double.POSITIVE_INFINITY})
    void aFrameRateOutsideItsLimitsIsRefused(double rate) {
        assertInvalid("frame rate " + rate + " is outside 1 to 1000", () -> source.frameRate(rate));
    }

    @Test
    void pacingAndTheSyncDelayMustFitInAFrame() {
        assertThat(source.frameRate(50).pacing(Duration.ofMillis(18)).build().framePeriod())
                .hasMillis(20);
        assertInvalid(
                "pacing plus sync delay 21 ms is outside 0 ms to 20 ms",
                () -> source.pacing(Duration.ofMillis(19)).build());
    }

    @Test
    void namesCidsAndAddressesAreChecked() {
        assertThat(SourceSettings.builder("x".repeat(63)).build().name()).hasSize(63);
        assertInvalid("\"?[2J" + "x".repeat(36) + "...\"", () -> SourceSettings.builder("\033[2J" + "x".repeat(999)));
        assertInvalid("64 bytes of UTF-8; the limit is 63", () -> SourceSettings.builder("é".repeat(32)));
        assertInvalid("NUL", () -> SourceSettings.builder("a\0b"));
        assertInvalid("all zero", () -> source.cid(new UUID(0, 0)));
        assertInvalid(
                "port 0", () -> universe.destinations(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)));
        assertInvalid("not the address of a host", () -> universe.destinations(new InetSocketAddress(5568)));
        assertInvalid(
                "\"desk\" has no known address", () -> engine.bind(InetSocketAddress.createUnresolved("desk", 1)));
    }

    private static void assertLimits(String what, int min, int max, UnaryOperator<Integer> setAndGet) {
        assertThat(Stream.of(min, max).map(setAndGet)).containsExactly(min, max);
        for (int beyond : new int[] {min - 1, max + 1}) {
            assertInvalid(
                    what + " " + beyond + " is outside " + min + " to " + max,
                    () -> assertThat(setAndGet.apply(beyond)).isNull());
        }
    }

    private static void assertMillis(String what, long min, long max, UnaryOperator<Duration> setAndGet) {
        assertThat(Stream.of(min, max).map(Duration::ofMillis).map(setAndGet).map(Duration::toMillis))
                .containsExactly(min, max);
        for (long beyond : new long[] {min - 1, max + 1}) {
            assertInvalid(
                    what + " " + beyond + " ms is outside " + min + " ms to " + max + " ms",
                    () -> assertThat(setAndGet.apply(Duration.ofMillis(beyond))).isNull());
        }
    }

    private static void assertInvalid(String text, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(text);
    }
}
