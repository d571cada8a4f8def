package io.sacn4j.cli.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.cli.Shell;
import io.sacn4j.cli.TestCapture;
import io.sacn4j.monitor.Monitor;
import io.sacn4j.monitor.MonitorSettings;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.tools.capture.RecordingTarget;
import io.sacn4j.tools.replay.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Healthy traffic stays healthy through each thing that writes a capture and each command that reads one. */
@Timeout(120)
class WritersAndReadersTest {
    private static final int FRAMES = 20;

    private final Shell shell = new Shell();

    @TempDir
    Path folder;

    static Stream<Backend> backends() {
        return Stream.of(Backend.preferred(), Backend.NIO).distinct();
    }

    @ParameterizedTest
    @MethodSource("backends")
    void whatRealSocketsHeard(Backend backend) throws Exception {
        Path recorded = folder.resolve("recorded.pcapng");
        Path exported = folder.resolve("exported.pcapng");
        ReceiverSettings universe = ReceiverSettings.builder(UniverseSet.of(1)).build();
        // Only a socket that is bound to every address can fail to know where a packet was sent.
        SacnSettings settings = SacnSettings.builder()
                .backend(backend)
                .unicastOnly(true)
                .bind(new InetSocketAddress(0))
                .build();
        MonitorSettings served = MonitorSettings.builder()
                .address(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .build();
        int port;
        try (Sacn sacn = Sacn.open(settings);
                Receiver receiver = sacn.receiver(universe);
                Monitor monitor = Monitor.open(sacn, receiver, served);
                Recording recording = Recording.open(sacn, universe, RecordingTarget.create(recorded))) {
            port = sacn.localAddress().orElseThrow().getPort();
            Semaphore heard = new Semaphore(0);
            sacn.onDatagram(datagram -> heard.release());
            send(port);
            heard.acquire(FRAMES);
            // The history stores packets on a thread of its own.
            do {
                Files.write(exported, get(monitor.urls().get(0).resolve("api/history.pcapng")));
            } while (shell.run("decode", "--json", "--from", exported).lines().size() < FRAMES);
        }

        String destination = backend == Backend.NIO ? "" : "127.0.0.1";
        assertHealthyAndSoIsItsCopy(recorded, port, destination);
        assertHealthyAndSoIsItsCopy(exported, 5568, destination);
    }

    /** Every version has written the wildcard for a destination that it did not know. */
    @Test
    void anEarlierRecordingOfEitherVersionOfIp() throws Exception {
        for (List<String> addresses : List.of(List.of("10.0.0.5", "0.0.0.0"), List.of("fd00::5", "::"))) {
            TestCapture capture = new TestCapture();
            capture.sender = new InetSocketAddress(addresses.get(0), 50_000);
            for (int frame = 0; frame < FRAMES; frame++) {
                capture.levels(25 * frame, addresses.get(1), frame, frame);
            }
            Path file = capture.save(folder);

            assertHealthyAndSoIsItsCopy(file, 5568, "");
            assertThat(shell.run("listen", "--from", file, "--unicast", "--bind", "10.0.0.9")
                            .err())
                    .contains("20 datagrams were skipped because the recording does not say to which host");
        }
    }

    private void assertHealthyAndSoIsItsCopy(Path file, int port, String destination) throws Exception {
        Path copy = folder.resolve("copy.pcapng");
        assertThat(shell.run("record", copy, "--force", "--from", file, "--bind", ":" + port)
                        .status())
                .isZero();
        for (Path capture : List.of(file, copy)) {
            Shell.Result doctor = read("doctor --json", capture, port);
            assertThat(doctor.status()).as(doctor.out()).isZero();
            assertThat(read("doctor --report -", capture, port).out()).doesNotContain("wrong-group");
            assertThat(read("decode --json", capture, port).json())
                    .hasSize(FRAMES)
                    .allMatch(line -> line.path("destination").asText().equals(destination));
            assertThat(read("listen", capture, port).out()).contains("1@19 from");
            assertThat(read("snapshot", capture, port).lines()).endsWith("1,1,19");
            assertThat(read("discover --scan", capture, port).out()).contains("Desk");
            assertThat(shell.run("play", capture, "--captured-port", port).err())
                    .contains("Played 20 packets")
                    .doesNotContain("warning");
            assertThat(reportOfTheMonitor(capture, port)).contains("Desk").doesNotContain("wrong-group");
        }
    }

    private Shell.Result read(String command, Path capture, int port) {
        return shell.run(
                Stream.concat(Stream.of(command.split(" ")), Stream.of("--from", capture, "--bind", ":" + port))
                        .toArray());
    }

    private String reportOfTheMonitor(Path capture, int port) throws Exception {
        CompletableFuture<String> printed = new CompletableFuture<>();
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                printed.complete(toString(UTF_8));
            }
        };
        CompletableFuture<Shell.Result> running = new CompletableFuture<>();
        new Thread(() -> running.complete(
                        shell.runInto(out, "monitor", "--from", capture, "--bind", ":" + port, "--http", "0")))
                .start();
        URI address = URI.create(printed.get().substring("Monitor: ".length()).strip());
        try {
            return new String(get(address.resolve("api/report.html")), UTF_8);
        } finally {
            shell.interrupt();
            running.get();
        }
    }

    private static void send(int port) throws IOException {
        try (DatagramSocket desk = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (int frame = 0; frame < FRAMES; frame++) {
                byte[] packet = TestCapture.data(new UUID(1, 1), "Desk", 1, 0, frame);
                packet[Layout.SEQUENCE] = (byte) frame;
                desk.send(new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), port));
            }
        }
    }

    private static byte[] get(URI address) throws IOException {
        try (InputStream in = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            return in.readAllBytes();
        }
    }
}
