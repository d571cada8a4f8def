package io.sacn4j.tools.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.tools.capture.Tape;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlayerContentTest {
    private final Tape tape = new Tape();
    private final Stage stage = new Stage();

    @TempDir
    Path folder;

    @Test
    void withTheRecordedCidsPacketsDifferOnlyInTheirSequence() throws Exception {
        byte[] levels = tape.synced(0, 1, 1, 9, 1, 2, 3);
        levels[Layout.PRIORITY] = 33;
        levels[Layout.OPTIONS] = (byte) (Layout.PREVIEW | Layout.FORCE_SYNC);
        byte[] sync = tape.sync(1, 2, 9);
        byte[] text = tape.data(2, 1, 1, 0x17, 72, 105);
        text[Layout.NAME] = 'X';
        byte[] empty = tape.levels(3, 1, 2);

        play(PlayerSettings.builder().keepCids(true));

        levels[Layout.SEQUENCE] = 0;
        sync[Layout.SYNC_PACKET_SEQUENCE] = 0;
        text[Layout.SEQUENCE] = 1;
        empty[Layout.SEQUENCE] = 0;
        assertThat(stage.sent.stream().map(SentDatagram::bytes)).startsWith(levels, sync, text, empty);
        assertThat(stage.sent.get(0).packet().onSyncLoss()).isEqualTo(OnSyncLoss.GO_LIVE);
    }

    @Test
    void byDefaultEachSourceGetsANewCid() throws Exception {
        tape.levels(0, 1, 1, 1);
        tape.levels(0, 1, 2, 1);
        tape.levels(0, 2, 1, 1);

        Player player = play(PlayerSettings.builder());

        assertThat(stage.packets(Stage::isLevels).stream().map(Packet::cid).distinct())
                .hasSize(player.sourceCount())
                .hasSize(2)
                .doesNotContain(Tape.cid(1), Tape.cid(2));
    }

    @Test
    void repeatedLateAndMalformedPacketsAreLeftOutButARestartIsNot() throws Exception {
        byte[] first = tape.levels(0, 1, 1, 1);
        tape.add(1, Tape.group(1), first);
        tape.levels(30, 1, 1, 2);
        tape.levels(20, 1, 1, 3);
        tape.add(40, Tape.group(1), Arrays.copyOf(first, 100));
        tape.add(3000, Tape.group(1), first);

        Player player = play(PlayerSettings.builder());

        assertThat(stage.levels()).containsExactly("0:1", "20:3", "3000:1");
        assertThat(player.warnings())
                .containsExactly("malformed datagrams left out: 1", "repeated or late packets left out: 2");
    }

    @Test
    void aSenderThatNeverCountsCanBePlayedOnRequest() throws Exception {
        tape.levels(0, 1, 1, 1)[Layout.SEQUENCE] = 0;
        tape.levels(25, 1, 1, 2)[Layout.SEQUENCE] = 0;

        play(PlayerSettings.builder().stuckSequences(true));

        assertThat(stage.levels()).containsExactly("0:1", "25:2");
    }

    @Test
    void aTerminatedPacketEndsOnlyItsStreamWhichCanStartAgain() throws Exception {
        tape.levels(0, 1, 1, 1);
        tape.levels(0, 1, 2, 2);
        tape.terminate(100, 1, 1);
        tape.levels(1000, 1, 1, 3);

        play(PlayerSettings.builder());

        assertThat(stage.shown).startsWith("0:1", "0:2", "100:0", "1000:3");
        assertThat(stage.packets(Packet::isTerminated)).hasSize(9);
    }

    @Test
    void oddPacketsArePlayedAsValidOnes() throws Exception {
        byte[] odd = tape.synced(0, 0, 1, 65_000, 1);
        odd[Layout.PRIORITY] = (byte) 255;
        Arrays.fill(odd, Layout.NAME, Layout.NAME + Layout.NAME_SIZE, (byte) 'n');
        Arrays.fill(tape.levels(1, 2, 2, 2), Layout.NAME, Layout.NAME + Layout.NAME_SIZE, (byte) 0xFF);
        tape.add(2, Tape.group(3), draft(tape.packet(3, 3, 0)));

        play(PlayerSettings.builder().keepCids(true));

        List<Packet> packets = stage.packets(Stage::isLevels);
        assertThat(packets).allMatch(packet -> packet.anomalies().isEmpty() && !packet.isDraft());
        assertThat(packets).map(Packet::sourceName).containsExactly("n".repeat(63), "\uFFFD".repeat(21), "Desk 3");
        assertThat(stage.shown).startsWith("0:1", "1:2", "2:3");
    }

    @Test
    void chosenUniversesAreMovedWithTheirSyncAddressAndOthersSyncIsLeftOut() throws Exception {
        tape.synced(0, 1, 5, 6, 1);
        tape.synced(0, 1, 7, 8, 1);
        tape.sync(2, 1, 6);
        tape.sync(2, 1, 8);

        play(PlayerSettings.builder().universes(UniverseSet.of(5)).map(UniverseMap.parse("5-8=20")));

        assertThat(stage.sent.stream()
                        .filter(sent -> !sent.packet().isTerminated())
                        .map(sent -> sent.destination().getHostString() + " "
                                + sent.packet().syncAddress()))
                .containsExactly("239.255.0.20 21", "239.255.0.21 21");
    }

    @Test
    void aMoveOntoAUniverseThatIsAlsoPlayedIsRefusedButASwapIsNot() throws Exception {
        tape.levels(0, 1, 1, 1);
        tape.levels(9000, 1, 2, 2);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> play(PlayerSettings.builder().map(UniverseMap.parse("1=2"))))
                .withMessageContaining("universes 1 and 2 would both be played as 2");
        assertThat(stage.sent).isEmpty();
        play(PlayerSettings.builder().map(UniverseMap.parse("1=2, 2=1")));
        assertThat(stage.packets(Stage::isLevels)).map(Packet::universe).containsExactly(2, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1|is not FROM=TO",
                "1=2,|is not FROM=TO",
                "1=0|outside 1 to 63999",
                "1-2=63999|64000 is outside",
                "1-3=5-6|moves 3 universes to 2",
                "1-3=10,3=20|3 is moved twice",
                "1-3=10,4=12|3 and 4 would both be played as 12"
            })
    void aBadMapIsRefusedWithItsCause(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> UniverseMap.parse(text))
                .withMessageContaining(cause);
    }

    @Test
    void itSendsWhereItIsToldAndNeverWhereTheCaptureDid() throws Exception {
        InetSocketAddress recorded = stage.network.addHost().address();
        InetSocketAddress chosen = stage.network.addHost().address();
        tape.add(0, recorded, tape.packet(1, 1, 0, 1));
        tape.synced(1, 1, 1, 4, 1);
        tape.sync(2, 2, 4);
        tape.levels(1000, 1, 1, 1);
        UniverseSettings unicast = UniverseSettings.builder()
                .unicastOnly(true)
                .destinations(chosen)
                .build();

        play(PlayerSettings.builder()
                .sources(name -> SourceSettings.builder(name).universeDefaults(unicast)));
        assertThat(stage.sent).hasSize(7).allMatch(sent -> sent.destination().equals(chosen));

        stage.sent.clear();
        play(PlayerSettings.builder());
        assertThat(stage.sent)
                .isNotEmpty()
                .allMatch(sent -> sent.destination().getAddress().isMulticastAddress());
    }

    @Test
    void aCaptureWithNothingToPlayIsRefusedWithTheCause() {
        tape.otherTraffic(0);
        assertThatIOException()
                .isThrownBy(() -> play(PlayerSettings.builder()))
                .withMessage("the capture has no sACN data on UDP port " + E131.PORT);
        tape.levels(1500, 1, 1, 1);
        assertThatIOException()
                .isThrownBy(() -> play(PlayerSettings.builder().universes(UniverseSet.of(2))))
                .withMessageEndingWith("for universes 2");
        assertThatIOException()
                .isThrownBy(() -> play(PlayerSettings.builder().start(Duration.ofSeconds(2))))
                .withMessage("the start, 2 s, is past the capture's end at 1.5 s");
    }

    @Test
    void tooManySourcesAreRefusedBeforeAnythingIsSent() {
        for (int desk = 1; desk <= Player.MAX_SOURCES + 1; desk++) {
            tape.levels(desk, desk, 1, 1);
        }

        assertThatIOException()
                .isThrownBy(() -> play(PlayerSettings.builder()))
                .withMessageContaining("limit of 256 sources");
        assertThat(stage.sent).isEmpty();
    }

    private static byte[] draft(byte[] packet) {
        byte[] draft = Arrays.copyOf(packet, Layout.DRAFT_SLOTS + 1);
        BigEndian.put32(draft, Layout.ROOT_VECTOR, Layout.ROOT_DRAFT);
        BigEndian.put16(draft, Layout.DRAFT_UNIVERSE, 3);
        System.arraycopy(packet, Layout.DMP_LAYER, draft, Layout.DRAFT_DMP_LAYER, 10);
        draft[Layout.DRAFT_SLOTS] = 3;
        return draft;
    }

    private Player play(PlayerSettings.Builder settings) throws IOException, InterruptedException {
        return stage.play(tape.save(folder), settings);
    }
}
