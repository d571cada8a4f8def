package io.sacn4j.cli.listen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.cli.Shell;
import io.sacn4j.testkit.VirtualHost;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListenTest {
    private final Shell shell = new Shell();
    private final VirtualHost stage = shell.network.addHost();
    private final Sacn desks = stage.open();

    @Test
    void jsonTellsOfSourcesLevelsOwnersAndAnnouncements() {
        desks.source("A").universe(7).setLevels(200, 0);
        desks.source("B").universe(7).setLevels(100, 50);
        Shell.Result result = shell.line("listen -u 7 --json --duration 11s");

        assertThat(result.json())
                .extracting(line -> line.get("event").asText())
                .startsWith("ready")
                .endsWith("summary");
        assertThat(result.events("source").get(0).toString())
                .contains(
                        "\"universe\":7",
                        "\"priority\":100",
                        "\"address\":\"" + stage.eth0().ipv4().getHostAddress() + "\"");
        assertThat(result.events("levels")).singleElement().satisfies(line -> {
            assertThat(line.get("t").asDouble()).isEqualTo(1.5);
            assertThat(numbers(line, "levels")).hasSize(512).startsWith(200, 50, 0);
            assertThat(numbers(line, "owners")).hasSize(512).startsWith(0, 1, -1);
            assertThat(line.get("sources").findValuesAsText("name")).containsExactly("A", "B");
        });
        assertThat(result.events("discovery"))
                .hasSize(2)
                .allMatch(line -> numbers(line, "universes").equals(List.of(7)));
    }

    @Test
    void aChangeOfPriorityAloneThatNoFieldShowsPrintsNoLine() {
        Source desk = desks.source("Desk");
        desk.universe(1).setLevels(9);
        desk.onFrame((frame, nanos) -> desk.universe(1).setAddressPriorities(1 + (int) frame));

        assertThat(shell.line("listen -u 1 --json --duration 3s").events("levels"))
                .hasSize(1);
    }

    @Test
    void plainLinesUseDeskSyntaxAndEndInASummaryWithDrops() {
        Source desk = desks.source("Desk");
        desk.universe(1).setLevels(9, 9, 9, 4);
        at(desk, 2, () -> stage.send(new byte[3], shell.host.address()), desk::close);
        Shell.Result result = shell.line("listen -u 1 --on-loss blackout --duration 3s");

        assertThat(result.out())
                .contains("1.500  universe 1: 1-3@9 4@4 from \"Desk\"", "lost \"Desk\", which terminated", "all at 0");
        assertThat(result.lines())
                .last()
                .asString()
                .startsWith("summary t=3.000 received=")
                .contains("dropped.too-short=1");
    }

    @Test
    void quietPrintsOnlyReadyAndSummary() {
        desks.source("Desk").universe(1).setLevels(9);
        assertThat(shell.line("listen -u 1 --quiet --duration 2s").out())
                .matches("ready .*\\Rsummary .* accepted=6 .*\\R");
        assertThat(shell.line("listen -u 1 --quiet --json --duration 2s").json())
                .hasSize(2);
    }

    @Test
    void aSignalEndsWithASummary() {
        at(desks.source("Desk"), 2, shell::interrupt);
        Shell.Result result = shell.line("listen -u 1 --json");
        assertThat(result.status()).isZero();
        assertThat(result.events("summary")).hasSize(1);
    }

    @Test
    void namesCannotActOnATerminal() {
        String name = "\033[2J\u009b\u007f\u2028é💡";
        desks.source(name).universe(1).setLevels(9);
        Shell.Result json = shell.line("listen -u 1 --json --duration 2s");

        assertThat(json.events("source").get(0).get("name").asText()).isEqualTo(name);
        assertThat(json.out() + shell.line("listen -u 1 --duration 2s").out())
                .doesNotContain("\033", "\u009b", "\u007f", "\u2028")
                .contains("é");
    }

    @Test
    void aFootprintStillGivesAll512Levels() {
        desks.source("Desk").universe(1).setLevels(1, 2, 3, 4);
        JsonNode line = shell.line("listen -u 1 --json --footprint 2-3 --sampling 0 --duration 1s")
                .events("levels")
                .get(0);

        assertThat(line.get("t").asDouble()).isLessThan(0.1);
        assertThat(numbers(line, "levels")).hasSize(512).startsWith(0, 2, 3, 0);
        assertThat(numbers(line, "owners")).startsWith(-1, 0, 0, -1);
    }

    @Test
    void previewDataShowsOnlyWhenAskedFor() {
        desks.source("Blind")
                .addUniverse(1, UniverseSettings.builder().preview(true).build())
                .setLevels(9);
        assertThat(shell.line("listen -u 1 --json --duration 2s").events("levels"))
                .isEmpty();
        assertThat(shell.line("listen -u 1 --json --duration 2s --preview").events("levels"))
                .hasSize(1);
    }

    @Test
    void withoutUniversesItFollowsAnnouncements() {
        desks.source("Server").universe(5000).setLevels(9);
        assertThat(shell.line("listen --json --duration 14s").events("levels"))
                .singleElement()
                .matches(line -> line.get("universe").asInt() == 5000);
    }

    @Test
    void aBoundAddressMeansItsInterface() {
        String second = shell.host.addInterface(1).ipv4().getHostAddress();
        stage.addInterface(1);
        Source desk = desks.source("Desk");
        desk.addUniverse(1, UniverseSettings.builder().interfaces("eth0").build())
                .setLevels(1);
        desk.addUniverse(2, UniverseSettings.builder().interfaces("eth1").build())
                .setLevels(2);

        assertThat(shell.line("listen -u 1-2 --json --duration 2s --bind " + second)
                        .events("levels"))
                .singleElement()
                .matches(line -> line.get("universe").asInt() == 2);
    }

    @Test
    void aStuckReaderIsToldWhatItMissedAndGetsTheLatestLevels() {
        Source desk =
                desks.source(SourceSettings.builder("Desk").frameRate(1000).build());
        CompletableFuture<Void> reading = new CompletableFuture<>();
        int last = 2 * 4096;
        desk.onFrame((frame, nanos) -> {
            int count = (int) Math.min(frame, last);
            desk.universe(1).setLevels(count >> 8, count & 0xFF);
            if (frame == last + 100) {
                reading.complete(null);
            }
        });
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public void flush() {
                if (toString(UTF_8).contains("universe")) {
                    reading.join();
                }
            }
        };
        Shell.Result result = shell.runInto(out, "listen", "-u", "1", "--sampling", "0", "--duration", "9s");

        assertThat(result.err()).contains("lines are skipped");
        assertThat(out.toString(UTF_8)).contains("1@32 2@0 from", "  skipped ", " skipped=");
    }

    @ParameterizedTest
    @CsvSource({"--footprint,500-513,512", "--on-loss,dim,blackout", "--sampling,2m,60000", "--ip,5,both"})
    void aBadOptionIsAUsageError(String option, String value, String hint) {
        Shell.Result result = shell.run("listen", option, value);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(hint);
        assertThat(result.out()).isEmpty();
    }

    private static void at(Source clockwork, int seconds, Runnable... actions) {
        clockwork.onFrame((frame, nanos) -> {
            if (frame == 44L * seconds) {
                List.of(actions).forEach(Runnable::run);
            }
        });
    }

    private static List<Integer> numbers(JsonNode line, String field) {
        return line.get(field).valueStream().map(JsonNode::asInt).toList();
    }
}
