package io.sacn4j.monitor.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.monitor.MonitoredNetwork;
import io.sacn4j.monitor.state.LogLine;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.transmit.ManualSource;
import io.sacn4j.protocol.UniverseSet;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TransmitTest {
    @AutoClose
    private final MonitoredNetwork monitored = new MonitoredNetwork();

    private final NetworkState state = monitored.state(false);
    private final ManualSource manualSource = new ManualSource(
            monitored.network.open(), SourceSettings.builder("Page").build());
    private final OpenPages openPages = new OpenPages(
            state, manualSource, new MonitorInfo("", "there", true, 0), monitored.sacn.clock(), Runnable::run);
    private final FakeBrowser browser = new FakeBrowser(openPages);

    @Test
    void isSilentUntilALevelIsSet() {
        browser.say("{'type':'priority','priority':200,'touchedOnly':false}");
        browser.say("{'type':'effect','universe':1,'name':''}");
        browser.say("{'type':'check','universe':1,'address':0,'level':0}");
        monitored.pass(2000);
        assertThat(monitored.receiver.activeUniverses()).isEmpty();
    }

    @Test
    void theKeypadAddsToTheFadersAndAWrongLineChangesNothing() {
        fader(1, 4, 9);
        type("1 thru 2 @ 50%", "");
        type("3@1; 600@1", "");
        JsonNode reply = browser.next().get("reply");

        assertThat(reply.get("error").asText()).contains("600", "512");
        assertThat(reply.get("position").asInt()).isEqualTo(6);
        assertThat(output()).containsExactly(128, 128, 0, 9);
    }

    @Test
    void aNumberOnTheKeypadSelectsItsSlotAndSendsNothingUntilALevelFollows() {
        type("3", "");
        assertThat(browser.next().at("/reply/selection")).hasToString("[3]");
        assertThat(manualSource.universeCount()).isZero();

        type("@ 50", "3");
        assertThat(output()).containsExactly(0, 0, 50, 0);
    }

    @Test
    void saysWhoOutranksItOnTheSlotsThatItSets() {
        monitored.send("Desk", 100, 10, 200, 0, 255);
        Universe spot = monitored.desk("Spot").universe(1);
        spot.setLevels(new byte[] {0, 0, 0, 0}, new byte[] {0, 0, (byte) 150, (byte) 150});
        monitored.pass(2000);
        assertThat(outranking()).isEmpty();

        type("1 thru 3 @ 50", "");
        assertThat(outranking()).containsExactlyInAnyOrder("Desk 1 at 100", "Spot 1 at 150");
        assertThat(output()).startsWith(50, 200, 0);

        browser.say("{'type':'priority','priority':90,'touchedOnly':false}");
        assertThat(outranking()).containsExactlyInAnyOrder("Desk 2 at 100", "Spot 1 at 150");
        browser.say("{'type':'priority','priority':151,'touchedOnly':true}");
        assertThat(outranking()).isEmpty();
    }

    @Test
    void sendsALookInPlaceOfWhatItsUniversesHad() {
        fader(1, 1, 50);
        browser.say("{'type':'effect','universe':1,'name':'ramp'}");
        browser.loadLook("a.csv", "universe,address,level\n1,2,7\n2,1,9\n".getBytes(UTF_8));
        assertThat(manualSource.state(1).sending()).isEqualTo("1");

        browser.say("{'type':'sendLook','number':1}");
        assertThat(output()).containsExactly(0, 7, 0, 0);
        assertThat(monitored.receiver.frame(2).orElseThrow().level(1)).isEqualTo(9);
    }

    @Test
    void sendsNothingOfALookThatWasReplacedOrHasTooManyUniverses() {
        browser.loadLook("a.csv", "universe,address,level\n1,2,7\n".getBytes(UTF_8));
        StringBuilder large = new StringBuilder("universe,address,level\n");
        UniverseSet.range(1, 65).forEach(universe -> large.append(universe).append(",1,1\n"));
        browser.loadLook("b.csv", large.toString().getBytes(UTF_8));

        browser.say("{'type':'sendLook','number':1}");
        assertThat(browser.error()).contains("nothing was sent");
        browser.say("{'type':'sendLook','number':2}");
        assertThat(browser.error()).contains("65 universes", "limit of 64");
        assertThat(manualSource.universeCount()).isZero();
    }

    @Test
    void aChannelCheckLightsOneSlotAndThenGivesTheFadersBack() {
        fader(1, 1, 50);
        browser.say("{'type':'check','universe':1,'address':3,'level':255}");
        assertThat(output()).containsExactly(0, 0, 255, 0);
        browser.say("{'type':'check','universe':1,'address':0,'level':0}");
        assertThat(output()).containsExactly(50, 0, 0, 0);
    }

    @Test
    void anEffectMovesUntilItIsEndedAndThenLeavesNoStream() {
        browser.say("{'type':'effect','universe':1,'name':'ramp'}");
        assertThat(output()).isNotEqualTo(output());
        browser.say("{'type':'effect','universe':1,'name':''}");
        monitored.pass(200);
        assertThat(monitored.receiver.sources(1)).isEmpty();
    }

    @Test
    void canOverrideADeskOnTheTouchedSlotsAlone() {
        monitored.send("Desk", 100, 1, 2, 3, 4);
        browser.say("{'type':'priority','priority':150,'touchedOnly':true}");
        fader(1, 2, 0);
        assertThat(output()).containsExactly(1, 0, 3, 4);

        browser.say("{'type':'priority','priority':150,'touchedOnly':false}");
        monitored.pass(3000);
        assertThat(output()).containsExactly(0, 0, 0, 0);
    }

    @Test
    void releaseTerminatesEveryStreamAndForgetsItsLevels() {
        fader(1, 1, 50);
        fader(2, 1, 50);
        monitored.pass(100);
        browser.say("{'type':'release'}");
        monitored.pass(200);
        assertThat(state.log().get(0))
                .extracting(LogLine::text, LogLine::universes)
                .containsExactly("Stopped cleanly", "1-2");

        fader(1, 2, 7);
        assertThat(output()).containsExactly(0, 7, 0, 0);
    }

    @Test
    void outlastsAReloadButIsReleasedOnceNoPageHasBeenOpenForThirtySeconds() {
        fader(1, 1, 50);
        monitored.pass(60_000);
        browser.askForNext();
        openPages.tick();
        browser.page.close();

        monitored.pass(29_000);
        openPages.tick();
        assertThat(output()).startsWith(50);
        assertThat(monitored.receiver.sources(1)).hasSize(1);
        monitored.pass(1000);
        openPages.tick();
        monitored.pass(200);
        assertThat(monitored.receiver.sources(1)).isEmpty();
    }

    @Test
    void refusesValuesOutOfRangeWithoutStartingAStream() {
        fader(1, 1, 256);
        assertThat(browser.error()).isEqualTo("level 256 is outside 0 to 255");
        fader(1, 513, 1);
        assertThat(browser.error()).isEqualTo("address 513 is outside 1 to 512");
        browser.say("{'type':'priority','priority':201,'touchedOnly':false}");
        assertThat(browser.error()).isEqualTo("priority 201 is outside 0 to 200");
        browser.say("{'type':'effect','universe':1,'name':'strobe'}");
        assertThat(browser.error()).contains("'strobe' is not one of");
        assertThat(manualSource.universeCount()).isZero();
    }

    @Test
    void refusesMoreUniversesThanItsLimit() {
        UniverseSet.range(1, 65).forEach(universe -> fader(universe, 1, 1));
        assertThat(browser.error()).contains("universe 65", "limit of 64");
        assertThat(manualSource.state(1).sending()).isEqualTo("1-64");
    }

    private void type(String text, String selection) {
        browser.say("{'type':'keypad','universe':1,'text':'" + text + "','selection':[" + selection + "]}");
    }

    private List<String> outranking() {
        monitored.pass(2000);
        return browser.latest("outranking")
                .valueStream()
                .map(each -> each.at("/source/name").asText() + " " + each.get("slots") + " at " + each.get("priority"))
                .toList();
    }

    private void fader(int universe, int address, int level) {
        browser.say("{'type':'fader','universe':" + universe + ",'address':" + address + ",'level':" + level + "}");
    }

    private int[] output() {
        monitored.pass(100);
        return Arrays.copyOf(monitored.receiver.frame(1).orElseThrow().levels(), 4);
    }
}
