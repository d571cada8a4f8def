package io.sacn4j.monitor.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.monitor.Stage;
import io.sacn4j.monitor.levels.FlickerFinder.Slot;
import io.sacn4j.monitor.rig.Rig;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.effect.Effect;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FlickerFinderTest {
    private static final UniverseSet ALL = UniverseSet.range(1, 63999);

    @AutoClose
    private final Stage stage = new Stage();

    private final Rig rig = new Rig(stage.sacn, stage.receiver, false);

    @Test
    void catchesAGlitchOfOneFrameAndNamesWhoseItWas() {
        stage.send("Desk", 100, 10, 20, 30);
        Universe rogue = stage.send("Rogue", 100, 0, 0, 0);
        rig.flicker.start(ALL);

        rogue.setLevel(2, 200);
        stage.pass(20);
        rogue.setLevel(2, 0);
        stage.pass(5000);

        assertThat(rig.levels.copy(1)[1]).isEqualTo((byte) 20);
        assertThat(rig.flicker.report().slots())
                .extracting(Slot::address, Slot::start, Slot::lowest, Slot::highest, Slot::spikes, Slot::source)
                .containsExactly(tuple(2, 20, 20, 200, 1, "Rogue"));
    }

    @Test
    void listsSpikesBeforeSlowerChangesAndKeepsTheListShort() {
        Universe desk = stage.send("Desk", 100, new int[512]);
        rig.flicker.start(ALL);
        for (int address = 1; address <= 400; address++) {
            desk.setLevel(address, 1);
        }
        desk.setLevel(500, 255);
        stage.pass(30);
        desk.setLevel(500, 0);
        stage.pass(100);

        FlickerFinder.Report report = rig.flicker.report();
        assertThat(report.changedSlots()).isEqualTo(401);
        assertThat(report.slots()).hasSize(FlickerFinder.MAX_REPORTED);
        assertThat(report.slots()).extracting(Slot::address).startsWith(500, 1, 2);
    }

    @ParameterizedTest
    @EnumSource
    void findsNoSpikeInAnEffect(Effect effect) {
        Source desk = stage.desk("Desk");
        byte[] slots = new byte[512];
        desk.onFrame((frame, elapsedNanos) -> {
            effect.render(frame, elapsedNanos, 1, slots);
            desk.universe(1).setLevels(slots);
        });
        stage.pass(200);
        rig.flicker.start(ALL);
        stage.pass(7000);

        assertThat(rig.flicker.report().changedSlots()).isGreaterThan(500);
        assertThat(rig.flicker.report().spikedSlots()).isZero();
    }

    @Test
    void aRefusedStartKeepsTheSearchThatIsRunningAndANewOneForgetsIt() {
        Universe desk = stage.send("Desk", 100, 1);
        rig.flicker.start(ALL);
        desk.setLevels(2);
        stage.pass(100);

        assertThatIllegalArgumentException().isThrownBy(() -> rig.flicker.start(UniverseSet.of(7)));
        assertThat(rig.flicker.report().changedSlots()).isOne();
        rig.flicker.start(ALL);
        assertThat(rig.flicker.report().changedSlots()).isZero();
    }
}
