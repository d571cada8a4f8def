package io.sacn4j.tools.capture;

import static io.sacn4j.tools.capture.Captures.each;
import static io.sacn4j.tools.capture.Captures.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.tools.capture.write.PcapngEncoder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
    private static final InetSocketAddress DESK = new InetSocketAddress("10.0.0.1", 50_000);
    private static final InetSocketAddress GROUP = new InetSocketAddress("239.255.0.1", 5568);

    private static Recorder record(MockDisk disk) throws IOException {
        return Recorder.to(disk, PcapngEncoder.MIN_BUFFER_BYTES, Duration.ofMinutes(1));
    }

    private static int write(Recorder recorder, int packets) {
        int accepted = 0;
        for (int i = 0; i < packets; i++) {
            accepted += recorder.write(i, DESK, GROUP, "eth0", new byte[638], 0, 638) ? 1 : 0;
        }
        return accepted;
    }

    @Test
    void packetsAndDropsReachTheDiskWithoutAClose() throws Exception {
        MockDisk disk = new MockDisk(1 << 20);
        try (Recorder recorder = record(disk)) {
            recorder.addUpstreamDrops(4);
            write(recorder, 3);
            while (recorder.pendingPackets() > 0) {
                Thread.sleep(5);
            }
            CaptureReader reader = open(disk.bytes());
            assertThat(each(reader, CaptureReader::epochNanos)).containsExactly(0L, 1L, 2L);
            assertThat(reader.droppedPackets()).isEqualTo(4);
        }
        assertThat(disk.isOpen()).isFalse();
    }

    @Test
    void aStalledDiskDropsAndCountsInsteadOfBlocking() throws IOException {
        MockDisk disk = new MockDisk(1 << 20);
        Recorder recorder = record(disk);
        disk.stall();
        int accepted = write(recorder, 1000);
        assertThat(accepted).isBetween(100, 400);
        assertThat(recorder.droppedPackets()).isEqualTo(1000 - accepted);
        assertThat(recorder.pendingPackets()).isEqualTo(accepted);
        disk.resume();
        recorder.close();
        CaptureReader reader = open(disk.bytes());
        assertThat(each(reader, CaptureReader::epochNanos)).hasSize(accepted).isSorted();
        assertThat(reader.droppedPackets()).isEqualTo(1000 - accepted);
        assertThat(recorder.writtenBytes()).isEqualTo(disk.size());
    }

    @Test
    void aFullDiskIsReportedAndLeavesWholeBlocks() throws Exception {
        MockDisk disk = new MockDisk(4000);
        Recorder recorder = record(disk);
        write(recorder, 20);
        while (recorder.failure().isEmpty()) {
            Thread.sleep(5);
        }
        assertThat(write(recorder, 1)).isZero();
        assertThat(recorder.writtenPackets()).isEqualTo(5);
        assertThat(recorder.droppedPackets()).isEqualTo(16);
        assertThatIOException().isThrownBy(recorder::close).withMessageContaining("after 5 packets: No space left");
        CaptureReader reader = open(disk.bytes());
        assertThat(each(reader, CaptureReader::payloadLength)).hasSize(5);
        assertThat(reader.isCutOff()).isFalse();
    }

    @Test
    void aDiskThatIsAlreadyFullFailsAtTheStart() {
        MockDisk disk = new MockDisk(0);
        assertThatIOException().isThrownBy(() -> record(disk)).withMessageContaining("No space");
        assertThat(disk.isOpen()).isFalse();
    }

    @Test
    void closingGivesUpOnADiskThatHangs() throws Exception {
        MockDisk disk = new MockDisk(1 << 20);
        Recorder recorder = Recorder.to(disk, PcapngEncoder.MIN_BUFFER_BYTES, Duration.ofMillis(20));
        disk.stall();
        write(recorder, 1);
        assertThatIOException().isThrownBy(recorder::close).withMessageContaining("took nothing");
        disk.resume();
        disk.closed.await();
    }

    @Test
    void anInterruptedCloseStillWritesEverything() throws IOException {
        Recorder recorder = record(new MockDisk(1 << 20));
        write(recorder, 3);
        Thread.currentThread().interrupt();
        recorder.close();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(recorder.writtenPackets()).isEqualTo(3);
        assertThat(write(recorder, 1)).isZero();
    }

    @Test
    void aFileIsOverwrittenOnlyWhenAsked(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("show.pcapng"), "precious".repeat(100));
        assertThatThrownBy(() -> Recorder.open(RecordingTarget.create(file)))
                .isInstanceOf(FileAlreadyExistsException.class);
        assertThat(file).hasSize(800);
        Recorder.open(RecordingTarget.replace(file)).close();
        assertThat(Captures.texts(Files.readAllBytes(file))).isEmpty();
    }
}
