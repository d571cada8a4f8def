package io.sacn4j.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.Universe;
import io.sacn4j.testkit.VirtualHost;
import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What scripts and dashboards were written against. A name here may gain company, but may not go or change. */
class ReleasedRoutesTest {
    @AutoClose
    private static Served served;

    /** A desk starts, a panel starts and takes over, and the desk dies. */
    @BeforeAll
    static void start() throws IOException {
        served = new Served(MonitorSettings.builder());
        VirtualHost desk = served.monitored.network.addHost();
        desk.open().source("Desk").universe(1).setLevels(10, 20);
        served.monitored.pass(2000);
        Universe panel = served.monitored.send("Panel", 50, 255);
        panel.setPriority(150);
        served.monitored.pass(2000);
        desk.crash();
        served.monitored.pass(4000);
    }

    @ParameterizedTest
    @CsvSource({
        "universes, /0, universe state rate sources",
        "universes, /0/sources/0, cid name address port priority",
        "universes/1, '', t event universe levels owners sources",
        "universes/1?at=3, '', t event universe levels owners sources",
        "findings, /0, code severity message advice count universes first last present",
        "pages, '', open limit",
        "history, '', from to growing bytes maxBytes",
        "events, /0, t event universe cid name address port priority",
        "events, /2, t event universe cid name address port priority slots by loser shown",
        "events, /2/loser, cid name address port priority",
        "events, /3, t event universe cid name address port priority reason",
        "universes/2, '', error"
    })
    void aRouteHasItsFields(String route, String pointer, String fields) throws IOException {
        assertThat(served.ask("GET /api/" + route).json().at(pointer).fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(fields.split(" "));
    }

    @Test
    void eventsAndFindingsHaveTheirWords() throws IOException {
        JsonNode events = served.ask("GET /api/events").json();
        assertThat(events.findValuesAsText("event")).containsExactly("source", "source", "takeover", "lost");
        assertThat(events.findValuesAsText("by")).containsExactly("priority");
        assertThat(events.findValuesAsText("reason")).containsExactly("timeout");
        JsonNode findings = served.ask("GET /api/findings").json();
        assertThat(findings.findValuesAsText("code")).containsExactly("source-timeout", "takeover");
        assertThat(findings.findValuesAsText("severity")).containsExactly("error", "info");
    }

    @ParameterizedTest
    @CsvSource({"look.csv, text/csv", "report.html, text/html", "history.pcapng, application/x-pcapng"})
    void aDownloadHasItsType(String route, String type) throws IOException {
        assertThat(served.ask("GET /api/" + route).headers())
                .anyMatch(line -> line.startsWith("Content-Type: " + type));
    }

    @Test
    void theMetricsHaveTheirNamesAndCodes() throws IOException {
        String metrics = served.ask("GET /metrics").body();
        assertThat(
                        ("datagrams_received_total packets_accepted_total datagrams_dropped_total kernel_drops_total universes"
                                        + " universe_sources universe_frames_per_second universe_sequence_errors findings"
                                        + " monitor_pages monitor_transmitted_universes")
                                .split(" "))
                .allSatisfy(name -> assertThat(metrics).contains("# TYPE sacn_" + name + " "));
        assertThat(("no-traffic duplicate-cid source-timeout sequence-stuck wrong-group sync-lost malformed signed-sacn"
                                + " changing-cid packet-loss out-of-order priority-tie sync-missing slow-keep-alive"
                                + " priority-range zero-cid length-mismatch wrong-subnet local-drops capture-incomplete"
                                + " limit-reached takeover silent-universe other-subnet duplicate-path rate-high preview"
                                + " draft-protocol no-discovery trailing-bytes other-protocol sequence-habit")
                        .split(" "))
                .allSatisfy(code -> assertThat(metrics).contains("sacn_findings{code=\"" + code + "\"}"));
    }
}
