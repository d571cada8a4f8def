package io.sacn4j.monitor.feed;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.SourceSettings;
import io.sacn4j.monitor.Stage;
import io.sacn4j.monitor.rig.EventLog;
import io.sacn4j.monitor.rig.Rig;
import io.sacn4j.monitor.transmit.Transmitter;
import io.sacn4j.protocol.UniverseSet;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class TransmitTest {
    @AutoClose
    private final Stage stage = new Stage();

    private final Rig rig = new Rig(stage.sacn, stage.receiver, false);
    private final Transmitter transmitter =
            new Transmitter(stage.network.open(), SourceSettings.builder("Page").build());
    private final Hub hub = new Hub(rig, transmitter, new About("", "there", 0), stage.sacn.clock());
    private final FakeBrowser browser = new FakeBrowser(hub);

    @Test
    void isSilentUntilALevelIsSet() {
        browser.say("{'type':'priority','priority':200,'touchedOnly':false}");
        browser.say("{'type':'effect','universe':1,'name':''}");
        browser.say("{'type':'check','universe':1,'address':0,'level':0}");
        stage.pass(2000);
        assertThat(stage.receiver.activeUniverses()).isEmpty();
    }

    @Test
    void theKeypadAddsToTheFadersAndAWrongLineChangesNothing() {
        fader(1, 4, 9);
        browser.say("{'type':'keypad','universe':1,'text':'1 thru 2 @ 50%'}");
        browser.say("{'type':'keypad','universe':1,'text':'3@1; 600@1'}");
        JsonNode reply = browser.next().get("reply");

        assertThat(reply.get("error").asText()).contains("600", "512");
        assertThat(reply.get("position").asInt()).isEqualTo(6);
        assertThat(output()).containsExactly(128, 128, 0, 9);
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
        stage.pass(200);
        assertThat(stage.receiver.sources(1)).isEmpty();
    }

    @Test
    void canOverrideADeskOnTheTouchedSlotsAlone() {
        stage.send("Desk", 100, 1, 2, 3, 4);
        browser.say("{'type':'priority','priority':150,'touchedOnly':true}");
        fader(1, 2, 0);
        assertThat(output()).containsExactly(1, 0, 3, 4);

        browser.say("{'type':'priority','priority':150,'touchedOnly':false}");
        stage.pass(3000);
        assertThat(output()).containsExactly(0, 0, 0, 0);
    }

    @Test
    void releaseTerminatesEveryStreamAndForgetsItsLevels() {
        fader(1, 1, 50);
        fader(2, 1, 50);
        stage.pass(100);
        browser.say("{'type':'release'}");
        stage.pass(200);
        assertThat(rig.log.lines().get(0))
                .extracting(EventLog.Line::text, EventLog.Line::universes)
                .containsExactly("Stopped cleanly", "1-2");

        fader(1, 2, 7);
        assertThat(output()).containsExactly(0, 7, 0, 0);
    }

    @Test
    void outlastsAReloadButIsReleasedOnceNoPageHasBeenOpenForThirtySeconds() {
        fader(1, 1, 50);
        stage.pass(60_000);
        browser.askForNext();
        hub.tick();
        browser.page.close();

        stage.pass(29_000);
        hub.tick();
        assertThat(output()).startsWith(50);
        assertThat(stage.receiver.sources(1)).hasSize(1);
        stage.pass(1000);
        hub.tick();
        stage.pass(200);
        assertThat(stage.receiver.sources(1)).isEmpty();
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
        assertThat(transmitter.universeCount()).isZero();
    }

    @Test
    void refusesMoreUniversesThanItsLimit() {
        UniverseSet.range(1, 65).forEach(universe -> fader(universe, 1, 1));
        assertThat(browser.error()).contains("universe 65", "limit of 64");
        assertThat(transmitter.state(1).sending()).isEqualTo("1-64");
    }

    private void fader(int universe, int address, int level) {
        browser.say("{'type':'fader','universe':" + universe + ",'address':" + address + ",'level':" + level + "}");
    }

    private int[] output() {
        stage.pass(100);
        return Arrays.copyOf(stage.receiver.frame(1).orElseThrow().levels(), 4);
    }
}
