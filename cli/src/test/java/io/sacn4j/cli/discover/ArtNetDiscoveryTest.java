package io.sacn4j.cli.discover;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.artnet.packet.ArtNetWriter;
import io.sacn4j.artnet.packet.PollReply;
import io.sacn4j.cli.Cli;
import io.sacn4j.cli.Shell;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Terminals;
import io.sacn4j.tools.capture.PcapngWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Polling itself broadcasts, so the lab tests it. */
class ArtNetDiscoveryTest {
    private final Shell shell = new Shell();

    @Test
    void theRepliesOfEachNodeMakeOneRow(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("nodes.pcapng");
        InetSocketAddress node = new InetSocketAddress("2.0.0.9", 6454);
        ArtNetWriter packet = new ArtNetWriter();
        try (PcapngWriter writer = new PcapngWriter(Files.newOutputStream(file))) {
            for (List<Integer> ports : List.of(List.of(0, 1, 2, 3), List.of(4, 9))) {
                int length = packet.reply(new PollReply("Truss\033[2J", "Front truss", 7, ports, List.of()), node, 1);
                writer.write(0, node, new InetSocketAddress("2.0.0.1", 6454), "eth0", packet.bytes, 0, length);
            }
        }
        Shell.Result table = shell.run("discover", "--artnet", "--from", file);
        assertThat(table.lines()).hasSize(2).last().asString().matches("Truss\\S+ +2.0.0.9 +0-4,9 +none +Front truss");
        assertThat(table.out()).doesNotContain("\033");
        assertThat(shell.run("discover", "--artnet", "--json", "--from", file).events("node"))
                .singleElement()
                .satisfies(line -> assertThat(line.get("receives")).hasToString("[0,1,2,3,4,9]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--artnet --scan 1-5", "--artnet -u 1", "--artnet --unicast", "--artnet-to 2.0.0.9"})
    void optionsOfTheOtherProtocolAreRefused(String arguments) {
        Shell.Result result = shell.line("discover " + arguments);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("--artnet");
    }

    @ParameterizedTest
    @CsvSource({"--interface, eth0", "--receive-buffer, 1m"})
    void optionsOfALiveNetworkAreRefusedWithACapture(String option, String value) {
        Shell.Result result = shell.run("discover", "--artnet", "--from", "-", option, value);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(option, "leave it out with --from");
    }

    @Test
    void stoppingInsideACaptureIsNoFailureAndListsTheNodesSoFar() throws IOException {
        ByteArrayOutputStream capture = new ByteArrayOutputStream();
        InetSocketAddress node = new InetSocketAddress("2.0.0.9", 6454);
        ArtNetWriter packet = new ArtNetWriter();
        try (PcapngWriter writer = new PcapngWriter(capture)) {
            int length = packet.reply(new PollReply("Truss", "Front truss", 7, List.of(0), List.of()), node, 1);
            for (int i = 0; i < 20_000; i++) {
                writer.write(i, node, node, "eth0", packet.bytes, 0, length);
            }
        }
        AtomicReference<Context> context = new AtomicReference<>();
        InputStream stdin = new ByteArrayInputStream(capture.toByteArray()) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                if (pos > count / 2) {
                    context.get().stop().request();
                }
                return super.read(bytes, offset, length);
            }
        };
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        context.set(new Context(stdin, printed, printed, Terminals.NONE, shell.engines));
        assertThat(Cli.run(context.get(), "discover", "--artnet", "--from", "-"))
                .isZero();
        assertThat(printed.toString(StandardCharsets.UTF_8)).contains("into the capture", "Front truss");
    }
}
