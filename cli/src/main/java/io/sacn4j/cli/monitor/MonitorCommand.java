package io.sacn4j.cli.monitor;

import io.sacn4j.Receiver;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Converters;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.StuckSequenceOption;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.monitor.Monitor;
import io.sacn4j.monitor.MonitorSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sacn monitor}. */
@Command(
        name = "monitor",
        header = "Watch the network from a browser, on this machine or a phone.",
        description =
                "%nPrints the address of a live page with levels, sources, a scope, a flicker finder and doctor's"
                        + " findings. It keeps the last 10 minutes, so you can rewind to a fault and save it. With --from it plays a capture, and can go to any moment of it.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn monitor",
            "  sacn monitor --http 0.0.0.0:8568 --allow-transmit   from a phone, with faders",
            "  sacn monitor --history 1h,1GB                       keep more to rewind to",
            "  sacn monitor --from show.pcapng"
        })
public final class MonitorCommand extends SacnCommand {
    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Mixin
    private StuckSequenceOption stuckSequences = new StuckSequenceOption();

    @Mixin
    private HttpOptions http = new HttpOptions();

    @Mixin
    private HistoryOption history = new HistoryOption();

    @Option(
            names = "--allow-transmit",
            order = 110,
            description = "Let the page send levels, by multicast unless --to is given.")
    private boolean allowTransmit;

    @Option(
            names = "--to",
            paramLabel = "HOST[:PORT]",
            converter = Converters.SacnAddress.class,
            order = 111,
            description = "Send the page's levels only to this host, by unicast. Repeatable.")
    private List<InetSocketAddress> destinations = new ArrayList<>();

    @Mixin
    private InputOptions options = new InputOptions();

    @Override
    protected int run(Context context) throws IOException {
        MonitorSettings.Builder settings = history.applyTo(context, settings());
        try (Input input = options.open(context)) {
            Receiver receiver =
                    input.receiver(universes.get(), merging -> merging.stuckSequences(stuckSequences.isOn()));
            settings.receiverSettings(input.historySettings(universes.get())
                    .stuckSequences(stuckSequences.isOn())
                    .build());
            try (Monitor monitor = http.open(input.sacn(), input.capture(), receiver, settings)) {
                input.ready();
                HttpOptions.printUrls(context, monitor);
                monitor.describeInput(input.describe());
                if (input.isLive()) {
                    input.run();
                    return 0;
                }
                return new CaptureSession(context, input, monitor).run(options.duration())
                        ? 0
                        : CommandException.FAILURE;
            }
        }
    }

    private MonitorSettings.Builder settings() {
        boolean live = options.file().isEmpty();
        if (!live && history.isGiven()) {
            throw CommandException.usage("all of a capture is kept; leave out --history with --from");
        }
        MonitorSettings.Builder settings = http.settings()
                .timeOfDay(live)
                .captureFromPipe(options.file()
                        .filter(file -> !Files.isRegularFile(file))
                        .isPresent())
                .stuckSequences(stuckSequences.isOn())
                .joinOnDemand(universes.get().isEmpty());
        if (!allowTransmit) {
            if (!destinations.isEmpty()) {
                throw CommandException.usage("--to says where the page transmits; add --allow-transmit");
            }
            return settings;
        }
        if (!live) {
            throw CommandException.usage("a monitor on a capture cannot send; leave out --allow-transmit or --from");
        }
        if (options.isUnicast() && destinations.isEmpty()) {
            throw CommandException.usage("with --unicast the page cannot multicast; say where it sends with --to HOST");
        }
        UniverseSettings where = UniverseSettings.builder()
                .destinations(destinations)
                .unicastOnly(!destinations.isEmpty())
                .build();
        return settings.allowTransmit(
                SourceSettings.builder("sACN monitor").universeDefaults(where).build());
    }
}
