package io.sacn4j.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.cli.Shell;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Terminals;
import io.sacn4j.testkit.Faults;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.cue.Show;
import io.sacn4j.tools.words.Words;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DemoTest {
    @Test
    void tenSecondsShowTheMergeTheTakeoverAndTheFailoverAndThenItLoops() throws InterruptedException {
        VirtualNetwork network = new VirtualNetwork();
        VirtualHost stage = network.addHost();
        VirtualHost mainHost = network.addHost();
        Receiver receiver = stage.open().receiver(1);
        Source main = mainHost.open()
                .source(DemoEngines.desk(DemoShow.MAIN, stage.address()).build());
        Source backup = network.open()
                .source(DemoEngines.desk(DemoShow.BACKUP, stage.address()).build());
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Context context = new Context(InputStream.nullInputStream(), text, text, Terminals.NONE, stage::open);
        Narrator narrator = new PlainNarrator(context.out(), receiver, network.clock());
        List<Integer> levels = new ArrayList<>();
        receiver.onLevels(frame -> levels.add(frame.level(1)));
        List<String> firstRound = List.of(
                "255 from Main desk 180 from Main desk 220 from Backup desk",
                "30 from Backup desk 180 from Main desk 220 from Backup desk",
                "255 from Main desk 180 from Main desk 60 from Main desk",
                "120 from Backup desk 120 from Backup desk 120 from Backup desk");

        try (Show show = Show.open(network.clock())) {
            DemoShow.Cable cable =
                    plugged -> mainHost.eth0().setFaults(plugged ? Faults.NONE : Faults.NONE.withLoss(1));
            show.start("script", new DemoShow(show, main, backup, cable, narrator)::play);
            show.runFor(ofSeconds(9));
            assertThat(context.out().finish()).isEmpty();
            assertThat(merged(text)).isEqualTo(firstRound);
            assertThat(text.toString(UTF_8).lines()).allMatch(line -> line.length() <= 80);
            assertThat(levels).doesNotContain(0);

            show.runFor(ofSeconds(16));
            assertThat(context.out().finish()).isEmpty();
            assertThat(merged(text).get(4)).isEqualTo(firstRound.get(2));
            assertThat(merged(text).subList(5, 9)).isEqualTo(firstRound);
        }
    }

    @Test
    void theCommandUsesRealSocketsOnLoopbackOnly() {
        Shell shell = new Shell();
        AtomicInteger datagrams = new AtomicInteger();
        shell.engines = settings -> {
            assertThat(settings.unicastOnly()).isTrue();
            assertThat(Words.address(settings.bind())).isEqualTo("127.0.0.1:0");
            Sacn sacn = Sacn.open(settings);
            sacn.onDatagram(datagram -> {
                if (datagrams.incrementAndGet() == 20) {
                    shell.interrupt();
                }
            });
            return sacn;
        };
        Shell.Result result = shell.run("demo");

        assertThat(result.status()).isZero();
        assertThat(result.out())
                .contains("127.0.0.1:", "Merge:", "The receiver merged")
                .doesNotContain("\033");
    }

    private static List<String> merged(ByteArrayOutputStream text) {
        return text.toString(UTF_8)
                .lines()
                .filter(line -> line.contains("Merged output"))
                .map(line -> line.replace("Merged output", "").strip().replaceAll(" +", " "))
                .toList();
    }
}
