package io.sacn4j.monitor.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.monitor.MonitoredNetwork;
import io.sacn4j.monitor.levels.FlickerFinder.Slot;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.effect.Effect;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FlickerFinderTest {
    private static final UniverseSet ALL = UniverseSet.range(1, 63999);

    @AutoClose
    private final MonitoredNetwork monitored = new MonitoredNetwork();

    private final NetworkState state = monitored.state(false);

    @Test
    void catchesAGlitchOfOneFrameAndNamesWhoseItWas() {
        monitored.send("Desk", 100, 10, 20, 30);
        Universe rogue = monitored.send("Rogue", 100, 0, 0, 0);
        state.flicker.start(ALL);

        rogue.setLevel(2, 200);
        monitored.pass(20);
        rogue.setLevel(2, 0);
        monitored.pass(5000);

        assertThat(state.levels.copy(1)[1]).isEqualTo((byte) 20);
        assertThat(state.flicker.report().slots())
                .extracting(Slot::address, Slot::start, Slot::lowest, Slot::highest, Slot::spikes, Slot::source)
                .containsExactly(tuple(2, 20, 20, 200, 1, "Rogue"));
    }

    @Test
    void blamesADeskThatDipsAndNotTheBackupThatShowsThrough() {
        Universe desk = monitored.send("Desk", 100, 200);
        monitored.send("Backup", 100, 50);
        state.flicker.start(ALL);
        briefly(() -> desk.setLevels(0), () -> desk.setLevels(200), 30);
        assertThat(found()).containsExactly(tuple(50, 200, 1, "Desk"));
    }

    @Test
    void blamesADeskWhosePriorityDips() {
        Universe desk = monitored.send("Desk", 100, 10);
        monitored.send("Backup", 90, 250);
        state.flicker.start(ALL);
        briefly(() -> desk.setPriority(80), () -> desk.setPriority(100), 30);
        assertThat(found()).containsExactly(tuple(10, 250, 1, "Desk"));
    }

    @ParameterizedTest
    @CsvSource({"30, 1", "3000, 0"})
    void blamesASourceThatTakesASlotDownByPriorityAndGivesItBack(int millis, int spikes) {
        monitored.send("Desk", 100, 200);
        Universe panel = monitored.send("Panel", 50, 0);
        state.flicker.start(ALL);
        briefly(() -> panel.setPriority(150), () -> panel.setPriority(50), millis);
        assertThat(found()).containsExactly(tuple(0, 200, spikes, "Panel"));
    }

    @Test
    void stopKeepsWhatWasFoundAndFindsNoMore() {
        Universe desk = monitored.send("Desk", 100, 0);
        state.flicker.start(ALL);
        briefly(() -> desk.setLevels(100), () -> desk.setLevels(0), 30);
        state.flicker.stop();
        briefly(() -> desk.setLevels(255), () -> desk.setLevels(0), 30);
        state.flicker.stop();

        assertThat(state.flicker.report().running()).isFalse();
        assertThat(found()).containsExactly(tuple(0, 100, 1, "Desk"));
    }

    @Test
    void listsSpikesBeforeSlowerChangesAndKeepsTheListShort() {
        Universe desk = monitored.send("Desk", 100, new int[512]);
        state.flicker.start(ALL);
        for (int address = 1; address <= 400; address++) {
            desk.setLevel(address, 1);
        }
        desk.setLevel(500, 255);
        monitored.pass(30);
        desk.setLevel(500, 0);
        monitored.pass(100);

        FlickerFinder.Report report = state.flicker.report();
        assertThat(report.changedSlots()).isEqualTo(401);
        assertThat(report.slots()).hasSize(FlickerFinder.MAX_REPORTED);
        assertThat(report.slots()).extracting(Slot::address).startsWith(500, 1, 2);
    }

    @ParameterizedTest
    @EnumSource
    void findsNoSpikeInAnEffect(Effect effect) {
        Source desk = monitored.desk("Desk");
        byte[] slots = new byte[512];
        desk.onFrame((frame, elapsedNanos) -> {
            effect.render(frame, elapsedNanos, 1, slots);
            desk.universe(1).setLevels(slots);
        });
        monitored.pass(200);
        state.flicker.start(ALL);
        monitored.pass(7000);

        assertThat(state.flicker.report().changedSlots()).isGreaterThan(500);
        assertThat(state.flicker.report().spikedSlots()).isZero();
    }

    @Test
    void aRefusedStartKeepsTheSearchThatIsRunningAndANewOneForgetsIt() {
        Universe desk = monitored.send("Desk", 100, 1);
        state.flicker.start(ALL);
        desk.setLevels(2);
        monitored.pass(100);

        assertThatIllegalArgumentException().isThrownBy(() -> state.flicker.start(UniverseSet.of(7)));
        assertThat(state.flicker.report().changedSlots()).isOne();
        state.flicker.start(ALL);
        assertThat(state.flicker.report().changedSlots()).isZero();
    }

    private void briefly(Runnable change, Runnable back, int millis) {
        change.run();
        monitored.pass(millis);
        back.run();
        monitored.pass(1000);
    }

    private List<Tuple> found() {
        return state.flicker.report().slots().stream()
                .map(slot -> tuple(slot.lowest(), slot.highest(), slot.spikes(), slot.source()))
                .toList();
    }
}
