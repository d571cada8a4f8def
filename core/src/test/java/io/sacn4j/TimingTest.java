package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimingTest extends OnVirtualNetwork {
    private final SourceSettings.Builder settings =
            SourceSettings.builder("Desk").frameRate(50);

    @Test
    void aChangeIsSentFourTimesAndThenKeptAlive() {
        desk.source(settings.build()).universe(1).setLevels(1);
        advance(2000);
        assertThat(times(0)).containsExactly(0L, 20L, 40L, 60L, 860L, 1660L);
    }

    @Test
    void levelsAndPrioritiesHaveTheirOwnKeepAlives() {
        settings.keepAlive(Duration.ofMillis(300)).priorityKeepAlive(Duration.ofMillis(500));
        desk.source(settings.build()).universe(1).setLevels(new byte[] {1}, new byte[] {1});
        advance(1100);
        assertThat(times(0)).endsWith(60L, 360L, 660L, 960L);
        assertThat(times(0xDD)).endsWith(60L, 560L, 1060L);
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 4"})
    void unchangedLevelsAreRepeatedOnlyOnRequest(boolean repeat, int packets) {
        Universe universe =
                desk.source(settings.repeatUnchanged(repeat).build()).universe(1);
        universe.setLevels(1);
        settle();
        universe.setLevels(1);
        advance(200);
        assertThat(data()).hasSize(packets);
    }

    @Test
    void aFastCallerIsHeldToFortyFourFramesASecond() {
        Universe universe = desk.source("Desk").universe(1);
        for (int i = 0; i < 999; i++) {
            universe.setLevels(i & 0xFF);
            advance(1);
        }
        assertThat(data()).hasSize(44);
    }

    @Test
    void pacingSpreadsAFrameAndItsSyncFollowsTheDelay() {
        Source source = desk.source(settings.pacing(Duration.ofMillis(12))
                .syncDelay(Duration.ofMillis(5))
                .universeDefaults(UniverseSettings.builder().syncAddress(9).build())
                .build());
        IntStream.rangeClosed(1, 4).forEach(number -> source.universe(number).setLevels(1));
        advance(19);
        assertThat(times(0)).containsExactly(0L, 3L, 6L, 9L);
        assertThat(datagrams(Packet.Kind.SYNC))
                .extracting(datagram -> datagram.time().toMillis())
                .containsExactly(14L);
    }

    @Test
    void aSlowLinkStarvesNoUniverseAndCountsEveryGap() {
        deskHost.eth0().limitRate(1000);
        UniverseSet universes = UniverseSet.range(1, 100);
        Receiver wall = rig.receiver(ReceiverSettings.builder(universes).build());
        Source source = desk.source(settings.build());
        Registration effect = source.onFrame((frame, nanos) ->
                universes.forEach(number -> source.universe(number).setLevels((int) frame & 0xFF)));
        advance(3000);
        effect.close();
        universes.forEach(number -> source.universe(number).setLevels(255));
        assertThat(universes)
                .allSatisfy(number -> assertThat(dataOf(number).size()).isBetween(20, 31));
        advance(1500);
        assertThat(universes).allMatch(number -> level(wall, number) == 255);

        deskHost.eth0().limitRate(0);
        advance(2000);
        long gaps = universes.stream()
                .mapToLong(number -> wall.sources(number).get(0).missed())
                .sum();
        assertThat(source.statistics().unsent()).isPositive().isEqualTo(gaps);
        assertThat(source.statistics().sent()).isEqualTo(sent.size());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 40, 60})
    void aSlowLinkStillCarriesTheLastLookBeforeClosing(int millisBeforeClosing) {
        assertLastLookSurvives(millisBeforeClosing, Source::close);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20, 40, 60})
    void aSlowLinkStillCarriesTheLastLookOfAUniverseThatIsRemoved(int millisBeforeRemoving) {
        assertLastLookSurvives(
                millisBeforeRemoving, source -> source.universes().forEach(source::removeUniverse));
    }

    private void assertLastLookSurvives(int millisBeforeEnding, Consumer<Source> end) {
        deskHost.eth0().limitRate(1000);
        UniverseSet universes = UniverseSet.range(1, 100);
        Receiver wall = rig.receiver(ReceiverSettings.builder(universes).build());
        Source source = desk.source(settings.build());
        Registration effect = source.onFrame((frame, nanos) ->
                universes.forEach(number -> source.universe(number).setLevels(1 + (int) frame)));
        advance(2010);
        effect.close();
        universes.forEach(number -> source.universe(number).setLevels(0));
        advance(millisBeforeEnding);
        end.accept(source);
        advance(1000);
        assertThat(universes)
                .allMatch(number ->
                        level(wall, number) == 0 && wall.sources(number).isEmpty());
    }

    @Test
    void aSlowLinkDoesNotHoldUpAnother() {
        deskHost.addInterface(1);
        deskHost.eth0().limitRate(100);
        Source source = desk.source(settings.build());
        source.onFrame((frame, nanos) -> IntStream.rangeClosed(1, 20)
                .forEach(number -> source.universe(number).setLevels((int) frame)));
        advance(999);
        assertThat(data(datagram -> datagram.interfaceName().equals("eth1"))).hasSize(20 * 50);
    }

    private List<Long> times(int startCode) {
        return datagrams(Packet.Kind.DATA).stream()
                .filter(datagram -> datagram.packet().startCode() == startCode)
                .map(datagram -> datagram.time().toMillis())
                .toList();
    }
}
