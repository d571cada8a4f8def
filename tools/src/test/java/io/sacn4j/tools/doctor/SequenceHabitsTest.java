package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.wire.Sequence;
import io.sacn4j.tools.doctor.Rig.Desk;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequenceHabitsTest {
    private static final int SEEDS = Integer.getInteger("doctor.seeds", 200);

    private final Rig rig = new Rig();
    private final Desk desk = rig.desk("Desk").with(d -> d.every = 25);

    @Test
    void noMixOfHabitsIsTakenForLoss() {
        List<String> wrong = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            HabitualSender sender = new HabitualSender(seed, 0);
            for (Finding finding : sender.diagnose()) {
                if (sender.isDroppedByReceivers()
                        ? finding.code() == FindingCode.PACKET_LOSS
                        : finding.severity() != Severity.INFO) {
                    wrong.add("seed " + seed + ", " + sender + ": " + finding.message());
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    /** The steps repeat with each further turn of the counter. */
    @ParameterizedTest
    @CsvSource({"256,520,520", "255,270,270", "256,1,520", "255,3,520", "256,64,270"})
    void oneCounterForAnyCountOfUniversesIsAFaultOnlyWhereReceiversDropItsPackets(int cycle, int heard, int most) {
        List<String> wrong = new ArrayList<>();
        for (int universes = 2; universes <= most; universes++) {
            Rig counted = new Rig();
            Desk sender = counted.desk("Desk");
            boolean dropped = false;
            int frames = heard > 3 ? 12 : 300;
            counted.end = 50 * frames;
            for (int frame = 0; frame < frames; frame++) {
                for (sender.universe = 1; sender.universe <= Math.min(heard, universes); sender.universe++) {
                    int place = frame * universes + sender.universe;
                    sender.send(50 * frame, place % cycle);
                    dropped |= frame > 0
                            && Sequence.judge((place - universes) % cycle, place % cycle) != Sequence.Verdict.NEXT;
                }
            }
            List<String> problems = counted.examine().findings().stream()
                    .filter(finding -> finding.severity() != Severity.INFO)
                    .map(finding -> finding.code().id() + (finding.advice().contains("Wi-Fi") ? " of the network" : ""))
                    .toList();
            if (!(dropped ? Set.of(List.of("out-of-order"), List.of("sequence-stuck")) : Set.of(List.of()))
                    .contains(problems)) {
                wrong.add(universes + (dropped ? "d" : "") + problems);
            }
        }
        assertThat(String.join(" ", wrong)).isEmpty();
    }

    @Test
    void lossShowsAsLossAloneOnOneCounterForAnyCountOfUniversesThatReceiversAccept() {
        List<String> wrong = new ArrayList<>();
        for (int universes = 2; universes <= 236; universes++) {
            Rig counted = new Rig();
            counted.end = 1000;
            int count = universes;
            Desk sender = counted.desk("Desk")
                    .with(d -> d.loses = n -> n == 1 + 6 * count || n == 13 * count / 2 + 3 * count || n == 12 * count);
            for (int packet = 0; packet < 20 * universes; packet++) {
                sender.universe = 1 + packet % universes;
                sender.send(50 * (packet / universes));
            }
            if (!counted.codes().equals("packet-loss sequence-habit")) {
                wrong.add(universes + "[" + counted.codes() + "]");
            }
        }
        assertThat(String.join(" ", wrong)).isEmpty();
    }

    @Test
    void fivePercentLossShowsThroughEveryMix() {
        List<String> missed = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            HabitualSender sender = new HabitualSender(seed, 0.05);
            List<FindingCode> codes =
                    sender.diagnose().stream().map(Finding::code).toList();
            // A counter that takes a whole turn each frame is stuck, which is an error of its own.
            boolean stuck = sender.isDroppedByReceivers() && codes.contains(FindingCode.SEQUENCE_STUCK);
            if (!stuck && !codes.contains(FindingCode.PACKET_LOSS)) {
                missed.add("seed " + seed + ", " + sender);
            }
        }
        assertThat(missed).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aCounterOf255NumbersIsNotedAndItsLossCountedExactly(int lowest) {
        rig.end = 20_000;
        for (int frame = 0; frame < 800; frame++) {
            if (frame != 100) {
                desk.with(d -> d.to = Rig.address("10.0.0.9")).send(frame * 25, lowest + frame % 255);
            }
        }
        assertThat(rig.codes()).isEqualTo("packet-loss sequence-habit");
        assertThat(rig.examine().findings().get(0).count()).isOne();
        assertThat(rig.examine().findings().get(0).firstTime()).isEqualTo(Duration.ofMillis(2525));
    }

    @Test
    void aMissingZeroIsLossIfTheSenderUsesZero() {
        desk.with(d -> d.sequence = 200).with(d -> d.loses = n -> n == 512).run();
        assertThat(rig.codes()).isEqualTo("packet-loss");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 33, 100, 125, 128, 200, 300})
    void oneLostFrameOfASharedCounterIsOneLostPacket(int universes) {
        desk.with(d -> d.step = universes)
                .with(d -> d.loses = n -> n == 50 * universes)
                .run();
        assertThat(rig.codes()).isEqualTo("packet-loss sequence-habit");
        assertThat(rig.examine().streams().get(0).lost()).isOne();
    }

    @Test
    void aLostPacketOfOneUniverseIsNotAlsoLostFromThoseThatShareItsCounter() {
        desk.loses = n -> n == 201;
        for (int packet = 0; packet < 1600; packet++) {
            desk.universe = packet % 4 + 1;
            desk.send(packet / 4 * 25);
        }
        assertThat(rig.examine().streams()).extracting(StreamSummary::lost).containsExactly(0L, 1L, 0L, 0L);
    }

    @ParameterizedTest
    @CsvSource({"0,sequence-habit", "0.05,packet-loss sequence-habit"})
    void universesThatSendAtRandomBesideOursHideNoLoss(double chance, String codes) {
        Random random = new Random(1);
        desk.loses = n -> random.nextDouble() < chance;
        for (int millis = 0; millis < rig.end; millis += 25) {
            desk.with(d -> d.step = 1 + random.nextInt(12)).send(millis);
        }
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @ParameterizedTest
    @CsvSource({"1,0,''", "1,0.05,packet-loss", "6,0,sequence-habit", "6,0.05,packet-loss sequence-habit"})
    void norDoesAnUnsteadyPace(int step, double chance, String codes) {
        Random random = new Random(2);
        desk.with(d -> d.step = step).with(d -> d.loses = n -> random.nextDouble() < chance);
        for (int millis = 0; millis < rig.end; millis += 10 + random.nextInt(40)) {
            desk.send(millis);
        }
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @Test
    void aUniverseThatRestsWhileOthersShareItsCounterLosesNothing() {
        for (int frame = 0, number = 0; frame < 400; frame++, number += 3) {
            if (frame % 100 < 50 || frame % 100 == 80) {
                desk.send(frame * 25, number++);
            }
        }
        assertThat(rig.codes()).isEqualTo("sequence-habit");
    }

    @ParameterizedTest
    @CsvSource({"25,''", "100,packet-loss"})
    void threeNumbersAreATerminationOnlyIfThereWasNoTimeForThreeFrames(int pause, String codes) {
        desk.stream(0, 5000).with(d -> d.sequence += 3).stream(5000 + pause, rig.end);
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @Test
    void terminatingOneDestinationLeavesTheStreamLiveAtTheOther() {
        rig.end = 5100;
        desk.stream(0, 5000).with(d -> d.to = Rig.address("10.0.0.9")).terminate(5010);
        assertThat(rig.examine().streams().get(0).state()).isEqualTo(StreamSummary.State.LIVE);
    }
}
