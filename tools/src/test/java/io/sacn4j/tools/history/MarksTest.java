package io.sacn4j.tools.history;

import static io.sacn4j.tools.history.ReadCapture.ALL;
import static io.sacn4j.tools.history.ReadCapture.MILLISECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.tools.capture.Tape;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.FindingCode;
import io.sacn4j.tools.event.Mark;
import io.sacn4j.tools.event.ObservedEvent.LevelChange;
import io.sacn4j.tools.event.ObservedEvent.SlotsTaken;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** Desk 1 sends 50, 50, 50 at priority 100 for 10 s, in every test. */
class MarksTest {
    private final Tape tape = new Tape();

    MarksTest() {
        run(1, 1, 0, 10_000, millis -> 100, 50, 50, 50);
    }

    @Test
    void aHigherPriorityForOneFrameIsOneTakeoverInThatFrame() throws IOException {
        run(2, 1, 10, 10_000, millis -> millis == 5010 ? 150 : 50, 255);
        try (ReadCapture read = new ReadCapture(tape)) {
            assertThat(told(read))
                    .containsExactly("5010 Desk 2: Took slot 1 from \"Desk 1\" with priority 150 against 100");
            SlotsTaken taken = read.takeovers().get(0);
            assertThat(taken.changes()).containsExactly(new LevelChange(1, 50, 255));
            Replay replay = read.history.replay();
            replay.moveTo(taken.nanos());
            assertThat(replay.receiver().frame(1).orElseThrow().owner(1)).isEqualTo(taken.winner());
            assertThat(read.history.frameAfter(ALL, taken.nanos())).hasValue(5035 * MILLISECOND);
        }
    }

    @Test
    void soIsAHigherLevelAtTheSamePriority() throws IOException {
        for (int millis = 10; millis < 10_000; millis += 25) {
            tape.levels(millis, 2, 1, 0, millis == 5010 ? 255 : 0, 0);
        }
        assertThat(told())
                .containsExactly("5010 Desk 2: Took slot 2 from \"Desk 1\" with a higher level at the same priority");
    }

    @Test
    void soIsAPerAddressPriority() throws IOException {
        for (int millis = 10; millis < 10_000; millis += 25) {
            tape.data(millis, 2, 1, 0xDD, 0, 0, millis == 5010 ? 200 : 0);
            tape.levels(millis, 2, 1, 9, 9, 9);
        }
        assertThat(told()).containsExactly("5010 Desk 2: Took slot 3 from \"Desk 1\" by per-address priority");
    }

    @Test
    void aNewcomerThatSendsItsPrioritiesFirstTakesOverAtOnce() throws IOException {
        tape.data(5010, 2, 1, 0xDD, 0, 150);
        tape.levels(5010, 2, 1, 9, 9);
        tape.terminate(5030, 2, 1);
        assertThat(told()).containsExactly("5010 Desk 2: Took slot 2 from \"Desk 1\" by per-address priority");
    }

    @Test
    void anyOtherNewcomerTakesOverWhenItReachesTheOutput() throws IOException {
        run(2, 1, 5010, 5011, millis -> 150, 9, 9);
        assertThat(told()).containsExactly("6510 Desk 2: Took slots 1-2 from \"Desk 1\" with priority 150 against 100");
    }

    @Test
    void oneThatStopsBeforeThenIsStillNamed() throws IOException {
        run(2, 1, 5010, 5011, millis -> 150, 9);
        tape.terminate(5030, 2, 1);
        run(3, 1, 7010, 7100, millis -> 90, 255);
        tape.terminate(7100, 3, 1);
        assertThat(told())
                .singleElement()
                .asString()
                .startsWith("5010 Desk 2: Claimed slot 1 from \"Desk 1\" with priority 150");
    }

    @Test
    void aFailoverAndSourcesThatStartTogetherTakeNothing() throws IOException {
        run(2, 1, 10, 4000, millis -> 150, 9, 9, 9);
        run(3, 1, 20, 15_000, millis -> 50, 255, 255, 255);
        assertThat(told()).isEmpty();
    }

    @Test
    void handingOverByPriorityIsATakeoverAsItIsForTheDoctor() throws IOException {
        run(2, 1, 10, 10_000, millis -> millis >= 3000 && millis < 6000 ? 150 : 50, 9);
        try (ReadCapture read = new ReadCapture(tape)) {
            assertThat(read.takeovers())
                    .extracting(taken -> taken.winner().name())
                    .containsExactly("Desk 2", "Desk 1");
            assertThat(read.observer.findings())
                    .filteredOn(finding -> finding.code() == FindingCode.TAKEOVER)
                    .extracting(Finding::count, Finding::firstTime)
                    .containsExactly(tuple(2L, Duration.ofMillis(3010)));
        }
    }

    @Test
    void aRigIsOneMarkAndAFloodOfTiesHidesNoFault() throws IOException {
        Random random = new Random(1);
        for (int millis = 10; millis < 10_000; millis += 25) {
            tape.levels(millis, 2, 1, random.ints(3, 0, 100).toArray());
        }
        for (int universe = 10; universe < 60; universe++) {
            run(3, universe, 2000 + universe, 4000, millis -> 100, 1);
        }
        try (ReadCapture read = new ReadCapture(tape)) {
            assertThat(read.takeovers().size()).isBetween(8, 40);
            assertThat(read.observer.marks(UniverseSet.range(10, 19), 0, Long.MAX_VALUE, 100))
                    .filteredOn(mark -> mark.source() != null)
                    .extracting(mark -> mark.text() + " " + mark.universes())
                    .containsExactly("Started sending 10-19", "Lost: silent for 2.5 s 10-19");
            assertThat(read.observer.marks(ALL, 0, Long.MAX_VALUE, 4))
                    .hasSize(4)
                    .anyMatch(mark ->
                            mark.kind() == Mark.Kind.LOST && mark.universes().size() == 50)
                    .anyMatch(mark -> mark.kind() == Mark.Kind.FINDING);
        }
    }

    private void run(int desk, int universe, int fromMillis, int toMillis, IntUnaryOperator priority, int... levels) {
        for (int millis = fromMillis; millis < toMillis; millis += 25) {
            tape.levels(millis, desk, universe, levels)[Layout.PRIORITY] = (byte) priority.applyAsInt(millis);
        }
    }

    private List<String> told() throws IOException {
        try (ReadCapture read = new ReadCapture(tape)) {
            return told(read);
        }
    }

    private static List<String> told(ReadCapture read) {
        return read.observer.marks(ALL, 0, Long.MAX_VALUE, 100).stream()
                .filter(mark -> mark.kind() == Mark.Kind.TAKEOVER)
                .map(mark -> mark.nanos() / MILLISECOND + " " + mark.source().name() + ": " + mark.text())
                .toList();
    }
}
