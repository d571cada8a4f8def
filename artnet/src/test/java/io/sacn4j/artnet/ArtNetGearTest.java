package io.sacn4j.artnet;

import static io.sacn4j.artnet.Datagrams.POLL;
import static io.sacn4j.artnet.Datagrams.dmx;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.protocol.OnLoss;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Senders that bend the specification, and what a device says about those that do not get through. */
class ArtNetGearTest extends OnVirtualClock {
    private final List<Integer> shown = new ArrayList<>();
    private final List<ArtNetNotice> notices = new ArrayList<>();

    @BeforeEach
    void listen() {
        artNet.onLevels(0, frame -> shown.add(frame.level(1))).addNoticeListener(notices::add);
    }

    @ParameterizedTest
    @CsvSource({
        "a pair is swapped, 1, 1 2 4 3 5, 1 2 4 5",
        "a run comes late, 1, 3 7 4 5 6 8, 3 7 8",
        "a run comes backwards, 1, 7 10 9 8 11, 7 10 11",
        "an old one comes again, 5, 5 6 7 6 8, 5 6 7 8",
        "the first is late after the wrap, 1, 254 255 2 3 1 4, 254 255 2 3 4",
        "a script is run again at once, 1, 1 2 3 4 1 2, 1 2 3 4 1 2",
        "a step back after a pause, 150, 50 51 45 46, 50 51 45 46",
        "250 port addresses share the counter, 23, 100 95 90 85 80, 100 95 90 85 80",
        "one that was passed over comes a frame late, 23, 1 2 4 3 5, 1 2 4 5"
    })
    void onlyLatePacketsAreDropped(String story, int gapMillis, String sent, String wanted) {
        for (String sequence : sent.split(" ", -1)) {
            hear(dmx(0, Integer.parseInt(sequence), Integer.parseInt(sequence)), DESK);
            advance(gapMillis);
        }
        assertThat(shown.stream().map(String::valueOf)).as(story).containsExactly(wanted.split(" ", -1));
    }

    @Test
    void aScriptWithANewSocketIsNotLate() {
        hear(dmx(0, 12, 255), new InetSocketAddress(DESK.getAddress(), 50_001));
        hear(dmx(0, 10, 0), new InetSocketAddress(DESK.getAddress(), 50_002));
        assertThat(shown).containsExactly(255, 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 19, 128, 236, 245, 254, 255, 256, 500})
    void aSharedCounterLosesNoFrame(int portAddresses) {
        for (int packet = 0; packet < 10 * portAddresses; packet++) {
            artNet.handle(dmx(packet % portAddresses, packet % 255 + 1, packet / portAddresses), DESK);
            advance(packet % portAddresses == 0 ? 23 : 0);
        }
        assertThat(shown).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    }

    @ParameterizedTest
    @CsvSource({"236, 25, 0", "237, 25, 0", "240, 25, 0", "250, 25, 0", "255, 25, 0", "240, 5, 1", "250, 5, 1"})
    void aSharedCounterOfEightBitsThatIsHeardInPartKeepsItsFrames(int portAddresses, int gapMillis, int lost) {
        for (int frame = 0; frame < 1000; frame++) {
            hear(dmx(0, (100 + frame * portAddresses) % 256, frame % 256), DESK);
            advance(gapMillis);
        }
        assertThat(shown).hasSize(1000 - lost);
    }

    @Test
    void aShortFrameAfterALossKeepsItsSendersLaterSlotsAndNobodyElses() {
        hear(dmx(0, 1, 10, 10, 200, 200), DESK);
        advance(12_000);
        hear(dmx(0, 2, 30, 10), DESK);
        assertThat(artNet.frame(0).orElseThrow().levels()).containsExactly(30, 10, 200, 200);
        advance(12_000);
        hear(dmx(0, 1, 5, 5), NODE);
        assertThat(artNet.frame(0).orElseThrow().levels()).containsExactly(5, 5);
        advance(12_000);
        hear(dmx(0, 1, 6, 6), DESK);
        assertThat(artNet.frame(0).orElseThrow().levels()).as("a new run").containsExactly(6, 6);
    }

    @ParameterizedTest
    @CsvSource({
        "005000000000000000020909, 'ArtDmx for port address 0 with a protocol version below 14, which is ignored'",
        "0050000e0000070000000909, 'ArtDmx for port address 7 without any levels, which is ignored'",
        "0050000e00000000, 'ArtDmx for port address 0 without any levels, which is ignored'",
        "0051000e0091000000020909, 'ArtNzs, which carries other data than levels and is ignored'",
        "0050000e, 'Art-Net that is cut short or has a protocol version below 14, which is ignored'",
        "005200000000, 'Art-Net that is cut short or has a protocol version below 14, which is ignored'"
    })
    void aDeviceWhosePacketsAreRejectedIsNamedOnce(String hex, String what) {
        for (int frame = 0; frame < 100; frame++) {
            hear(Datagrams.packet(hex), DESK);
            advance(30);
        }
        assertThat(shown).isEmpty();
        assertThat(notices).singleElement().satisfies(notice -> {
            assertThat(notice.kind()).isEqualTo(ArtNetNotice.Kind.REJECTED);
            assertThat(notice.message()).isEqualTo("2.0.0.2 sends " + what);
        });
    }

    @Test
    void anotherProtocolIsNamedAndOtherArtNetIsNot() {
        hear(new byte[] {1, 2, 3}, DESK);
        hear(Datagrams.packet("0097000e0000"), NODE);
        advance(2000);
        assertThat(notices)
                .extracting(ArtNetNotice::message)
                .containsExactly("2.0.0.2 sends packets that are not Art-Net to the Art-Net port");
    }

    @Test
    void steadyOutputsLeaveInAscendingOrder() {
        artNet = open(ArtNetSettings.builder().destinations(NODE).steady(true));
        IntStream.of(2, 0, 1).forEach(portAddress -> artNet.setLevels(portAddress, 1));
        advance(30);
        assertThat(sent).extracting(one -> one.packet().portAddress()).containsExactly(0, 1, 2, 0, 1, 2);
    }

    @Test
    void framesThatAreReadTogetherAreAllShown() {
        IntStream.of(255, 0, 255, 0).forEach(level -> artNet.handle(dmx(0, 0, level), DESK));
        artNet.process();
        assertThat(shown).containsExactly(255, 0, 255, 0);
    }

    @Test
    void repliesShowWhetherDataFlowsAndIsMerged() {
        IntStream.of(1, 2).forEach(artNet::receive);
        artNet.setLevels(9, 1);
        hear(dmx(1, 0, 1), DESK);
        hear(dmx(2, 0, 1), DESK);
        hear(dmx(2, 0, 1), NODE);
        assertThat(statusBytes()).containsExactly("0000000000808800", "8000000000000000");
        advance(10_000);
        assertThat(statusBytes()).first().isEqualTo("0000000000000000");
    }

    @Test
    void aDeskWithManyPortAddressesThatNobodyReceivesGetsOneNotice() {
        for (int frame = 0; frame < 30; frame++) {
            IntStream.range(0, 1000).forEach(port -> artNet.handle(dmx(port, 0, 1), DESK));
            advance(100);
        }
        hear(dmx(2000, 0, 1), DESK);
        advance(1000);
        assertThat(notices)
                .extracting(ArtNetNotice::message)
                .containsExactly(
                        "2.0.0.2 sends Art-Net port addresses 1-999, which nothing here receives",
                        "2.0.0.2 sends Art-Net port address 2000, which nothing here receives");
    }

    @Test
    void aFloodFromManyHostsMakesABoundedNumberOfNotices() {
        IntStream.range(2, 3000).forEach(number -> artNet.handle(dmx(5, 0, 1), host(number)));
        advance(2000);
        assertThat(notices).hasSize(256);
    }

    @Test
    void aThirdSenderIsNamed() {
        IntStream.of(2, 3, 4, 4).forEach(number -> hear(dmx(0, 0, number), host(number)));
        advance(3000);
        assertThat(notices).singleElement().satisfies(notice -> {
            assertThat(notice.kind()).isEqualTo(ArtNetNotice.Kind.THIRD_SENDER);
            assertThat(notice.device()).isEqualTo(host(4).getAddress());
            assertThat(notice.portAddresses()).containsExactly(0);
        });
    }

    @Test
    void aFadeRunsInAStraightLineUntilASenderTakesOver() {
        artNet = open(ArtNetSettings.builder().onLoss(OnLoss.fade(Duration.ofSeconds(1))));
        artNet.receive(0);
        hear(dmx(0, 0, 200), DESK);
        advance(10_500);
        assertThat(artNet.frame(0).orElseThrow().level(1)).isEqualTo(100);
        hear(dmx(0, 0, 7), NODE);
        advance(2000);
        assertThat(artNet.frame(0).orElseThrow().level(1)).isEqualTo(7);
    }

    /** Polls, and returns each reply's GoodInput and GoodOutput. */
    private List<String> statusBytes() {
        sent.clear();
        hear(POLL, DESK);
        advance(1000);
        return sent(ArtNetParser.Kind.POLL_REPLY).stream()
                .map(one -> HexFormat.of().formatHex(one.bytes(), 178, 186))
                .toList();
    }
}
