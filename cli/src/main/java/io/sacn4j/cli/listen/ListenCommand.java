package io.sacn4j.cli.listen;

import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Receiver;
import io.sacn4j.SourceDetector;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.cli.common.JsonOption;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.cli.grid.Grid;
import io.sacn4j.cli.grid.Screen;
import io.sacn4j.tools.words.Words;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows merged levels. */
@Command(
        name = "listen",
        header = "Show merged levels: a live grid on a terminal, otherwise a line for each change.",
        description = {
            "",
            "Without -u it hears universes 1-64 and those that sources announce, or every one in a capture."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn listen -u 1",
            "  sacn listen -u 1 --changes",
            "  sacn listen -u 1-8 --json --interface eth1",
            "  sacn listen --from show.pcapng --footprint 101-124",
            "  sacn listen -u 1-4096 --quiet --duration 30s"
        })
public final class ListenCommand extends SacnCommand {
    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Option(names = "--plain", order = 3, description = "Print lines, even on a terminal.")
    private boolean plain;

    @Option(names = "--changes", order = 3, description = "Print lines with only the slots whose level moved.")
    private boolean changes;

    @Option(
            names = {"-q", "--quiet"},
            order = 4,
            description = "Receive and merge as usual, but print only ready and summary.")
    private boolean quiet;

    @Mixin
    private ReceiverOptions merging = new ReceiverOptions();

    @Mixin
    private InputOptions from = new InputOptions();

    @Override
    protected int run(Context context) {
        merging.check();
        Printer printer = json.isOn()
                ? new JsonPrinter(context.out())
                : new TextPrinter(context.out(), line -> printSync(context, line));
        try (Input input = from.open(context)) {
            Receiver receiver = input.receiver(universes.get(), merging::applyTo);
            EventPrinter eventPrinter = new EventPrinter(context, input, printer, changes);
            try {
                listen(context, input, receiver, printer, eventPrinter);
            } catch (CommandException damagedCapture) {
                summarise(context, input, printer, eventPrinter);
                throw damagedCapture;
            }
            summarise(context, input, printer, eventPrinter);
        }
        return 0;
    }

    /** Scripts read the plain lines, so there a new kind of line goes to stderr. */
    private void printSync(Context context, String line) {
        if (changes) {
            context.out().line(line);
        } else {
            context.messages().info(line);
        }
    }

    private void listen(Context context, Input input, Receiver receiver, Printer printer, EventPrinter eventPrinter) {
        boolean wantsGrid = input.isLive() && !json.isOn() && !plain && !changes && !quiet;
        if (wantsGrid && context.terminals().out() && showGrid(context, input, receiver)) {
            return;
        }
        Optional<SourceDetector> detector = quiet ? Optional.empty() : Optional.of(input.detector());
        input.ready();
        printer.ready(input.isLive() ? input.sacn().localAddress() : Optional.empty());
        detector.ifPresent(started -> eventPrinter.start(receiver, started));
        input.run();
    }

    private boolean showGrid(Context context, Input input, Receiver receiver) {
        Optional<Screen> screen = Screen.open(context, input::ready);
        if (screen.isPresent()) {
            try (Grid grid = new Grid(
                    context,
                    screen.get(),
                    input.sacn(),
                    receiver,
                    universes.get().isPresent())) {
                input.run(from.duration(), Grid.REFRESH, grid::refresh);
            }
        }
        return screen.isPresent();
    }

    private void summarise(Context context, Input input, Printer printer, EventPrinter eventPrinter) {
        // The input closes first, so that no callback adds a line behind the last.
        input.close();
        eventPrinter.finish();
        ReceiveStatistics statistics = input.sacn().statistics();
        printer.summary(
                input.elapsedNanos(),
                statistics,
                context.out().skipped() + input.sacn().skipped().frames());
        long overflowed = statistics.kernelDrops().orElse(0);
        if (overflowed > 0) {
            context.messages()
                    .warn("this machine dropped at least " + Words.count(overflowed, "packet")
                            + " that sacn did not read in time");
        }
        if (statistics.received() == 0 && !context.out().isClosed()) {
            context.messages()
                    .info(
                            input.isLive()
                                    ? "Nothing arrived. 'sacn doctor' helps to find out why."
                                    : "The capture "
                                            + input.lacks("sACN " + from.describeCapturedAddress()
                                                    + " for the chosen version of IP")
                                            + ".");
        }
    }
}
