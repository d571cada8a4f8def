package io.sacn4j.monitor.feed;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.monitor.MonitoredNetwork;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.transmit.ManualSource;
import io.sacn4j.testkit.Faults;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.tools.history.HistoryLimits;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PageRewindTest {
    @AutoClose
    private final MonitoredNetwork monitored = new MonitoredNetwork();

    private final NetworkState state = monitored.state(false);
    private final OpenPages openPages = open(state, Runnable::run);
    private final FakeBrowser browser = new FakeBrowser(openPages);

    @Test
    void aMarkLeadsToTheOneFrameOfATakeoverAndAStepToThoseBesideIt() {
        glitchAndWait();
        FakeBrowser other = new FakeBrowser(openPages);
        List.of(browser, other).forEach(page -> page.watch("universe", "", ""));
        seek(takeover());
        assertThat(slot(browser)).isEqualTo("255 from Panel");
        assertThat(slot(other)).isEqualTo("10 from Desk");

        for (int by : List.of(-1, 1, 1, -1)) {
            String before = slot(browser);
            browser.say("{'type':'step','by':" + by + "}");
            assertThat(slot(browser)).isEqualTo(before.endsWith("Panel") ? "10 from Desk" : "255 from Panel");
        }
        browser.say("{'type':'resume'}");
        assertThat(slot(browser)).isEqualTo("10 from Desk");
        assertThat(browser.latest("moment").asLong()).isEqualTo(-1);
    }

    @Test
    void theScopeGetsEveryFrameAroundTheMoment() {
        glitchAndWait();
        browser.watch("scope", "", "{'universe':1,'address':1,'wide':false}");
        seek(takeover());
        JsonNode trace = browser.latest("pastTraces").at("/traces/0");
        assertThat(trace.get("values")).hasToString("[10,255,10]");
        assertThat(trace.get("seconds").toString()).startsWith("[-1.5,0.0,0.02");
    }

    @Test
    void aStepTakesAllTheUniversesOfOneFrameTogether() throws IOException {
        List<Universe> wall = new ArrayList<>();
        for (int universe = 1; universe <= 3; universe++) {
            VirtualHost host = monitored.network.addHost();
            host.eth0().setFaults(Faults.NONE.withDelay(Duration.ofMillis(universe)));
            wall.add(host.open().source("Wall").universe(universe));
        }
        for (int level : new int[] {1, 2, 3}) {
            wall.forEach(universe -> universe.setLevels(level));
            monitored.pass(200);
        }
        browser.watch("pixels", "1,2,3", "");
        for (int[] step : new int[][] {{-1, 2}, {-1, 1}, {1, 2}, {1, 3}}) {
            browser.say("{'type':'step','by':" + step[0] + "}");
            JsonNode levels = browser.latest("levels");
            for (JsonNode universe : levels) {
                assertThat(universe.binaryValue()[0]).isEqualTo((byte) step[1]);
            }
            assertThat(levels).hasSize(3);
        }
        browser.say("{'type':'step','by':1}");
        assertThat(browser.error()).contains("no later change");
    }

    @Test
    void thePastHasOnlyTheUniversesAndLossesOfItsTime() {
        VirtualHost host = monitored.network.addHost();
        host.open().source("Desk").universe(1).setLevels(1);
        monitored.pass(2000);
        long alive = state.observer.nanos();
        host.crash();
        monitored.pass(4000);
        long dead = state.observer.nanos();
        monitored.desk("Late").universe(2).setLevels(2);
        monitored.pass(2000);
        browser.say("{'type':'dismiss','source':-1}");
        browser.watch("overview", "1,2", "");

        seek(alive);
        assertThat(browser.latest("overview").get("cards").toString())
                .matches("\\[\\[1,\"live\",\\d+,\\[0],\"\",\\[]]]");
        assertThat(browser.latest("levels").get("2").asText()).isEmpty();
        seek(dead - 1);
        assertThat(browser.latest("overview").at("/cards/0/5")).hasSize(1);
        assertThat(browser.latest("lost")).isEmpty();
    }

    @Test
    void seeksThatComeWhileOneIsUnderWayGiveWayToTheNewest() {
        monitored.send("Desk", 100, 1);
        Deque<Runnable> jobs = new ArrayDeque<>();
        FakeBrowser dragging = new FakeBrowser(open(state, jobs::add));
        IntStream.rangeClosed(1, 100).forEach(millis -> {
            dragging.say("{'type':'seek','nanos':" + millis * 1_000_000L + "}");
            dragging.next();
        });
        assertThat(jobs).hasSize(1);

        jobs.remove().run();
        assertThat(dragging.latest("moment").asLong()).isEqualTo(100_000_000);
        dragging.next();
        assertThat(jobs).isEmpty();
    }

    @Test
    void transmitAndReleaseActOnThePresentWhileThePageShowsThePast() {
        monitored.pass(1000);
        seek(0);
        browser.say("{'type':'fader','universe':1,'address':1,'level':50}");
        monitored.pass(200);
        assertThat(monitored.receiver.frame(1).orElseThrow().level(1)).isEqualTo(50);
        assertThat(browser.latest("transmit").get("sending").asText()).isEqualTo("1");

        browser.say("{'type':'release'}");
        monitored.pass(200);
        assertThat(monitored.receiver.sources(1)).isEmpty();
        assertThat(browser.latest("moment").asLong()).isZero();
    }

    @Test
    void aSeekBeyondWhatIsKeptStopsAtItsEdge() {
        NetworkState brief = monitored.state(false, new HistoryLimits(Duration.ofSeconds(10), 1 << 20));
        FakeBrowser page = new FakeBrowser(open(brief, Runnable::run));
        monitored.send("Desk", 100, 1);
        for (int second = 0; second < 60; second++) {
            monitored.pass(1000);
            page.next();
        }
        page.say("{'type':'seek','nanos':0}");
        assertThat(page.latest("moment").asLong())
                .isPositive()
                .isEqualTo(page.latest("span").get("fromNanos").asLong());
        page.say("{'type':'seek','nanos':" + Long.MAX_VALUE + "}");
        assertThat(page.latest("moment").asLong()).isEqualTo(brief.observer.nanos());
    }

    @Test
    void withoutAHistoryASeekIsRefusedAndThePageStaysLive() {
        FakeBrowser page =
                new FakeBrowser(open(monitored.state(false, new HistoryLimits(Duration.ZERO, 0)), Runnable::run));
        page.say("{'type':'pause'}");
        assertThat(page.error()).contains("--history");
        assertThat(page.latest("moment").asLong()).isEqualTo(-1);
        assertThat(page.latest("span").get("kept").asBoolean()).isFalse();
    }

    private OpenPages open(NetworkState network, Executor replays) {
        ManualSource manualSource = new ManualSource(
                monitored.network.open(), SourceSettings.builder("Page").build());
        return new OpenPages(network, manualSource, new MonitorInfo("", "", true, 0), monitored.sacn.clock(), replays);
    }

    private void glitchAndWait() {
        monitored.send("Desk", 100, 10);
        Universe panel = monitored.send("Panel", 100, 0);
        panel.setLevels(255);
        monitored.pass(20);
        panel.setLevels(0);
        monitored.pass(60_000);
    }

    private long takeover() {
        return browser.latest("marks")
                .valueStream()
                .filter(mark -> mark.get("kind").asText().equals("takeover")
                        && mark.at("/source/name").asText().equals("Panel"))
                .findFirst()
                .orElseThrow()
                .get("nanos")
                .asLong();
    }

    private void seek(long nanos) {
        browser.say("{'type':'seek','nanos':" + nanos + "}");
    }

    private static String slot(FakeBrowser page) {
        JsonNode detail = page.latest("detail");
        return detail.get("level") + " from "
                + detail.at("/sources/" + detail.at("/verdict/winner") + "/name")
                        .asText();
    }
}
