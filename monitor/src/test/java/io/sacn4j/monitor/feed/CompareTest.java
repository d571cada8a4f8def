package io.sacn4j.monitor.feed;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.Source;
import io.sacn4j.monitor.MonitoredNetwork;
import io.sacn4j.monitor.compare.Sides;
import io.sacn4j.tools.effect.Effect;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CompareTest {
    @AutoClose
    private final MonitoredNetwork monitored = new MonitoredNetwork();

    private final OpenPages openPages = new OpenPages(
            monitored.state(false), null, new MonitorInfo("", "", true, 0), monitored.sacn.clock(), Runnable::run);
    private final FakeBrowser browser = new FakeBrowser(openPages);

    @Test
    void findsTheMainDeskAndItsBackupAndListsWhereTheyDifferOnEveryUniverse() {
        monitored.send("Panel", 200, 9);
        Source backup = desk("Backup", 90, 1, 2, 3);
        desk("Main", 100, 1, 2, 3, 4);
        backup.universe(3).setLevels(10, 21, 31);
        browser.watch("compare", "", "");

        JsonNode comparison = compare();
        assertThat(List.of(name(comparison, "left"), name(comparison, "right"))).containsExactly("Main", "Backup");
        assertThat(comparison.get("universes").asInt()).isEqualTo(4);
        assertThat(rows(comparison)).containsExactly("3  2-3", "4 right 1-3");
    }

    @ParameterizedTest
    @EnumSource
    void aBackupThatIsTwoFramesLateTracksAndOneThatIsFrozenDoesNot(Effect effect) {
        run(desk("Main", 100, 1), effect, 0);
        Source backup = desk("Backup", 90, 1);
        browser.watch("compare", "", "");
        monitored.pass(2000);
        assertThat(compare().get("differingSlots").asInt()).isPositive();

        run(backup, effect, 2);
        monitored.pass(1000);
        compare();
        for (int sample = 0; sample < 50; sample++) {
            monitored.pass(231);
            assertThat(browser.latest("comparison").get("differingSlots").asInt())
                    .isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBackupThatIsSecondsLateIsNeverCalledTracking(Effect effect) {
        run(desk("Main", 100, 1), effect, 0);
        run(desk("Backup", 90, 1), effect, 120);

        assertThat(verdicts()).doesNotContain("same");
    }

    /** One slot follows a sine curve. A period of 0.2 s is that of the samples. */
    @ParameterizedTest
    @CsvSource({
        "20, 0.05, same",
        "3, 0.05, same",
        "20, 2, different unknown",
        "7, 2, different unknown",
        "3, 1.5, different unknown",
        "0.8, 2, unknown different",
        "0.2, 0.05, unknown",
        "0.23, 0.05, unknown"
    })
    void aMovingSlotIsJudgedWithAToleranceInTime(double periodSeconds, double lateSeconds, String allowed) {
        for (double late : new double[] {0, lateSeconds}) {
            Source desk = desk(late == 0 ? "Main" : "Backup", late == 0 ? 100 : 90, 1);
            desk.onFrame((frame, elapsedNanos) -> {
                double seconds = (double) monitored.sacn.clock().nanoTime() / 1e9 - late;
                desk.universe(1).setLevels((int) (127.5 + 127 * Math.sin(2 * Math.PI * seconds / periodSeconds)));
            });
        }

        assertThat(verdicts()).isSubsetOf(allowed.split(" ")).contains(allowed.split(" ", 2)[0]);
    }

    @Test
    void thePairStaysWhenOneOfItStops() {
        Source main = desk("Main", 100, 1, 2);
        desk("Backup", 90, 1, 2);
        desk("Panel", 50, 1);
        browser.watch("compare", "", "");
        JsonNode sides = compare().get("sides");

        main.close();
        compare();
        JsonNode comparison = compare();
        assertThat(comparison.get("sides")).isEqualTo(sides);
        assertThat(rows(comparison)).containsExactly("1 left 1-3", "2 left 1-3");
    }

    /** Main is at full for the first frames of each period. Backup does the same so many frames late, or stays dark. */
    @ParameterizedTest
    @CsvSource({"21, 1, -1", "43, 2, -1", "176, 1, -1", "440, 220, 88", "88, 1, 44"})
    void sidesThatMeetBetweenFlashesOrStepsAreNeverCalledTracking(int period, int lit, int late) {
        flash(desk("Main", 100, 1), period, lit, 0);
        flash(desk("Backup", 90, 1), period, late < 0 ? 0 : lit, late);

        assertThat(verdicts()).doesNotContain("same");
    }

    @Test
    void stepsThatAreTwoFramesLateTrack() {
        flash(desk("Main", 100, 1), 440, 220, 0);
        flash(desk("Backup", 90, 1), 440, 220, 2);

        assertThat(verdicts()).containsExactly("same");
    }

    @Test
    void agreementTakesFiveSecondsAtFirstAndTenAfterADifference() {
        desk("Main", 100, 1);
        Source backup = desk("Backup", 90, 1);
        browser.watch("compare", "", "");
        assertThat(agrees(after(4))).isFalse();
        assertThat(agrees(after(2))).isTrue();
        backup.universe(1).setLevel(1, 11);
        after(1);
        backup.universe(1).setLevel(1, 10);
        assertThat(after(9).get("recentSlots").asInt()).isOne();
        assertThat(agrees(after(2))).isTrue();
    }

    @Test
    void whileItsOwnLinkIsDownItSaysSoAndJudgesNobody() {
        monitored.sacn.onError(expected -> {});
        run(desk("Main", 100, 1), Effect.SINE, 0);
        run(desk("Backup", 90, 1), Effect.SINE, 0);
        browser.watch("compare", "", "");
        after(1);
        assertThat(browser.latest("blind").asText()).isEmpty();

        monitored.host.eth0().setLinkUp(false);
        for (int second = 0; second < 8; second++) {
            JsonNode comparison = after(1);
            assertThat(comparison.get("blind").asBoolean()).isTrue();
            assertThat(rows(comparison)).isEmpty();
            assertThat(browser.latest("blind").asText())
                    .isEqualTo("Its own link on eth0 went down or lost its address.");
        }
        monitored.host.eth0().setLinkUp(true);
        JsonNode comparison = after(6);
        assertThat(browser.latest("blind").asText()).isEmpty();
        assertThat(comparison.get("universes").asInt()).isOne();
        assertThat(comparison.get("recentSlots").asInt()).isZero();
    }

    private void flash(Source desk, int period, int lit, int framesLate) {
        desk.onFrame((frame, elapsedNanos) -> {
            long shown = monitored.sacn.clock().nanoTime() / 22_727_273 - framesLate;
            desk.universe(1).setLevels(Math.floorMod(shown, period) < lit ? 255 : 0);
        });
    }

    private JsonNode after(int seconds) {
        for (int tick = 0; tick < 30 * seconds; tick++) {
            monitored.pass(33);
            browser.next();
        }
        return browser.latest("comparison");
    }

    private static boolean agrees(JsonNode comparison) {
        return !comparison.get("young").asBoolean()
                && !comparison.get("blind").asBoolean()
                && comparison.get("faultyUniverses").asInt() == 0
                && comparison.get("movingSlots").asInt() == 0
                && comparison.get("recentSlots").asInt() == 0;
    }

    /** Returns what a page that keeps up says in 30 s, after its first few. */
    private Set<String> verdicts() {
        browser.watch("compare", "", "");
        Set<String> said = new TreeSet<>();
        for (int tick = 0; tick < 1000; tick++) {
            monitored.pass(33);
            browser.next();
            if (tick >= 170) {
                JsonNode comparison = browser.latest("comparison");
                said.add(
                        comparison.get("faultyUniverses").asInt() > 0
                                ? "different"
                                : agrees(comparison) ? "same" : "unknown");
            }
        }
        return said;
    }

    @Test
    void comparesTheOutputWithOnlyTheSlotsThatALookSets() {
        desk("Main", 100, 1, 2);
        browser.loadLook("preset.csv", "Universe;Address;Level\r\n1;1;10\r\n1;3;50%\r\n7;1;0\r\n".getBytes(UTF_16));
        browser.watch("compare", "", "", Sides.OUTPUT, Sides.LOOK);

        JsonNode comparison = compare();
        assertThat(rows(comparison)).containsExactly("1  3", "7 left ");
        assertThat(comparison.at("/shown/right").toString()).startsWith("[10,-1,128,-1");
        assertThat(browser.latest("look").get("universes").asText()).isEqualTo("1,7");
    }

    @Test
    void aWrongLookIsRefusedWithItsLineAndTheLoadedOneStays() {
        StringBuilder rows = new StringBuilder("universe,address,level\n");
        IntStream.range(0, 2000).forEach(row -> rows.append((1 + row / 500) + "," + (1 + row % 500) + ",1\n"));
        browser.loadLook("good.csv", rows.toString().getBytes(UTF_8));
        assertThat(browser.latest("look").get("slots").asInt()).isEqualTo(2000);

        browser.loadLook("bad.csv", (rows + "9,1,256\n").getBytes(UTF_8));
        assertThat(browser.error())
                .startsWith("bad.csv was not loaded: line 2002: ")
                .contains("256");
        browser.loadLook("empty.csv", new byte[0]);
        assertThat(browser.error()).startsWith("empty.csv was not loaded");
        browser.say("{'type':'lookPiece','name':'huge.csv','size':9000000,'offset':0,'bytes':''}");
        assertThat(browser.error()).contains("9000000 bytes", "limit of 8 MiB");
        browser.say("{'type':'lookPiece','name':'cut.csv','size':9000,'offset':5000,'bytes':'AAAA'}");
        assertThat(browser.error()).contains("did not arrive");
        assertThat(browser.latest("look").get("name").asText()).isEqualTo("good.csv");
    }

    private Source desk(String name, int priority, int... universes) {
        Source desk = monitored.desk(name);
        for (int universe : universes) {
            desk.universe(universe).setPriority(priority);
            desk.universe(universe).setLevels(10, 20, 30);
        }
        monitored.pass(2000);
        return desk;
    }

    private void run(Source desk, Effect effect, int framesLate) {
        byte[] slots = new byte[512];
        desk.onFrame((frame, elapsedNanos) -> {
            long shown = monitored.sacn.clock().nanoTime() / 22_727_273 - framesLate;
            effect.render(shown, shown * 22_727_273, 1, slots);
            desk.universe(1).setLevels(slots);
        });
    }

    private JsonNode compare() {
        for (int sample = 0; sample < 8; sample++) {
            monitored.pass(231);
            browser.next();
        }
        return browser.latest("comparison");
    }

    private static String name(JsonNode comparison, String side) {
        return comparison
                .get("sources")
                .valueStream()
                .filter(source -> source.get("tag").equals(comparison.at("/sides/" + side)))
                .findAny()
                .orElseThrow()
                .get("name")
                .asText();
    }

    private static List<String> rows(JsonNode comparison) {
        return comparison
                .get("rows")
                .valueStream()
                .map(row -> row.get("universe") + " " + row.get("missing").asText() + " "
                        + row.get("slots").asText())
                .toList();
    }
}
