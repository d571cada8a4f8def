package io.sacn4j.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.IpVersions;
import io.sacn4j.Receiver;
import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.look.Look;
import java.io.IOException;
import java.net.Proxy;
import java.net.URL;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A panel takes a slot from a desk for a moment at 4 s. It stops at 6 s, and so does another universe. */
class HistoryRoutesTest {
    private static final String PANEL = "<img src=x onerror=\"alert('&')\">";

    @AutoClose
    private static Served served;

    @BeforeAll
    static void start() throws IOException {
        served = new Served(MonitorSettings.builder());
        Universe other = served.monitored.desk("Other").universe(2);
        other.setLevels(7);
        served.monitored.send("Desk", 100, 10, 20, 30);
        Universe panel = served.monitored.send(PANEL, 50, 255);
        panel.setPriority(150);
        served.monitored.pass(30);
        panel.setPriority(50);
        served.monitored.pass(1970);
        panel.stopLevels();
        other.stopLevels();
        served.monitored.pass(60_000);
    }

    @Test
    void aTakeoverIsAnEventWhoseTimeShowsIt() throws IOException {
        JsonNode events = served.ask("GET /api/events?universes=1").json();
        assertThat(events)
                .extracting(event ->
                        event.get("event").asText() + " " + event.get("name").asText())
                .containsExactly("source Desk", "source " + PANEL, "takeover " + PANEL, "lost " + PANEL);
        JsonNode takeover = events.get(2);
        assertThat(takeover.get("slots")).hasToString("[1]");
        assertThat(takeover.get("by").asText()).isEqualTo("priority");
        assertThat(takeover.at("/loser/name").asText()).isEqualTo("Desk");
        assertThat(events.at("/3/reason").asText()).isEqualTo("terminated");

        String t = takeover.get("t").asText();
        JsonNode then = served.ask("GET /api/universes/1?at=" + t).json();
        assertThat(then.get("t").asText()).isEqualTo(t);
        assertThat(then.at("/levels/0").asInt()).isEqualTo(255);
        assertThat(then.get("sources").get(then.at("/owners/0").asInt()).get("cid"))
                .isEqualTo(takeover.get("cid"));
        assertThat(served.ask("GET /api/universes/1?at=4.5")
                        .json()
                        .at("/levels/0")
                        .asInt())
                .isEqualTo(10);
        assertThat(served.ask("GET /api/events?from=" + t + "&to=" + t).json()).containsExactly(takeover);
        assertThat(served.ask("GET /api/events?from=30").body()).isEqualTo("[]");
    }

    @Test
    void saysHowFarBackItGoes() throws IOException {
        JsonNode span = served.ask("GET /api/history").json();
        assertThat(span.get("from").asDouble()).isZero();
        assertThat(span.get("to").asDouble()).isEqualTo(66);
        assertThat(span.get("bytes").asLong())
                .isBetween(1L, span.get("maxBytes").asLong());
    }

    @Test
    void savesTheLookThatIsAskedFor() throws IOException {
        assertThat(served.ask("GET /api/look.csv").body().lines()).hasSize(1 + 2 * 512);
        assertThat(served.ask("GET /api/look.csv?owned=true").body().lines().skip(1))
                .containsExactly("1,1,10", "1,2,20", "1,3,30", "2,1,7");
        assertThat(served.ask("GET /api/look.csv?owned=true&live=true")
                        .body()
                        .lines()
                        .skip(1))
                .containsExactly("1,1,10", "1,2,20", "1,3,30");
        assertThat(served.ask("GET /api/look.csv?owned=true&live=true&at=5&universes=2")
                        .body()
                        .lines()
                        .skip(1))
                .containsExactly("2,1,7");
    }

    @Test
    void savesTheTrafficAsACapture() throws IOException {
        URL url = served.monitor
                .urls()
                .get(0)
                .resolve("/api/history.pcapng?universes=2&to=5")
                .toURL();
        try (CaptureEngine capture = new CaptureEngine(
                CaptureReader.open(url.openConnection(Proxy.NO_PROXY).getInputStream()), E131.PORT, IpVersions.BOTH)) {
            Receiver receiver = capture.sacn().receiver(1, 2);
            capture.run();
            assertThat(Look.of(receiver)).isEqualTo(Look.builder().set(2, 1, 7).build());
            assertThat(capture.reader().elapsedNanos()).isBetween(3_000_000_000L, 5_000_000_000L);
            assertThat(capture.reader().warnings()).isEmpty();
        }
    }

    @Test
    void theReportLoadsNothingAndKeepsNamesAsText() throws IOException {
        Served.Response report = served.ask("GET /api/report.html");
        assertThat(report.body())
                .contains(
                        "<h2>Findings",
                        "<h2>Sources",
                        "<h2>Timeline",
                        "<h3>Universe 2",
                        "Took slot 1 from &quot;Desk&quot;")
                .contains("<b>1:</b> 10 → 255", "&lt;img src=x onerror=&quot;alert(&#39;&amp;&#39;)&quot;&gt;")
                .doesNotContain("<img", "<script", "<link", "href=", "url(", "@import");
        assertThat(report.headers())
                .filteredOn(header -> header.startsWith("Content-Security-Policy"))
                .singleElement()
                .asString()
                .contains("default-src 'none'; style-src 'unsafe-inline'")
                .doesNotContain("script-src");
        assertThat(served.ask("GET /api/report.html?download=true").headers())
                .anyMatch(header -> header.contains("attachment"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "universes/1?at=soon | 400 | such as at=12.5",
                "universes/1?at=NaN | 400 | not a time",
                "universes/1?at= | 400 | not a time",
                "universes/1?at=-1 | 404 | goes from 0 s to 66 s",
                "universes/1?at=67 | 404 | 67 s is not kept",
                "universes/1?at=1e99 | 404 | not kept",
                "universes/3?at=5 | 404 | universe 3 has no output at 5 s",
                "events?from=9&to=3 | 400 | from 9 is after to 3",
                "events?universes=0 | 400 | 63999",
                "history.pcapng?to=x | 400 | not a time",
                "history.pcapng?from=100 | 404 | not kept",
                "look.csv?live=maybe | 400 | true or false",
                "look.csv?universes=2&live=true | 404 | no levels"
            })
    void saysWhatIsWrongWithAQuestion(String route, int status, String message) throws IOException {
        Served.Response response = served.ask("GET /api/" + route);
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.json().get("error").asText()).contains(message);
    }

    @Test
    void withoutAHistoryOnlyThePresentIsServed() throws IOException {
        try (Served forgetful = new Served(MonitorSettings.builder().history(Duration.ZERO, 0))) {
            forgetful.monitored.send("Desk", 100, 1);
            assertThat(forgetful.ask("GET /api/universes/1").status()).isEqualTo(200);
            assertThat(forgetful.ask("GET /api/universes/1?at=1").body()).contains("keeps no history");
            assertThat(forgetful.ask("GET /api/history.pcapng").status()).isEqualTo(404);
            assertThat(forgetful.ask("GET /api/events").body()).isEqualTo("[]");
            assertThat(forgetful.ask("GET /api/report.html").body()).contains("kept no history", "Universe 1");
        }
    }
}
