package io.sacn4j.cli.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Terminals;
import io.sacn4j.testkit.VirtualNetwork;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import org.jline.utils.AttributedString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GridTest {
    private final VirtualNetwork network = new VirtualNetwork();
    private final Sacn sacn = network.open();
    private final Sacn desks = network.open();
    private final Receiver receiver = sacn.receiver(1, 2, 3);
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Context context = new Context(
            InputStream.nullInputStream(), err, err, new Terminals(true, true, true, true, UTF_8), network::open);
    private final FakeScreen screen = new FakeScreen();
    private final Grid grid = new Grid(context, screen, sacn, receiver, true);

    @BeforeEach
    void light() {
        desks.source("Desk").universe(2).setLevels(255, 1, 0);
        desks.source("\033[2J舞台").universe(2).setLevels(0, 0, 128);
        network.advance(ofSeconds(2));
    }

    @Test
    void itOpensOnTheFirstActiveUniverseWithOwnersMarkedAndColoured() {
        assertThat(press(""))
                .contains("Universe 2", "255*  1*128+  .")
                .containsPattern("\\* +Desk +100 +2 ")
                .containsPattern("\\+ +\\\\x1b\\[2J舞台 +100 +1 ");
        AttributedString row = screen.lines.get(2);
        assertThat(row.styleAt(row.toString().indexOf("255")))
                .isNotEqualTo(row.styleAt(row.toString().indexOf("128")));
    }

    @Test
    void formatsCycleAndBarsFitAllSlotsOnASmallTerminal() {
        assertThat(press("f")).contains("100*  1* 50+");
        assertThat(press("f")).contains("FF*01*80+");
        assertThat(press("f")).contains("█*▁*▄+", "slots 1-512");
        assertThat(press("f")).contains("100*100*100+");
    }

    @Test
    void keysChangeTheUniverse() {
        assertThat(press("\033[C")).contains("Universe 3", "Nothing is heard");
        assertThat(press("\033OC")).contains("Universe 1");
        assertThat(press("\t")).contains("Universe 2");
        assertThat(press("\033[15~78\177")).contains("Go to universe 7_");
        assertThat(press("\r")).contains("Universe 7");
        assertThat(receiver.universes().contains(7)).isTrue();
        assertThat(press("64000\r")).contains("Universe 7", "63999");
        press("q");
        assertThat(context.stop().isRequested()).isTrue();
    }

    @Test
    void scrollingReachesTheLastSlotAndStopsThere() {
        assertThat(press("")).contains("slots 1-", "↓ ");
        assertThat(press("   \033[B")).contains("-512 ↑ ", "497:");
        assertThat(press("\033[A")).contains("-496");
    }

    @Test
    void everyWindowSizeFits() {
        grid.setCaption("A caption that is long enough to be broken into lines in a narrow window.");
        for (int columns : List.of(1, 2, 9, 40, 80, 133, 300)) {
            for (int rows : List.of(1, 3, 7, 24, 90)) {
                screen.columns = columns;
                screen.rows = rows;
                press("f");
                assertThat(screen.lines)
                        .hasSizeLessThanOrEqualTo(rows)
                        .allMatch(line -> line.columnLength() <= columns);
            }
        }
    }

    @Test
    void theTitleHasTheSyncState() {
        assertThat(press("")).contains("sync none");
        Source wall = desks.source("Wall");
        wall.universe(2).setSyncAddress(9);
        wall.universe(2).sendNow(0, new byte[1]);
        network.advance(ofSeconds(1));
        assertThat(press("")).contains("sync waiting");
        wall.sendSync(9);
        network.advance(ofSeconds(1));
        assertThat(press("")).contains("sync held");
        wall.universe(2).sendNow(0, new byte[1]);
        network.advance(ofSeconds(2));
        assertThat(press("")).contains("sync lost");
    }

    @Test
    void nothingIsCutOffAt80By24() {
        desks.source("Front of house main console in the control room, second session")
                .universe(2)
                .setLevels(1);
        network.advance(ofSeconds(2));
        context.messages().warn("a long warning ".repeat(8) + "and its fix");

        assertThat(press("ffff"))
                .contains("winning priority  sync none  ", "1 active", "Front of house", "and its fix", "q quit");
        assertThat(screen.lines)
                .hasSize(24)
                .filteredOn(line -> line.toString().contains(" live "))
                .hasSize(3)
                .allMatch(line -> line.toString().endsWith(desksAddress()));
    }

    private String desksAddress() {
        return receiver.sources(2).get(0).source().address().getAddress().getHostAddress();
    }

    @Test
    void warningsShowInTheGridAndAgainAfterIt() {
        press("");
        context.messages().warn("eth1 is down");
        assertThat(press("")).contains("eth1 is down");
        assertThat(err.size()).isZero();

        grid.close();
        context.out().close();
        assertThat(screen.closed).isTrue();
        assertThat(err.toString(UTF_8)).contains("eth1 is down");
    }

    private String press(String keys) {
        screen.typed = keys;
        grid.refresh();
        return String.join("\n", screen.lines);
    }

    private static final class FakeScreen implements Screen {
        int columns = 80;
        int rows = 24;
        String typed = "";
        List<AttributedString> lines = List.of();
        boolean closed;

        @Override
        public int columns() {
            return columns;
        }

        @Override
        public int rows() {
            return rows;
        }

        @Override
        public String typed() {
            return typed;
        }

        @Override
        public void show(List<AttributedString> shown) {
            lines = shown;
        }

        @Override
        public void close() {
            closed = true;
        }
    }
}
