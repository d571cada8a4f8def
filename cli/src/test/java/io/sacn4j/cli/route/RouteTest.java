package io.sacn4j.cli.route;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.cli.Shell;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Terminals;
import io.sacn4j.cli.grid.Screen;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.tools.route.Router;
import io.sacn4j.tools.route.RouterSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jline.utils.AttributedString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteTest {
    private final Shell shell = new Shell();
    private final Source desk = shell.network.open().source("Desk\033[2J");
    private final List<SentDatagram> sent = new ArrayList<>();

    @BeforeEach
    void startTheDesk() {
        desk.universe(1).setLevels(255, 7);
        shell.network.tap(datagram -> {
            if (!datagram.packet().cid().equals(desk.cid()) && datagram.packet().kind() == Packet.Kind.DATA) {
                sent.add(datagram);
            }
        });
    }

    @Test
    void itRoutesReportsAndTerminatesItsOutput() {
        Shell.Result result = shell.line("route --map 1-2=101 --name Hub --priority 90 --json --duration 3s");
        assertThat(result.status()).isZero();
        assertThat(result.err())
                .isEqualToIgnoringNewLines(
                        "Routing 1-2=101-102: sACN in on eth0 (IPv4); sACN out by multicast on eth0 (IPv4).");
        assertThat(result.json())
                .extracting(line -> line.get("event").asText())
                .containsExactly("ready", "source", "summary");
        JsonNode route = result.events("summary").get(0).get("routes").get(0);
        assertThat(route).hasToString("{\"map\":\"1-2=101-102\",\"received\":7,\"changes\":1}");
        assertThat(sent)
                .extracting(SentDatagram::packet)
                .allMatch(packet -> packet.universe() == 101
                        && packet.priority() == 90
                        && packet.sourceName().equals("Hub"))
                .extracting(Packet::isTerminated)
                .endsWith(false, true, true, true);
    }

    @Test
    void theInputAndTheOutputHaveTheirOwnInterfaces() {
        shell.host.addInterface(1);
        Shell.Result result = shell.line("route --map 1=1 --interface eth0 --out-interface eth1 --duration 2s");
        assertThat(result.out()).contains("universe 1: found").doesNotContain("\033");
        assertThat(sent).extracting(SentDatagram::interfaceName).containsOnly("eth1");
        sent.clear();
        assertThat(shell.line("route --map 1=1 --interface eth1 --duration 2s").err())
                .contains("No input arrived", "UDP port 5568");
        assertThat(sent).isEmpty();
    }

    @Test
    void artNetThatIsRejectedNamesItsSenderAndNotTheFirewall() {
        Shell untapped = new Shell();
        VirtualHost old = untapped.network.addHost();
        byte[] versionZero = HexFormat.of().parseHex("4172742d4e657400005000000000000000020909");
        old.open()
                .source("Old")
                .onFrame((frame, nanos) -> old.send(
                        versionZero, new InetSocketAddress(untapped.host.eth0().ipv4(), 6454)));
        assertThat(untapped.line("route --map artnet:0=9 --duration 3s").err())
                .containsOnlyOnce(old.eth0().ipv4().getHostAddress() + " sends ArtDmx for port address 0")
                .doesNotContain("No input arrived", "UDP port 6454");
    }

    @Test
    void multicastInputCanGoOutByUnicast() {
        VirtualHost node = shell.network.addHost();
        shell.line("route --map 1=1 --duration 2s --to "
                + node.address().getAddress().getHostAddress());
        assertThat(sent).extracting(SentDatagram::destination).containsOnly(node.address());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --duration 1s                             | --map FROM=TO
            --map 1-4=63998                           | 63999
            --map 1=artnet:0 --map artnet:0=1         | loop
            --map 1=2 --priority 201                  | 200
            --map 1=2 --on-loss dim                   | end, hold, blackout
            --map 1=2 --rate 0                        | 1 to 1000
            --map 1=artnet:0 --artnet-to fd00::1      | IPv4
            --map 1=artnet:0 --artnet-oem 12345       | four hex digits
            """)
    void aMistakeIsRefusedBeforeAnythingIsSent(String arguments, String message) {
        Shell.Result result = shell.line("route " + arguments);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
        assertThat(sent).isEmpty();
    }

    @Test
    void aBadFileIsNamedWithItsLineAndLeavesNoCidFile(@TempDir Path folder) throws IOException {
        Path maps = Files.writeString(folder.resolve("maps.txt"), "1=2\n1/1-24=2/500\n");
        Shell.Result result = shell.run("route", "--map-file", maps, "--cid-file", folder.resolve("cid"));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("maps.txt: line 2", "1/1-24=2/500", "512");
        assertThat(folder.resolve("cid")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1=101 2=102", "1=101,2=102", "1 = 101 2= 102", "--map 1=101 2=102"})
    void mapsNeedNoOption(String maps) {
        Shell.Result result = shell.line("route --json --duration 2s " + maps);
        assertThat(result.events("summary").get(0).findValuesAsText("map")).containsExactly("1=101", "2=102");
        assertThat(sent).isNotEmpty();
    }

    @Test
    void steadyAndPaddedOutputHasEverySlotInEveryFrame() {
        shell.line("route 1=101 --steady --pad --rate 20 --duration 4500ms");
        assertThat(sent.stream()
                        .map(SentDatagram::packet)
                        .filter(packet -> packet.startCode() == 0 && !packet.isTerminated()))
                .hasSizeBetween(60, 62)
                .allMatch(packet -> packet.slotCount() == 512 && packet.slot(2) == 7);
    }

    @Test
    void aSavedFileIsLoadedAndABadOrHalfWrittenOneIsNot(@TempDir Path folder) throws IOException {
        Path maps = Files.writeString(folder.resolve("maps.txt"), "1=101\n1=102\n");
        Sacn editor = shell.network.open();
        Map.of(2000, "1=10", 2200, "1=101\n1=202\n\n", 4000, "1=101\n1=what\n")
                .forEach((millis, text) -> editor.timer(() -> {
                            try {
                                Files.writeString(maps, text);
                            } catch (IOException e) {
                                throw new UncheckedIOException(e);
                            }
                        })
                        .runWithin(millis * 1_000_000L));
        Shell.Result result = shell.run("route", "--map-file", maps, "--json", "--duration", "6s");
        assertThat(result.status()).isZero();
        assertThat(result.events("reloaded")).hasSize(1);
        assertThat(result.err()).containsOnlyOnce("the old maps stay: " + maps + ": line 2: \"1=what\"");
        assertThat(result.events("summary").get(0).findValuesAsText("map")).containsExactly("1=101", "1=202");
        assertThat(sent.stream()
                        .map(SentDatagram::packet)
                        .filter(Packet::isTerminated)
                        .map(Packet::universe))
                .startsWith(102, 102, 102)
                .hasSize(9)
                .doesNotContain(10);
    }

    @Test
    void eachDeviceWhoseSacnIsNotRoutedIsNamedOnce() {
        VirtualHost stray = shell.network.addHost();
        Source panel = stray.open()
                .source(SourceSettings.builder("Panel")
                        .universeDefaults(UniverseSettings.builder()
                                .destinations(shell.host.address())
                                .unicastOnly(true)
                                .build())
                        .build());
        IntStream.of(2, 5, 6, 7).forEach(universe -> panel.universe(universe).setLevels(1));
        panel.universe(2).setPreview(true);
        String host = stray.address().getAddress().getHostAddress();
        assertThat(shell.line("route 1-2=1 1=9@"
                                + shell.host.address().getAddress().getHostAddress() + " --duration 5s")
                        .err()
                        .lines()
                        .skip(1))
                .containsExactlyInAnyOrder(
                        "sacn: warning: \"Panel\" at " + host + " sends universes 5-7, which no map names",
                        "sacn: warning: \"Panel\" at " + host
                                + " sends preview data on universe 2, which is not routed");
    }

    @Test
    void theTableNamesTheDeskThatWins() {
        Source main = shell.network.open().source("Main");
        main.universe(2).setPriority(150);
        main.universe(2).setLevels(1, 1);
        assertThat(table("1=9, 2=9", 24))
                .anyMatch(line -> line.matches("1=9 outranked .* \"Main\" 10.0.0.3 wins over \"Desk.*"))
                .anyMatch(line -> line.matches("2=9 live .* \"Main\" 10.0.0.3"));
    }

    @Test
    void theTableShowsRatesAndFeedersAndFitsTheScreen() {
        desk.onFrame((frame, nanos) -> desk.universe(1).setLevels((int) frame % 256));
        assertThat(table("5=6, 1-2=101", 24))
                .containsSubsequence("ROUTE STATE IN/S CHANGES/S FED BY", "5=6 no input - -")
                .anyMatch(line -> line.matches("1-2=101-102 1 of 2 live 44 44 \"Desk.*\" 10.0.0.2"))
                .noneMatch(line -> line.contains("\033"));
        assertThat(table("5=6, 6=7, 7=8, 1=9", 5))
                .hasSize(5)
                .endsWith("and 3 more")
                .anyMatch(line -> line.startsWith("1=9 live"));
    }

    @Test
    void anEventFromBeforeTheReadyLineIsAtTimeZero() {
        List<Long> times = new ArrayList<>();
        try (Sacn sacn = shell.host.open()) {
            RouteWatcher watcher = new RouteWatcher(sacn.clock(), true);
            shell.network.advance(Duration.ofSeconds(1));
            watcher.watch(sacn.receiver(1), warning -> {});
            shell.network.advance(Duration.ofSeconds(2));
            watcher.startClock();
            watcher.printTo((event, nanos) -> times.add(nanos));
        }
        assertThat(times).containsExactly(0L);
    }

    private List<String> table(String maps, int rows) {
        List<String> shown = new ArrayList<>();
        Screen screen = new Screen() {
            @Override
            public int columns() {
                return 80;
            }

            @Override
            public int rows() {
                return rows;
            }

            @Override
            public String typed() {
                // F2 and Shift-F2, whose sequences end in Q, and then q.
                return shown.isEmpty() ? "\033OQ\033[1;2Q" : "q";
            }

            @Override
            public void show(List<AttributedString> lines) {
                shown.clear();
                lines.forEach(line -> shown.add(line.toString().replaceAll(" +", " ")));
            }

            @Override
            public void close() {}
        };
        OutputStream nowhere = OutputStream.nullOutputStream();
        Context context = new Context(InputStream.nullInputStream(), nowhere, nowhere, Terminals.NONE, shell.engines);
        try (Sacn sacn = shell.host.open()) {
            Router router = Router.open(sacn, RouterSettings.builder(maps).build());
            RouteWatcher watcher = new RouteWatcher(sacn.clock(), true);
            watcher.watch(router.receiver().orElseThrow(), warning -> {});
            LiveRouteTable table = new LiveRouteTable(context, screen, router, watcher);
            for (int turn = 0; turn < 2; turn++) {
                assertThat(context.stop().isRequested()).isFalse();
                shell.network.advance(Duration.ofSeconds(2));
                table.refresh();
            }
        }
        assertThat(context.stop().isRequested()).isTrue();
        return shown;
    }
}
