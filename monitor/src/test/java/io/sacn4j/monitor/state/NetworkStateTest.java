package io.sacn4j.monitor.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.monitor.MonitoredNetwork;
import io.sacn4j.monitor.state.UniverseList.Row;
import io.sacn4j.monitor.state.UniverseList.State;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.tools.event.EventStore;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class NetworkStateTest {
    @AutoClose
    private final MonitoredNetwork monitored = new MonitoredNetwork();

    private final NetworkState state = monitored.state(false);

    @Test
    void explainsEachWayToWinOrLoseASlot() {
        monitored.send("Desk", 100, 10, 50, 7, 1);
        monitored.send("Twin", 100, 20, 50);
        monitored.send("Backup", 90, 255, 255, 255, 255, 9);
        Universe spot = monitored.desk("Spot").universe(1);
        spot.setLevels(new byte[] {0, 0, 3}, new byte[] {0, 0, (byte) 150});
        monitored.pass(2000);

        SlotExplanation byLevel = state.present.detail(1, 1, -1).verdict();
        assertThat(byLevel.reason()).isEqualTo("Priorities tie at 100, so the highest level wins.");
        assertThat(byLevel.offers())
                .extracting(SlotExplanation.Offer::outcome)
                .containsExactly("Same priority, lower level", "Wins", "Lower priority", "Leaves this slot to others");
        assertThat(state.present.detail(1, 2, -1).verdict().reason()).contains("the levels are equal");
        assertThat(state.present.detail(1, 3, -1).verdict().reason())
                .isEqualTo("Its per-address priority of 150 beats 100.");
        assertThat(state.present.detail(1, 4, -1).verdict().reason()).isEqualTo("Its priority of 100 beats 90.");
        assertThat(state.present.detail(1, 5, -1).verdict().reason()).contains("the only source");
        assertThat(state.present.detail(1, 5, -1).verdict().offers().get(1).outcome())
                .isEqualTo("Sends only 2 slots");
        assertThat(state.present.detail(1, 6, -1).verdict().winner()).isEqualTo(-1);
        for (int address = 1; address <= 6; address++) {
            assertThat(state.present.detail(1, address, -1).verdict().winner()).isEqualTo(owners().get(address - 1));
        }
    }

    @Test
    void aFullTieGoesToTheOldestSourceEvenIfTheFrameNamesAnother() {
        monitored.send("Old", 0, 10);
        Universe newer = monitored.send("New", 0, 20);
        Frame earlier = monitored.receiver.frame(1).orElseThrow();
        newer.setLevels(10);
        monitored.pass(100);

        UniverseDetail detail = UniverseDetail.of(
                1, 1, earlier, monitored.receiver.sources(1), List.of(), true, -1, new SourceNumbers());
        assertThat(detail.verdict().winner()).isZero();
        assertThat(owners().get(0)).isZero();
    }

    @Test
    void aSourceThatTurnsToPreviewWinsForAsLongAsTheOutputShowsIt() {
        monitored.send("Backup", 50, 10);
        Universe desk = monitored.send("Desk", 100, 20);
        desk.setPreview(true);
        for (int millis = 0; millis < 4000; millis += 100) {
            monitored.pass(100);
            assertThat(state.present.detail(1, 1, -1).verdict().winner()).isEqualTo(owners().get(0));
        }
        assertThat(state.present.detail(1, 1, -1).verdict().offers())
                .extracting(SlotExplanation.Offer::outcome)
                .containsExactly("Wins", "Preview data only");
    }

    @Test
    void tellsLiveLostPreviewAndAnnouncedUniversesApart() {
        Source desk = monitored.desk("Desk");
        desk.universe(3).setPreview(true);
        IntStream.of(1, 2, 3, 900).forEach(universe -> desk.universe(universe).setLevels(1));
        monitored.pass(1000);
        desk.removeUniverse(2);
        monitored.pass(11_000);

        assertThat(state.universeList().rows())
                .extracting(Row::universe, Row::state)
                .containsExactly(
                        tuple(1, State.LIVE),
                        tuple(2, State.LOST),
                        tuple(3, State.PREVIEW),
                        tuple(900, State.ANNOUNCED));
        assertThat(state.present.detail(2, 1, -1).verdict().reason()).startsWith("Every source has gone");
        assertThat(state.present.detail(3, 1, -1).sources().get(0).preview()).isTrue();
        assertThat(state.present.detail(4, 1, -1).state()).isEqualTo("silent");
        assertThat(state.present.detail(900, 1, -1).state()).isEqualTo("ignored");
    }

    @Test
    void givesThePrioritiesOfTheOutputOrTheSlotsOfOneSource() {
        monitored.send("Desk", 100, 10, 20, 30);
        monitored.desk("Spot").universe(1).setLevels(new byte[] {1, 2}, new byte[] {0, (byte) 150});
        monitored.pass(2000);

        UniverseDetail output = state.present.detail(1, 1, -1);
        assertThat(Base64.getDecoder().decode(output.priorities())).startsWith(100, 150, 100);
        UniverseDetail spot = state.present.detail(1, 1, output.sources().get(1).tag());
        assertThat(Base64.getDecoder().decode(spot.levels())).startsWith(0, 2, 0);
        assertThat(Base64.getDecoder().decode(spot.owners())).startsWith(0, 2, 0);
        assertThat(spot.level()).isEqualTo(10);
        assertThat(state.present.detail(1, 1, 99)).isEqualTo(output);
    }

    @Test
    void joinsAUniverseOnDemandOnlyIfAllowed() {
        state.listenTo(UniverseSet.of(900));
        assertThat(monitored.host.eth0().hasJoined(900)).isFalse();
        monitored.state(true).listenTo(UniverseSet.of(900));
        assertThat(monitored.host.eth0().hasJoined(900)).isTrue();
    }

    @Test
    void logsOneLineForWhatASourceDoesToManyUniverses() {
        VirtualHost host = monitored.network.addHost();
        Source desk = host.open().source("Desk\u202e");
        IntStream.rangeClosed(1, 8).forEach(universe -> desk.universe(universe).setLevels(1));
        monitored.pass(2000);
        desk.removeUniverse(8);
        monitored.pass(2000);
        host.crash();
        monitored.pass(4000);

        assertThat(state.log())
                .extracting(LogLine::text, LogLine::universes, LogLine::name)
                .containsExactly(
                        tuple("Lost: silent for 2.5 s", "1-7", "Desk\\u{202e}"),
                        tuple("Stopped cleanly", "8", "Desk\\u{202e}"),
                        tuple("Started sending", "1-8", "Desk\\u{202e}"));
    }

    @Test
    void keepsOnlyTheNewestLines() {
        IntStream.range(0, 600).forEach(line -> state.observer.note("line " + line, false));
        assertThat(state.log()).hasSize(EventStore.MAX_LOG_LINES);
        assertThat(state.log().get(0).text()).isEqualTo("line 599");
    }

    @Test
    void marksAUniverseWhileItsFindingLastsAndKeepsTheFindingAfterwards() {
        monitored.send("Desk", 100, 10);
        Universe twin = monitored.send("Twin", 100, 20);
        monitored.pass(8000);
        assertThat(state.lists().overview().cards().get(0).problem()).isEqualTo("priority-tie");

        twin.setPriority(90);
        monitored.pass(15_000);
        assertThat(state.diagnosis().problemCount(false)).isZero();
        assertThat(state.diagnosis().items())
                .extracting(Diagnosis.Item::code, Diagnosis.Item::present)
                .contains(tuple("priority-tie", false));
    }

    private List<Integer> owners() {
        return LevelsJson.of(monitored.receiver.frame(1).orElseThrow(), 0).owners();
    }
}
