package io.sacn4j.cli.demo;

import io.sacn4j.ReceiveStatistics;
import io.sacn4j.SacnSettings;
import io.sacn4j.cli.common.BackendOption;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.DurationOption;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.grid.Grid;
import io.sacn4j.cli.grid.Screen;
import io.sacn4j.cli.monitor.HistoryOption;
import io.sacn4j.cli.monitor.HttpOptions;
import io.sacn4j.monitor.Monitor;
import io.sacn4j.monitor.MonitorSettings;
import io.sacn4j.platform.Clock;
import io.sacn4j.tools.cue.Show;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Plays a show on 127.0.0.1 and explains it. */
@Command(
        name = "demo",
        header = "See it work: two desks, a takeover and a failover, merged live on this machine only.",
        description = {
            "",
            "The packets are real, but go by unicast to 127.0.0.1 and never reach a network. The show repeats until stopped."
                    + " The web monitor shows it too, at the address that is printed."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  sacn demo", "  sacn demo --duration 10s --plain"})
public final class DemoCommand extends SacnCommand {
    @Option(names = "--plain", description = "Print lines, even on a terminal.")
    private boolean plain;

    @Mixin
    private DurationOption duration = new DurationOption();

    @Mixin
    private BackendOption backend = new BackendOption();

    @Mixin
    private HttpOptions http = new HttpOptions();

    @Mixin
    private HistoryOption history = new HistoryOption();

    @Override
    protected int run(Context context) throws IOException {
        MonitorSettings.Builder settings = history.applyTo(context, http.settings());
        try (DemoEngines engines = new DemoEngines(context, backend.applyTo(SacnSettings.builder()))) {
            introduce(context, engines);
            settings.joinOnDemand(true)
                    .receiverSettings(DemoEngines.RECEIVING)
                    .allowTransmit(
                            DemoEngines.desk("sACN monitor", engines.address()).build());
            try (Monitor monitor = http.openAnywhere(engines.sacn(), engines.receiver(), settings)) {
                monitor.describeInput("The demo show");
                HttpOptions.printUrls(context, monitor);
                present(context, engines, monitor.urls().get(0));
                // Or the end of what the page transmits would be reported after the summary.
                engines.receiver().close();
            }
            ReceiveStatistics statistics = engines.sacn().statistics();
            context.out().line("");
            context.out()
                    .line("The receiver merged " + Words.count(statistics.accepted(), "packet")
                            + ". Next: 'sacn listen' or 'sacn send --help'.");
        }
        return 0;
    }

    private void introduce(Context context, DemoEngines engines) {
        context.out()
                .line("Two desks send universe 1 to a receiver at " + Words.address(engines.address())
                        + ", which merges them.");
        context.out()
                .line("Levels run from 0 to 255. No packet leaves this machine."
                        + (duration.get().isEmpty() ? " Ctrl-C stops the show." : ""));
    }

    private void present(Context context, DemoEngines engines, URI monitor) {
        Optional<Screen> screen = plain ? Optional.empty() : Screen.open(context, () -> {});
        if (screen.isPresent()) {
            try (Grid grid = new Grid(context, screen.get(), engines.sacn(), engines.receiver(), true)) {
                play(
                        context,
                        engines,
                        (title, text) -> grid.setCaption(title + ": " + text + " Monitor: " + monitor),
                        grid::refresh);
            }
        } else {
            PlainNarrator narrator = new PlainNarrator(
                    context.out(), engines.receiver(), engines.sacn().clock());
            engines.receiver().onEvent(narrator::event);
            play(context, engines, narrator, () -> {});
        }
    }

    private void play(Context context, DemoEngines engines, Narrator narrator, Runnable refresh) {
        Clock clock = engines.sacn().clock();

        long limit = duration.get().map(Duration::toNanos).orElse(Long.MAX_VALUE);
        try (Show show = Show.open(clock)) {
            engines.start(show, narrator);
            long start = clock.nanoTime();
            for (long left = limit;
                    left > 0 && !context.stop().isRequested();
                    left = limit - (clock.nanoTime() - start)) {
                show.runFor(Duration.ofNanos(Math.min(left, Grid.REFRESH.toNanos())));
                refresh.run();
            }
        } catch (InterruptedException e) {
            context.stop().request();
        }
    }
}
