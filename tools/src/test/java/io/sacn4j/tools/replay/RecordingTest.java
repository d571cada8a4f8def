package io.sacn4j.tools.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.IpVersions;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.Source;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.RecordingTarget;
import io.sacn4j.tools.capture.Tape;
import io.sacn4j.tools.look.Look;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
    private static final ReceiverSettings TWO = ReceiverSettings.builder(1, 2).build();

    private final VirtualNetwork network = new VirtualNetwork();
    private final Tape tape = new Tape();

    @TempDir
    Path folder;

    @Test
    void recordPlayAndRecordAgainGiveTheSameLevelFramesAtTheSameTimes() throws Exception {
        Path first = folder.resolve("first");
        Path second = folder.resolve("second");
        try (Recording recording = Recording.open(network.open(), TWO, RecordingTarget.create(first))) {
            show();
        }
        try (Recording recording = Recording.open(network.open(), TWO, RecordingTarget.create(second))) {
            Player.load(first, PlayerSettings.builder().build()).play(network.open());
            network.advance(Duration.ofSeconds(1));
        }

        assertThat(frames(second)).hasSizeGreaterThan(300).isEqualTo(frames(first));
    }

    @Test
    void theFileHasRealAddressesInterfacesAndTimesAndOnlyTheChosenInterface() throws Exception {
        VirtualHost host = network.addHost();
        InetSocketAddress other = new InetSocketAddress(host.addInterface(1).ipv4(), E131.PORT);
        VirtualHost desk = network.addHost();
        desk.addInterface(1);
        Path file = folder.resolve("file");
        ReceiverSettings settings =
                ReceiverSettings.builder(1).interfaces("eth0").build();
        Recording recording = Recording.open(host.open(), settings, RecordingTarget.create(file));
        try (recording) {
            desk.send(tape.packet(1, 1, 0x17, 1), Tape.group(1));
            desk.send(tape.packet(1, 1, 0, 1), other);
            network.advance(Duration.ofMillis(40));
            desk.send(new byte[3], host.address());
            network.advance(Duration.ZERO);
        }

        assertThat(recording.status().packets()).isEqualTo(2);
        assertThat(recording.status().bytes()).isEqualTo(Files.size(file));
        assertThat(describe(file))
                .containsExactly(
                        "0 eth0 " + desk.eth0().ipv4() + " " + Tape.group(1) + " 127",
                        "40 eth0 " + desk.eth0().ipv4() + " " + host.address() + " 3");
    }

    @Test
    void aNetworkThatCannotBeOpenedLeavesEveryFileAsItWas() throws Exception {
        Path old = Files.writeString(folder.resolve("old"), "precious");
        Path fresh = folder.resolve("fresh");
        Sacn sacn = network.open();
        ReceiverSettings absent = ReceiverSettings.builder(1).interfaces("eth9").build();

        assertThatThrownBy(() -> Recording.open(sacn, absent, RecordingTarget.replace(old)))
                .isInstanceOf(SacnException.class);
        assertThatThrownBy(() -> Recording.open(sacn, absent, RecordingTarget.create(fresh)))
                .isInstanceOf(SacnException.class);
        assertThatThrownBy(() -> Recording.open(sacn, TWO, RecordingTarget.create(old)))
                .isInstanceOf(FileAlreadyExistsException.class);

        assertThat(old).hasContent("precious");
        assertThat(fresh).doesNotExist();
        assertThat(sacn.localAddress()).isEmpty();
    }

    @Test
    void anExtractKeepsWhatBearsOnTheChosenUniverses() throws Exception {
        tape.synced(0, 1, 1, 9, 1);
        tape.synced(1, 1, 2, 8, 1);
        tape.sync(2, 1, 9);
        tape.sync(3, 1, 8);
        tape.add(4, Tape.group(E131.DISCOVERY_UNIVERSE), PacketWriter.discovery(Tape.cid(1), "", new int[] {2})[0]);
        tape.add(5, Tape.group(1), new byte[1]);
        tape.add(6, Tape.group(2), new byte[1]);
        tape.add(7, Tape.group(1), tape.packet(1, 2, 0, 1));
        tape.otherTraffic(8);
        tape.levels(2000, 1, 1, 1);
        Path file = folder.resolve("extract");

        assertThat(extract(UniverseSet.of(1), file)).isEqualTo(5);

        assertThat(describe(file)).map(line -> line.split(" ", -1)[0]).containsExactly("0", "2", "4", "5", "7");
        assertThat(describe(file).get(0)).isEqualTo("0 eth7 /192.0.2.1 /239.255.0.1:5568 127");
    }

    @Test
    void anExtractOfNothingMakesNoFile() throws Exception {
        tape.levels(0, 1, 1, 1);

        assertThat(extract(UniverseSet.of(2), folder.resolve("extract"))).isZero();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aSnapshotHasTheMergedLevelsOfOwnedAddressesEvenAfterTheSourcesLeave() {
        Receiver receiver = network.open().receiver(1, 2);
        Sacn desks = network.open();
        desks.source("A").universe(1).setLevels(10, 0);
        desks.source("B").universe(1).setLevels(new byte[] {20, 9, 9, 40}, new byte[] {100, 0, 0, 100});
        network.advance(Duration.ofSeconds(1));
        assertThat(Look.of(receiver).universes()).isEmpty();
        network.advance(Duration.ofSeconds(1));
        Look expected = Look.builder().set(1, 1, 20).set(1, 2, 0).set(1, 4, 40).build();
        assertThat(Look.of(receiver)).isEqualTo(expected);

        desks.close();
        network.advance(Duration.ofSeconds(5));
        assertThat(Look.of(receiver)).isEqualTo(expected);
    }

    /** A synchronised chase, into which a second desk cuts with per-address priorities. */
    private void show() {
        Source desk = network.open().source("Desk");
        desk.universe(1).setSyncAddress(700);
        desk.universe(2).setSyncAddress(700);
        desk.onFrame((frame, nanos) -> {
            desk.universe(1).setLevels((int) frame % 256, 5);
            desk.universe(2).setLevels(255 - (int) frame % 256);
        });
        network.advance(Duration.ofSeconds(2));
        Source guest = network.open().source("Guest");
        guest.universe(1).setLevels(new byte[] {1, 99}, new byte[] {0, (byte) 150});
        network.advance(Duration.ofSeconds(2));
        guest.close();
        network.advance(Duration.ofSeconds(2));
        desk.close();
        network.advance(Duration.ofSeconds(1));
    }

    private static List<String> frames(Path file) throws IOException {
        List<String> frames = new ArrayList<>();
        try (CaptureEngine engine = CaptureEngine.open(file)) {
            engine.sacn()
                    .receiver(TWO)
                    .onLevels(frame -> frames.add(engine.sacn().clock().nanoTime() + " " + frame.universe()
                            + Arrays.toString(Arrays.copyOf(frame.levels(), 2))));
            engine.run();
        }
        return frames;
    }

    private long extract(UniverseSet universes, Path file) throws IOException {
        try (CaptureReader reader = tape.reader()) {
            return new Extraction(reader, E131.PORT, IpVersions.BOTH, universes)
                    .copyTo(RecordingTarget.create(file), Duration.ofSeconds(1));
        }
    }

    private static List<String> describe(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        try (CaptureReader reader = CaptureReader.open(file)) {
            while (reader.next()) {
                lines.add(reader.elapsedNanos() / 1_000_000 + " " + reader.interfaceName() + " "
                        + reader.source().getAddress() + " " + reader.destination() + " " + reader.payloadLength());
            }
        }
        return lines;
    }
}
