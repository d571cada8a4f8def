package io.sacn4j.cli.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sacn4j.IpVersions;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.cli.Shell;
import io.sacn4j.monitor.Monitor;
import io.sacn4j.monitor.MonitorSettings;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MonitorCommandTest {
    private final Shell shell = new Shell();

    @Test
    void playsACaptureAndThenServesItsLastLevelsJustAsListenPrintsThem(@TempDir Path folder) throws Exception {
        Path show = folder.resolve("show.pcapng");
        Sacn sender = shell.network.open(
                SacnSettings.builder().ipVersions(IpVersions.IPV6).build());
        sender.source("Bühne").universe(3).setLevels(7, 0, 255);
        shell.run("record", show, "-u", "3", "--ip", "6", "--duration", "200ms");
        List<JsonNode> printed = shell.run("listen", "--json", "--from", show).events("levels");

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CompletableFuture<Shell.Result> running = new CompletableFuture<>();
        new Thread(() -> running.complete(shell.runInto(out, "monitor", "--from", show, "--http", "0"))).start();
        ObjectNode served = null;
        while (served == null && !running.isDone()) {
            Thread.sleep(20);
            String line = out.toString(UTF_8);
            served = line.endsWith("\n")
                    ? get(line.substring("Monitor: ".length()).strip() + "api/universes/3")
                    : null;
        }
        shell.interrupt();

        assertThat(running.get().status()).isZero();
        assertThat(running.get().err()).contains("The capture ended");
        assertThat(out.toString(UTF_8)).startsWith("Monitor: http://127.0.0.1:");
        assertThat(served.<JsonNode>without("t")).isEqualTo(((ObjectNode) printed.get(0)).without("t"));
    }

    @ParameterizedTest
    @CsvSource({
        "--to 127.0.0.1, add --allow-transmit",
        "--allow-transmit --from show.pcap, cannot send",
        "--allow-transmit --unicast, --to HOST",
        "--history 10, not a time",
        "'--history 5m,6m', one of each",
        "--history 100kB, 1 MB or more",
        "--history 2GB, limit of 1g",
        "--history 1m --from show.pcap, all of a capture is kept",
        "--token short, 16 to 128",
        "--allow-host foh.local:80, bare name",
        "--http 127.0.0.1:99999, up to 65535"
    })
    void refusesOptionsThatCannotWork(String options, String advice) {
        Shell.Result result = shell.line("monitor --duration 0 " + options);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(advice);
    }

    @Test
    void saysWhatToDoAboutAPortInUse() throws IOException {
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Shell.Result result = shell.line("monitor --duration 0 --http 127.0.0.1:" + other.getLocalPort());
            assertThat(result.status()).isOne();
            assertThat(result.err()).contains(":" + other.getLocalPort(), "--http");
        }
    }

    @Test
    void movesToAFreePortForTheDemoWhenNoneWasAskedFor() throws IOException {
        HttpOptions http = CommandLine.populateCommand(new HttpOptions());
        Sacn sacn = shell.host.open();
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            MonitorSettings.Builder taken = http.settings().address((InetSocketAddress) other.getLocalSocketAddress());
            try (Monitor monitor = http.openAnywhere(sacn, sacn.receiver(1), taken)) {
                assertThat(monitor.urls().get(0).getPort()).isNotEqualTo(other.getLocalPort());
            }
        }
    }

    /** Gives null for a 404. */
    private static ObjectNode get(String url) throws IOException {
        try (InputStream in =
                URI.create(url).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            return (ObjectNode) new ObjectMapper().readTree(in);
        } catch (FileNotFoundException notYet) {
            return null;
        }
    }
}
