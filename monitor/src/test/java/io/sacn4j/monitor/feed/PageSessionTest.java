package io.sacn4j.monitor.feed;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.monitor.MonitoredNetwork;
import java.io.IOException;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageSessionTest {
    private static final String TRACE = "{'universe':1,'address':1,'wide':false}";

    @AutoClose
    private final MonitoredNetwork monitored = new MonitoredNetwork();

    private final OpenPages openPages = new OpenPages(
            monitored.state(false), null, new MonitorInfo("", "", true, 0), monitored.sacn.clock(), Runnable::run);
    private final FakeBrowser browser = new FakeBrowser(openPages);

    @Test
    void aSlowPageGetsFewerUpdatesAndTheLatestLevelsButEveryScopePoint() throws IOException {
        Universe desk = monitored.send("Desk", 100, 0);
        FakeBrowser quick = new FakeBrowser(openPages);
        quick.watch("pixels", "1", "");
        browser.watch("pixels", "1", TRACE);
        openPages.tick();
        for (int level = 1; level <= 100; level++) {
            desk.setLevels(level);
            monitored.pass(30);
            quick.next();
        }

        assertThat(quick.updates).hasSize(101);
        assertThat(browser.updates).hasSize(1);
        JsonNode update = browser.next();
        assertThat(update.at("/levels/1").binaryValue()[0]).isEqualTo((byte) 100);
        assertThat(update.at("/traces/0/values")).hasSize(100);
        assertThat(browser.updates).hasSize(2);
    }

    @Test
    void aPageThatAsksButNeverReadsHasOneUpdateUnderWayAndIsThenDropped() {
        Universe desk = monitored.send("Desk", 100, 0);
        browser.watch("universe", "", "");
        browser.socketIsFull = true;
        for (int level = 1; level <= 160; level++) {
            desk.setLevels(level);
            monitored.pass(100);
            browser.next();
        }
        assertThat(browser.updates).hasSize(1);
        assertThat(browser.dropped).isTrue();
        assertThat(openPages.pageCount()).isZero();
    }

    @Test
    void sendsOnlyWhatIsInViewAndHasChanged() {
        Source desk = monitored.desk("Desk");
        IntStream.rangeClosed(1, 3).forEach(universe -> desk.universe(universe).setLevels(1));
        monitored.pass(100);
        browser.watch("overview", "1,2", "");
        assertThat(browser.next().get("levels").fieldNames()).toIterable().containsExactly("1", "2");

        desk.universe(2).setLevels(2);
        desk.universe(3).setLevels(2);
        monitored.pass(50);
        JsonNode update = browser.next();
        assertThat(update.fieldNames()).toIterable().containsExactlyInAnyOrder("now", "levels");
        assertThat(update.get("levels").fieldNames()).toIterable().containsExactly("2");
    }

    @Test
    void aHiddenPageGetsOneUpdateASecond() {
        browser.watch("scope", "", TRACE);
        for (int tick = 0; tick < 50; tick++) {
            browser.say("{'type':'next','hidden':true}");
            monitored.pass(100);
            openPages.tick();
        }
        assertThat(browser.updates).hasSize(5);
    }

    @Test
    void dropsAPageThatFloodsIt() {
        IntStream.range(0, PageSession.MAX_MESSAGES_PER_SECOND).forEach(message -> browser.askForNext());
        assertThat(browser.dropped).isFalse();
        browser.askForNext();
        assertThat(browser.dropped).isTrue();
    }

    @Test
    void refusesToWatchMoreThanTheLimits() {
        browser.watch("scope", "", String.join(",", Collections.nCopies(9, TRACE)));
        assertThat(browser.error()).isEqualTo("the count of scope traces 9 is outside 0 to 8");
        browser.watch("overview", String.join(",", Collections.nCopies(257, "1")), "");
        assertThat(browser.error()).contains("257 is outside 0 to 256");
        browser.watch("overview", "64000", "");
        assertThat(browser.error()).isEqualTo("universe 64000 is outside 1 to 63999");
        browser.watch("overview", "null", "");
        assertThat(browser.error()).contains("does not understand");
        browser.watch("scope", "", "{'universe':1,'address':512,'wide':true}");
        assertThat(browser.error()).isEqualTo("16-bit address 512 is outside 1 to 511");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type':'fader','universe':1,'address':1,'level':255}    | --allow-transmit
            {'type':'keypad','universe':1,'text':'1','selection':[]}| --allow-transmit
            {'type':'check','universe':1,'address':1,'level':255}    | --allow-transmit
            {'type':'effect','universe':1,'name':'sine'}             | --allow-transmit
            {'type':'priority','priority':200,'touchedOnly':false}   | --allow-transmit
            {'type':'sendLook','number':1}                           | --allow-transmit
            {'type':'release'}                                       | --allow-transmit
            {'type':'fader','universe':1,'address':1}                | does not understand
            {'type':'fader','universe':1,'address':1,'level':null}   | does not understand
            {'type':'fader','universe':1,'address':1,'level':1.5}    | does not understand
            {'type':'startFlicker','universes':null}                 | does not understand
            {'type':'startFlicker','universes':''}                   | has levels yet
            {'type':'reboot'}                                        | does not understand
            [[[                                                      | does not understand
            null                                                     | is empty
            """)
    void refusesAMessageAndGoesOn(String message, String error) {
        browser.say(message);
        assertThat(browser.error()).contains(error);
        monitored.pass(100);
        assertThat(monitored.receiver.activeUniverses()).isEmpty();
        assertThat(browser.dropped).isFalse();
    }
}
