package io.sacn4j.cli.discover;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.artnet.packet.ArtNetWriter;
import io.sacn4j.artnet.packet.PollReply;
import io.sacn4j.cli.Shell;
import io.sacn4j.tools.capture.PcapngWriter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
}
