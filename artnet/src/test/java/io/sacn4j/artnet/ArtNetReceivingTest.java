package io.sacn4j.artnet;

import static io.sacn4j.artnet.Datagrams.POLL;
import static io.sacn4j.artnet.Datagrams.SYNC;
import static io.sacn4j.artnet.Datagrams.dmx;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.artnet.packet.ArtNetParser.Kind;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArtNetReceivingTest extends OnVirtualClock {
    private final List<String> calls = new ArrayList<>();
    private final List<ArtNetEvent> events = new ArrayList<>();

    @BeforeEach
    void listen() {
        artNet.onSync(() -> calls.add("sync")).onEvent(events::add);
        IntStream.of(1, 2)
                .forEach(port -> artNet.onLevels(port, frame -> calls.add(port + Arrays.toString(frame.levels()))));
    }

    @Test
    void twoSendersAreMergedAndAThirdIsIgnored() {
        hear(dmx(1, 0, 9, 1), DESK);
        hear(dmx(1, 0, 1, 5, 3, 0), NODE);
        hear(dmx(1, 0, 255, 255), host(4));
        hear(dmx(3, 0, 255, 255), DESK);
        assertThat(calls).containsExactly("1[9, 1]", "1[9, 5, 3, 0]");
    }

    @Test
    void twoInputsOfOneNodeAreTwoSenders() {
        byte[] second = dmx(1, 0, 1, 5);
        second[13] = 1;
        hear(dmx(1, 0, 9, 1), DESK);
        hear(second, DESK);
        assertThat(calls).endsWith("1[9, 5]");
    }

    @Test
    void latePacketsAreDroppedAcrossTheWrapUnlessTheSenderDoesNotCount() {
        IntStream.of(254, 1, 255, 1, 2, 0, 1, 100, 90).forEach(sequence -> hear(dmx(1, sequence, sequence), DESK));
        advance(4000);
        hear(dmx(1, 91, 91), DESK);
        assertThat(calls).containsExactly("1[254]", "1[1]", "1[1]", "1[2]", "1[0]", "1[1]", "1[100]", "1[91]");
    }

    @Test
    void aSenderIsLostAfterTenSeconds() {
        hear(dmx(1, 0, 9), DESK);
        for (int repeat = 0; repeat < 3; repeat++) {
            hear(dmx(1, 0, 1), NODE);
            advance(3300);
        }
        assertThat(calls).endsWith("1[9]");
        advance(200);
        assertThat(calls).endsWith("1[1]");
        advance(7000);
        assertThat(events)
                .containsExactly(
                        new ArtNetEvent(1, DESK.getAddress(), false, 1),
                        new ArtNetEvent(1, NODE.getAddress(), false, 2),
                        new ArtNetEvent(1, DESK.getAddress(), true, 1),
                        new ArtNetEvent(1, NODE.getAddress(), true, 0));
    }

    @Test
    void aPulledCableDoesNotShowTheSenderThatWasHeardLast() {
        hear(dmx(1, 0, 9), DESK);
        advance(3000);
        hear(dmx(1, 0, 1), NODE);
        advance(11_000);
        assertThat(calls).containsOnly("1[9]");
    }

    @Test
    void aPauseOfTheProcessLosesNobody() {
        hear(dmx(1, 0, 9), DESK);
        clock.advance(Duration.ofMinutes(1));
        advance(4000);
        assertThat(events).noneMatch(ArtNetEvent::lost);
    }

    @Test
    void afterASyncDataIsHeldUntilTheNextOrForFourSeconds() {
        hear(dmx(1, 0, 1), DESK);
        hear(dmx(2, 0, 1), DESK);
        hear(SYNC, DESK);
        calls.clear();
        hear(dmx(1, 0, 2), DESK);
        hear(dmx(2, 0, 2), DESK);
        hear(SYNC, NODE);
        assertThat(calls).isEmpty();
        hear(SYNC, DESK);
        hear(dmx(1, 0, 3), DESK);
        advance(3900);
        assertThat(calls).containsExactly("1[2]", "2[2]", "sync");
        advance(200);
        hear(dmx(2, 0, 4), DESK);
        assertThat(calls).endsWith("sync", "1[3]", "2[2]", "2[4]");
    }

    @Test
    void aPortThatMergesIgnoresSync() {
        hear(dmx(1, 0, 1), DESK);
        hear(SYNC, DESK);
        hear(dmx(1, 0, 2), DESK);
        hear(dmx(1, 0, 0), NODE);
        hear(SYNC, DESK);
        hear(dmx(1, 0, 3), DESK);
        assertThat(calls).endsWith("sync", "1[2]", "1[3]");
    }

    @Test
    void itDoesNotHearItselfButHearsAnotherProgramOnItsPort() {
        artNet.output(1, new InetSocketAddress("2.255.255.255", ArtNet.PORT)).sendLevels(255, 0);
        advance(0);
        hear(dmx(1, 1, 255, 0), OWN);
        hear(dmx(1, 1, 255, 0), OWN);
        hear(dmx(1, 1, 7, 0), OWN);
        assertThat(calls).containsExactly("1[7, 0]");
    }

    @ParameterizedTest
    @CsvSource({"2.0.0.1, 2.0.0.1", "2.0.0.1, 2.0.0.127", "9.0.0.1, 9.0.0.127"})
    void itDoesNotHearItselfWhateverTheAddresses(String from, String to) {
        for (int level = 0; level < 100; level++) {
            artNet.output(1, new InetSocketAddress(to, ArtNet.PORT)).sendLevels(level, 0);
            advance(25);
            hear(sent.get(sent.size() - 1).bytes(), new InetSocketAddress(from, ArtNet.PORT));
        }
        assertThat(calls).isEmpty();
    }

    @Test
    void anotherMachineThatIsInStepWithUsIsHeard() {
        artNet.output(1, DESK).sendLevels(7, 0);
        advance(1);
        hear(dmx(1, 1, 7, 0), DESK);
        advance(850);
        hear(dmx(1, 2, 7, 0), DESK);
        assertThat(calls).containsExactly("1[7, 0]");
    }

    /** The desk flashes, and its counter is two behind ours, so its packets would equal those that we have just sent. */
    @ParameterizedTest
    @CsvSource({"false, 0", "false, 1", "false, 2", "true, 0", "true, 1", "true, 2"})
    void aLocalDeskLosesNoFrameHoweverManyOfOursComeBack(boolean sync, int copies) {
        ArtNetOutput output = artNet.output(9, OWN);
        for (int level : new int[] {9, 8}) {
            output.sendLevels(level, 0);
            advance(30);
        }
        List<Integer> shown = new ArrayList<>();
        artNet.onLevels(9, frame -> {
            shown.add(frame.level(1));
            output.holdLevels(new byte[] {(byte) frame.level(1), 0}, 0, 2);
            artNet.sendSync();
        });
        List<Integer> wanted = new ArrayList<>();
        for (int frame = 0; frame < 300; frame++) {
            sent.clear();
            wanted.add(frame % 2 * 255);
            hear(dmx(9, frame % 255 + 1, frame % 2 * 255, 0), OWN);
            if (sync && frame > 0) {
                hear(Datagrams.SYNC, OWN);
            }
            advance(30);
            List.copyOf(sent).forEach(ours -> IntStream.range(0, copies).forEach(copy -> hear(ours.bytes(), OWN)));
        }
        if (sync) {
            // The first ArtSync releases a frame that has been shown live.
            wanted.add(1, 255);
        }
        assertThat(shown).isEqualTo(wanted);

        advance(11_000);
        assertThat(sent(Kind.DMX)).last().matches(ours -> ours.packet().sequence() != 0);
        assertThat(sent(Kind.SYNC)).last().extracting(Sent::bytes).isEqualTo(Datagrams.SYNC);
    }

    @Test
    void aListenerThatThrowsStopsNoOther() {
        artNet.onEvent(event -> {
            throw new IllegalStateException("expected by the test");
        });
        hear(dmx(1, 0, 1), DESK);
        assertThat(calls).containsExactly("1[1]");
    }

    @Test
    void aPollIsAnsweredWithEveryPortInRepliesThatShareASubNet() {
        IntStream.of(3, 4, 5, 16, 32_767).forEach(port -> artNet.onLevels(port, frame -> {}));
        artNet.setLevels(9, 1);
        hear(POLL, DESK);
        advance(1000);
        assertThat(sent(Kind.POLL_REPLY))
                .allMatch(one -> one.to().equals(DESK) && one.packet().reply().oemCode() == 0xFF)
                .extracting(one -> one.packet().reply().receives() + ""
                        + one.packet().reply().sends())
                .containsExactly("[1, 2, 3, 4][]", "[5][]", "[16][]", "[32767][]", "[][9]");
    }

    @Test
    void aPortIsListedOnlyWhileItIsSent() {
        artNet.setLevels(8, 1);
        artNet.setLevels(9, 1);
        artNet.stopLevels(9);
        hear(POLL, DESK);
        advance(1000);
        artNet.setLevels(9, 1);
        artNet.stopLevels(8);
        hear(POLL, DESK);
        advance(1000);
        assertThat(sent(Kind.POLL_REPLY))
                .extracting(one -> one.packet().reply().sends())
                .filteredOn(ports -> !ports.isEmpty())
                .containsExactly(List.of(8), List.of(9));
    }

    @Test
    void aTargetedPollIsAnsweredOnlyForItsRange() {
        artNet.onLevels(0x200, frame -> {});
        hear(Datagrams.packet("0020000e200002000100"), DESK);
        hear(Datagrams.packet("0020000e200000500040"), NODE);
        advance(1000);
        assertThat(sent).extracting(one -> one.packet().reply().receives()).containsExactly(List.of(0x200));
    }

    @Test
    void aFloodOfPollsFromOneHostGetsOneAnswerASecond() {
        for (int millis = 0; millis < 5000; millis++) {
            artNet.handle(POLL, DESK);
            advance(1);
        }
        assertThat(sent).hasSize(5);
    }

    @Test
    void aFloodOfPollsFromManyHostsGetsABoundedRateOfReplies() {
        floodFromManyHosts();
        assertThat(sent).hasSizeBetween(16, 3 * 16);
        IntStream.range(0, 32_768).forEach(port -> artNet.onLevels(port, frame -> {}));
        sent.clear();
        floodFromManyHosts();
        assertThat(sent).hasSizeBetween(4000, 3 * 4000 + 8);
    }

    private void floodFromManyHosts() {
        for (int millis = 0; millis < 3000; millis++) {
            artNet.handle(POLL, host(2 + millis));
            advance(1);
        }
    }
}
