package io.sacn4j.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.text.SafeText;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesTest {
    @AutoClose
    private static Served served;

    @BeforeAll
    static void start() throws IOException {
        served = new Served(MonitorSettings.builder());
        served.monitored.send("<b>Bühne</b>", 100, 10, 20);
        served.monitored.send("Backup", 90, 1, 2, 3);
    }

    @Test
    void listsWhatIsHeard() throws IOException {
        JsonNode list = served.ask("GET /api/universes").json();
        assertThat(list).hasSize(1);
        assertThat(list.at("/0/universe").asInt()).isOne();
        assertThat(list.at("/0/state").asText()).isEqualTo("live");
        assertThat(list.at("/0/sources/0/name").asText()).isEqualTo("<b>Bühne</b>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"universes", "universes/1", "events"})
    void aNameCannotActOnATerminalAndReadsBackWhole(String route) throws IOException {
        String name = "a\u001b\u007f\u009b\u2028\u202e\udb40\udc41ü";
        try (Served hostile = new Served(MonitorSettings.builder())) {
            hostile.monitored.send(name, 100, 1);
            Served.Response response = hostile.ask("GET /api/" + route);
            assertThat(response.body())
                    .isEqualTo(SafeText.terminal(response.body()))
                    .contains("ü");
            assertThat(response.json().findValuesAsText("name")).containsExactly(name);
        }
    }

    @Test
    void givesAUniverseAsALevelsEvent() throws IOException {
        JsonNode event = served.ask("GET /api/universes/1").json();
        assertThat(event.fieldNames())
                .toIterable()
                .containsExactly("t", "event", "universe", "levels", "owners", "sources");
        assertThat(event.get("levels")).hasSize(512).map(JsonNode::asInt).startsWith(10, 20, 3, 0);
        assertThat(event.get("owners")).hasSize(512).map(JsonNode::asInt).startsWith(0, 0, 1, -1);
        assertThat(event.at("/sources/1").fieldNames())
                .toIterable()
                .containsExactly("cid", "name", "address", "port", "priority");
    }

    @ParameterizedTest
    @CsvSource({
        "/api/universes/2, 404, no output",
        "/api/universes/0, 400, 1 to 63999",
        "/api/universes/64000, 400, 1 to 63999",
        "/api/universes/-1, 400, not a number",
        "/api/universes/99999999999, 400, not a number",
        "/api/universes/one, 400, not a number",
        "/api/look.csv?universes=2, 404, no levels",
        "/api/look.csv?universes=x, 400, x"
    })
    void saysWhatIsWrongWithARequest(String path, int status, String error) throws IOException {
        Served.Response response = served.ask("GET " + path);
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.json().get("error").asText()).contains(error);
    }

    @Test
    void savesTheLookAsCsv() throws IOException {
        assertThat(served.ask("GET /api/look.csv").body().lines())
                .hasSize(513)
                .startsWith("universe,address,level", "1,1,10", "1,2,20", "1,3,3");
    }

    @Test
    void servesThePageAndItsChartLibraryUnderAStrictPolicy() throws IOException {
        assertThat(served.ask("GET /").headers())
                .anyMatch(line -> line.startsWith("Content-Security-Policy: default-src 'none'"));
        assertThat(served.ask("GET /uplot/uPlot.esm.js").headers())
                .anyMatch(line -> line.startsWith("Content-Type: text/javascript"));
    }

    @Test
    void hasMetricsForABoundedNumberOfUniversesAndNoNames() throws IOException {
        try (Served large = new Served(MonitorSettings.builder())) {
            Source wall = large.monitored.unicastDesk("Wall");
            UniverseSet.range(1, 1100)
                    .forEach(universe -> wall.universe(universe).setLevels(1));
            large.monitored.pass(50);

            String text = large.ask("GET /metrics").body();
            assertThat(text)
                    .contains("sacn_universes 1100.0", "sacn_universe_sources{universe=\"1\"} 1.0")
                    .contains("sacn_datagrams_received_total "
                            + (double) large.monitored.sacn.statistics().received())
                    .doesNotContain("Wall");
            assertThat(text.lines().filter(line -> line.startsWith("sacn_universe_sources{")))
                    .hasSize(1024);
        }
    }

    @Test
    void theReceiversOwnRulesDecideWhatIsShown() throws IOException {
        try (MonitoredNetwork monitored = new MonitoredNetwork()) {
            Receiver choosy = monitored.sacn.receiver(
                    ReceiverSettings.builder(1, 2).ignoreOwnSources(true).build());
            MonitorSettings anyPort = MonitorSettings.builder()
                    .address(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .build();
            try (Monitor monitor = Monitor.open(monitored.sacn, choosy, anyPort)) {
                monitored.sacn.source("Own").universe(2).setLevels(1);
                monitored.unicastDesk("Unlisted").universe(3).setLevels(1);
                monitored.send("Desk", 100, 1);
                try (InputStream in = monitor.urls()
                        .get(0)
                        .resolve("/api/universes")
                        .toURL()
                        .openConnection(Proxy.NO_PROXY)
                        .getInputStream()) {
                    assertThat(new ObjectMapper().readTree(in).findValuesAsText("name"))
                            .containsExactly("Desk");
                }
            }
        }
    }

    @Test
    void aPortInUseIsABindException() {
        MonitorSettings taken = MonitorSettings.builder()
                .address(new InetSocketAddress(InetAddress.getLoopbackAddress(), served.port))
                .build();
        assertThatThrownBy(() -> Monitor.open(served.monitored.sacn, served.monitored.receiver, taken))
                .isInstanceOf(BindException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void stoppingTerminatesWhatAPageWasSending(boolean interrupted) throws Exception {
        try (Served desk = new Served(MonitorSettings.builder()
                .allowTransmit(SourceSettings.builder("Page").build()))) {
            List<LossReason> losses = new ArrayList<>();
            desk.monitored
                    .network
                    .open()
                    .receiver(1)
                    .onEvent(ReceiverEvent.SourceLost.class, lost -> losses.add(lost.reason()));
            desk.open()
                    .socket
                    .sendText("{\"type\":\"fader\",\"universe\":1,\"address\":1,\"level\":9}", true)
                    .join();
            while (!desk.ask("GET /metrics").body().contains("sacn_monitor_transmitted_universes 1.0")) {
                Thread.sleep(10);
            }
            desk.monitored.pass(2000);

            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            desk.monitor.close();
            assertThat(Thread.interrupted()).isEqualTo(interrupted);
            desk.monitored.pass(200);
            assertThat(losses).containsExactly(LossReason.TERMINATED);
        }
    }
}
