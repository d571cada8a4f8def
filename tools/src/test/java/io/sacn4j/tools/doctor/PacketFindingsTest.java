package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.MulticastGroups;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.tools.doctor.Rig.Desk;
import io.sacn4j.tools.report.CaptureContents;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacketFindingsTest {
    private final Rig rig = new Rig();
    private final Desk desk = rig.desk("Desk");

    @ParameterizedTest
    @CsvSource({
        "10.0.0.1,239.255.0.2,wrong-group",
        "10.0.0.1,239.1.0.1,wrong-group",
        "fd00::1,ff18::8300:2,wrong-group",
        "fd00::1,ff18::8300:1,''",
        "10.0.0.1,10.0.0.9,''",
        "10.0.0.1,255.255.255.255,''",
        "10.0.0.1,240.255.0.1,wrong-group",
        "10.0.0.1,255.255.0.1,wrong-group",
        "10.0.0.1,0.0.0.1,wrong-group",
        "fd00::1,::,''",
        "10.0.0.1,0.0.0.0,''",
        "240.0.0.1,240.0.0.2,''"
    })
    void aDestinationIsWrongIfItIsAnotherGroupOrReserved(String from, String to, String codes) {
        desk.with(d -> d.from = Rig.address(from))
                .with(d -> d.to = Rig.address(to))
                .run();
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @Test
    void theWildcardIsWrongWhereAnotherProgramCapturedIt() {
        desk.with(d -> d.to = Rig.address("0.0.0.0")).run();
        rig.editFile = file -> {
            // The link type, in the block after the section header, becomes one that no recording has.
            ByteBuffer blocks = ByteBuffer.wrap(file);
            blocks.putShort(blocks.getInt(4) + 8, (short) 228);
            return file;
        };
        assertThat(rig.codes()).isEqualTo("wrong-group");
    }

    @Test
    void onePacketAstrayIsFoundAndIsNotLost() {
        desk.stream(0, 5000).with(d -> d.to = MulticastGroups.ipv4(7)).send(5100);
        desk.with(d -> d.to = null).stream(5200, 10_000);
        assertThat(rig.only().message()).contains("to 239.255.0.7 instead of 239.255.0.1");
    }

    @Test
    void syncAndDiscoveryHaveTheirOwnGroups() {
        desk.with(d -> d.sync = 900)
                .with(d -> d.to = MulticastGroups.ipv4(1))
                .run()
                .syncs(900, 5, 10_000)
                .announce(50);
        assertThat(rig.examine().findings())
                .extracting(Finding::message)
                .satisfiesExactly(
                        sync -> assertThat(sync).contains("\"Desk\"", "instead of 239.255.3.132"),
                        discovery -> assertThat(discovery).contains("instead of 239.255.250.214"));
    }

    @ParameterizedTest
    @CsvSource({"5568,malformed", "5569,''"})
    void junkCountsOnlyOnThePort(int port, String codes) {
        desk.run();
        rig.raw(500, "10.0.0.1", port, new byte[60]);
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @Test
    void aMalformedPacketIsPutDownToTheSourceAtItsAddress() {
        desk.run().with(d -> d.edit = packet -> Arrays.copyOf(packet, 127)).send(500);
        assertThat(rig.only().message()).contains("\"Desk\" (10.0.0.1)", "universe 1", "more slots");
    }

    @Test
    void paddingIsInformation() {
        desk.with(d -> d.edit = packet -> Arrays.copyOf(packet, 200)).run();
        assertThat(rig.codes()).isEqualTo("trailing-bytes");
        assertThat(rig.only().severity()).isEqualTo(Severity.INFO);
    }

    @Test
    void aWrongLayerLengthIsAMismatch() {
        desk.edit = packet -> {
            packet[Layout.DMP_LAYER + 1]--;
            return packet;
        };
        desk.run();
        assertThat(rig.codes()).isEqualTo("length-mismatch");
    }

    @Test
    void theDraftIsNotedAndNeedNotAnnounce() {
        rig.end = 30_000;
        desk.edit = packet -> {
            byte[] draft = Arrays.copyOf(packet, Layout.DRAFT_SLOTS);
            BigEndian.put32(draft, Layout.ROOT_VECTOR, Layout.ROOT_DRAFT);
            draft[Layout.DRAFT_SEQUENCE] = packet[Layout.SEQUENCE];
            BigEndian.put16(draft, Layout.DRAFT_UNIVERSE, 1);
            System.arraycopy(packet, Layout.DMP_LAYER, draft, Layout.DRAFT_DMP_LAYER, Layout.DMP_COUNT);
            for (int layer : new int[] {Layout.ROOT_LAYER, Layout.FRAMING_LAYER, Layout.DRAFT_DMP_LAYER}) {
                BigEndian.put16(draft, layer, 0x7000 | (draft.length - layer));
            }
            return draft;
        };
        desk.run();
        assertThat(rig.codes()).isEqualTo("draft-protocol");
    }

    @ParameterizedTest
    @CsvSource({
        "12000,239.255.0.1,false,no-discovery",
        "10500,239.255.0.1,false,''",
        "12000,239.255.0.1,true,''",
        "12000,10.0.0.9,false,''"
    })
    void aMulticastSourceHasTenSecondsToAnnounce(int end, String to, boolean announces, String codes) {
        rig.end = end;
        if (announces) {
            desk.announce(9000);
        }
        desk.with(d -> d.to = Rig.address(to)).run();
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @ParameterizedTest
    @CsvSource({"1,''", "1-2,silent-universe", "2,no-traffic", "3,priority-range"})
    void onlyTheChosenUniversesAreReportedOn(String chosen, String codes) {
        rig.settings =
                DoctorSettings.builder().universes(UniverseSet.parse(chosen)).build();
        desk.run();
        rig.desk("Loud").with(d -> d.universe = 3).with(d -> d.priority = 255).run();
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @Test
    void artNetInACaptureIsNotedWithOrWithoutSacn() throws IOException {
        String identifier = "4172742d4e657400";
        rig.raw(50, "2.0.0.9", 6454, HexFormat.of().parseHex(identifier + "0020000e0000"));
        assertThat(rig.codes()).isEqualTo("no-traffic other-protocol");
        for (int port : new int[] {0, 1, 2, 7}) {
            rig.raw(
                    100 + port,
                    "2.0.0.9",
                    6454,
                    HexFormat.of().parseHex(identifier + "0050000e00000" + port + "000002ffff"));
        }
        desk.run();
        assertThat(rig.examine().findings()).singleElement().satisfies(note -> {
            assertThat(note.code()).isEqualTo(FindingCode.OTHER_PROTOCOL);
            assertThat(note.advice()).contains("no other source sends").doesNotContain("--map");
            assertThat(note.message()).contains("2.0.0.9 sent 4 packets of Art-Net levels, on port addresses 0-2,7.");
        });
    }

    @Test
    void aCaptureWithoutSacnSaysWhatItHolds() throws IOException {
        rig.raw(100, "10.0.0.1", 6454, new byte[20]);
        rig.raw(200, "10.0.0.1", 6000, PacketWriter.sync(desk.cid, 1, 0));
        assertThat(rig.codes()).isEqualTo("no-traffic");
        assertThat(CaptureContents.describe(rig.capture())).contains("6454 (Art-Net)", "6000 (sACN, on another port");
    }

    @ParameterizedTest
    @CsvSource({"0,packet-loss", "1,packet-loss capture-incomplete", "2,capture-incomplete"})
    void theCapturesOwnDropsAreNotBlamedOnTheNetwork(long dropped, String codes) {
        desk.with(d -> d.loses = n -> n == 20 || n == 30).run();
        // The drop count is the last option of the file's last block.
        rig.editFile =
                file -> ByteBuffer.wrap(file).putLong(file.length - 16, dropped).array();
        assertThat(rig.codes()).isEqualTo(codes);
    }

    @Test
    void framesCutByTheSnapLengthAreNeitherMalformedNorLost() {
        desk.stream(0, 2000).with(d -> d.slots = new byte[512]).stream(2100, 6000);
        desk.with(d -> d.slots = new byte[3]).stream(6100, 10_000);
        rig.editFile = file -> {
            ByteBuffer blocks = ByteBuffer.wrap(file);
            for (int at = 0; at < file.length; at += blocks.getInt(at + 4)) {
                boolean packetBlock = blocks.getInt(at) == 6;
                if (packetBlock && blocks.getInt(at + 20) > 256) {
                    blocks.putInt(at + 20, 256);
                }
            }
            return file;
        };
        assertThat(rig.codes()).isEqualTo("capture-cut-short capture-incomplete");
    }

    @Test
    void aNameCannotPutEscapeCodesInAMessage() {
        desk.with(d -> d.name = "\033[2J\nEvil").with(d -> d.priority = 255).run();
        assertThat(rig.only().message()).contains("\\x1b[2J\\x0aEvil");
        assertThat(rig.only().sourceName()).contains(desk.name);
    }

    @Test
    void aFloodStaysWithinTheLimitsAndHidesNoRealFault() {
        rig.settings =
                DoctorSettings.builder().maxStreams(50).maxFindingsPerKind(3).build();
        desk.with(d -> d.loses = n -> n == 20).stream(0, 6000);
        Desk flood = rig.desk("Flood");
        for (int millis = 1; millis < 10_000; millis += 2) {
            flood.cid = new UUID(7, millis);
            flood.name = "Flood " + millis;
            flood.send(millis);
            rig.raw(millis, "10.1." + millis / 256 + "." + millis % 256, E131.PORT, new byte[9]);
        }
        Doctor doctor = rig.examine();
        assertThat(doctor.streams()).hasSizeLessThanOrEqualTo(50);
        assertThat(doctor.findings())
                .filteredOn(finding -> finding.sourceName().equals(Optional.of("Desk")))
                .extracting(Finding::code)
                .containsExactly(FindingCode.SOURCE_TIMEOUT, FindingCode.PACKET_LOSS);
        assertThat(doctor.findings())
                .filteredOn(finding -> finding.code() == FindingCode.MALFORMED)
                .extracting(Finding::count)
                .containsExactly(4997L, 1L, 1L, 1L);
        assertThat(doctor.findings()).hasSize(11).extracting(Finding::code).contains(FindingCode.LIMIT_REACHED);
    }

    @Test
    void exactlyAsManyStreamsAsTheLimitAreAllFollowed() {
        rig.settings = DoctorSettings.builder().maxStreams(1).build();
        desk.run();
        assertThat(rig.codes()).isEmpty();
    }
}
