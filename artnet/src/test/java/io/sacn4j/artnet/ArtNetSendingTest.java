package io.sacn4j.artnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import io.sacn4j.artnet.packet.ArtNetParser.Kind;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ArtNetSendingTest extends OnVirtualClock {
    @Test
    void withDestinationsAChangeGoesAtOnceAndEvery800MsWithoutPolls() {
        artNet = open(ArtNetSettings.builder().destinations(NODE));
        artNet.setLevels(18, 1, 2, 3);
        advance(1000);
        artNet.setLevels(18, 1, 2, 3);
        advance(700);
        artNet.setLevels(18, 4);
        advance(900);
        artNet.stopLevels(18);
        advance(3000);
        assertThat(sent).extracting(Sent::millis).containsExactly(0L, 800L, 1600L, 1700L, 2500L);
        assertThat(sent).allMatch(one -> one.to().equals(NODE) && one.kind() == Kind.DMX);
    }

    @Test
    void sequenceNumbersSkipZeroAndASteadyStreamIsNeverHeldUp() {
        artNet = open(ArtNetSettings.builder().destinations(NODE));
        for (int frame = 0; frame < 300; frame++) {
            artNet.setLevels(0, frame % 256);
            advance(0);
            assertThat(sent).hasSize(frame + 1);
            assertThat(sent.get(frame).packet().sequence()).isEqualTo(frame % 255 + 1);
            advance(frame % 2 == 0 ? 5 : 40);
        }
    }

    @Test
    void fasterChangesAreCombinedAndTheLastGoesOutEvenAtClosing() {
        artNet = open(ArtNetSettings.builder().destinations(NODE));
        for (int millis = 0; millis < 2000; millis++) {
            artNet.setLevels(0, millis % 200);
            advance(1);
        }
        artNet.setLevels(0, 222);
        artNet.close();
        assertThat(sent).hasSizeBetween(88, 96);
        assertThat(sent.get(sent.size() - 1).firstLevel()).isEqualTo(222);
        assertThatIllegalStateException().isThrownBy(() -> artNet.setLevels(0, 1));
    }

    @Test
    void dataGoesOnlyToTheNodesThatListItUntilTheyFallSilent() {
        artNet.setLevels(0x123, 7);
        advance(100);
        assertThat(sent(Kind.DMX)).isEmpty();
        hear(Datagrams.reply("Node", 0x80, 0x123, 0x123), NODE);
        hear(Datagrams.reply("Input", 0x40, 0x123), host(4));
        hear(Datagrams.reply("Other", 0x80, 0x023), host(5));
        assertThat(sent(Kind.DMX)).extracting(Sent::to).containsExactly(NODE, NODE, host(4));
        for (int poll = 0; poll < 4; poll++) {
            advance(3000);
            hear(Datagrams.reply("Node", 0x80, 0x123), NODE);
        }
        assertThat(sent(Kind.POLL)).extracting(Sent::millis).containsExactly(0L, 2750L, 5500L, 8250L, 11_000L);
        assertThat(sent(Kind.POLL)).extracting(Sent::to).containsOnly(new InetSocketAddress("2.255.255.255", 6454));
        sent.clear();
        advance(1000);
        assertThat(sent(Kind.DMX)).extracting(Sent::to).containsOnly(NODE);
        assertThat(artNet.nodes()).containsExactly(new ArtNetNode(NODE, "Node", "Node", 0, List.of(0x123), List.of()));
    }

    @Test
    void aNodeThatRepliesFromAnotherPortIsServedOn6454() {
        artNet.setLevels(1, 7);
        hear(Datagrams.reply("Node", 0x80, 1), new InetSocketAddress(NODE.getAddress(), 50_000));
        assertThat(sent(Kind.DMX)).extracting(Sent::to).containsExactly(NODE);
    }

    @Test
    void itDoesNotSubscribeToItselfAndKeepsABoundedNumberOfNodes() {
        hear(Datagrams.reply("sacn4j", 0x40, 1), OWN);
        assertThat(artNet.nodes()).isEmpty();
        IntStream.range(2, 3000).forEach(number -> hear(Datagrams.reply("Node", 0x80, 1), host(number)));
        assertThat(artNet.nodes()).hasSize(1024);
    }

    @Test
    void heldLevelsLeaveTogetherBeforeOneSync() {
        artNet = open(ArtNetSettings.builder().destinations(NODE));
        for (int frame = 0; frame < 100; frame++) {
            artNet.holdLevels(1, new byte[] {(byte) frame}, 0, 1);
            advance(3);
            artNet.holdLevels(2, new byte[] {(byte) frame}, 0, 1);
            artNet.sendSync();
            advance(3);
        }
        advance(1000);
        assertThat(sent.size() % 3).isZero();
        for (int i = 0; i < sent.size(); i += 3) {
            assertThat(sent.subList(i, i + 3)).extracting(Sent::kind).containsExactly(Kind.DMX, Kind.DMX, Kind.SYNC);
            assertThat(sent.get(i).firstLevel()).isEqualTo(sent.get(i + 1).firstLevel());
        }
        assertThat(sent.get(sent.size() - 2).firstLevel()).isEqualTo(99);
    }

    @Test
    void aNodeThatHasHadASyncGetsOneAfterAllItsDataUntilItHasGoneLive() {
        artNet = open(ArtNetSettings.builder().destinations(NODE));
        artNet.holdLevels(1, new byte[] {1}, 0, 1);
        artNet.sendSync();
        advance(100);
        artNet.setLevels(2, 1);
        advance(100);
        artNet.stopLevels(1);
        artNet.setLevels(2, 2);
        advance(100);
        artNet.stopLevels(2);
        advance(5000);
        artNet.setLevels(2, 3);
        advance(100);
        assertThat(sent)
                .extracting(Sent::kind)
                .containsExactly(Kind.DMX, Kind.SYNC, Kind.DMX, Kind.SYNC, Kind.DMX, Kind.SYNC, Kind.DMX);
    }

    @Test
    void heldLevelsThatAreReplacedOrStoppedAreNotSentAndLeaveNothingBehind() {
        artNet = open(ArtNetSettings.builder().destinations(NODE));
        byte[] held = {1};
        byte[] replacement = {2};
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int rounds = 200_000;

        long before = threads.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < rounds; round++) {
            artNet.holdLevels(1, held, 0, 1);
            artNet.setLevels(1, replacement, 0, 1);
            artNet.holdLevels(2, held, 0, 1);
            artNet.stopLevels(2);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(rounds);

        artNet.sendSync();
        advance(100);
        assertThat(sent).extracting(Sent::firstLevel).containsExactly(2);
    }

    @Test
    void steadyOutputKeepsItsRateWhateverChanges() {
        artNet = open(ArtNetSettings.builder().destinations(NODE).steady(true).frameRate(40));
        artNet.setLevels(1, 9);
        for (int millis = 0; millis < 990; millis += 10) {
            artNet.setLevels(0, millis % 200);
            advance(10);
        }
        assertThat(sent)
                .extracting(Sent::millis)
                .isEqualTo(LongStream.range(0, 80)
                        .map(packet -> packet / 2 * 25)
                        .boxed()
                        .toList());
    }

    @Test
    void paddingIsZeroAfterALongerFrame() {
        artNet = open(ArtNetSettings.builder().destinations(NODE).pad(true));
        artNet.output(0).sendLevels(1, 2, 3);
        artNet.output(0).sendLevels(4);
        advance(0);
        assertThat(sent.get(1).bytes()).isEqualTo(Datagrams.dmx(0, 2, Arrays.copyOf(new int[] {4}, 512)));
    }

    @Test
    void aSyncGoesOnlyToHostsThatGetSynchronizedData() {
        artNet.output(0, NODE).holdLevels(new byte[] {1}, 0, 1);
        artNet.sendSync();
        artNet.output(0, DESK).sendLevels(2);
        advance(3000);
        assertThat(sent(Kind.SYNC)).extracting(Sent::to).containsOnly(NODE);
        assertThat(sent(Kind.POLL)).isEmpty();
    }

    @Test
    void aClosedOutputsLastFrameGoesFirstAndItsSuccessorCountsOn() {
        ArtNetOutput first = artNet.output(0, NODE);
        IntStream.rangeClosed(1, 10).forEach(first::sendLevels);
        first.close();
        artNet.output(0, NODE, DESK).sendLevels(11);
        advance(100);
        assertThat(sent.stream()
                        .filter(one -> one.to().equals(NODE))
                        .map(one -> one.packet().sequence() + ":" + one.firstLevel()))
                .containsExactly("1:1", "2:2", "3:3", "4:4", "5:10", "6:11");
    }

    @Test
    void aBadArgumentNamesTheLimit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> artNet.setLevels(32_768, 1))
                .withMessageContaining("32767");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> artNet.setLevels(0, 256))
                .withMessageContaining("255");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> artNet.setLevels(0))
                .withMessageContaining("1 to 512");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ArtNetSettings.builder().destinations(new InetSocketAddress("fd00::7", 6454)))
                .withMessageContaining("IPv4");
    }
}
