package io.sacn4j.cli.send;

import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.DurationOption;
import io.sacn4j.cli.common.JsonOption;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.SendOptions;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.words.Words;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Transmits levels, a look or an effect. */
@Command(
        name = "send",
        header = "Transmit levels, a look file or an effect.",
        description = {
            "",
            "Sends until stopped, then terminates its streams. Without --to it multicasts on every usable interface,"
                    + " and real lights will follow. Without -u it sends universe 1, or all of a look."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn send -u 1 --levels 255,128,1",
            "  sacn send -u 1 --levels \"1-12@50%% 13@full\" --priority 150 --duration 10s",
            "  sacn send -u 1-16 --effect rainbow --sync 900 --to 10.0.0.7 --pace 10ms",
            "  sacn send --look house.csv --cid-file house.cid --interface eth1"
        })
public final class SendCommand extends SacnCommand {
    private static final Duration STATUS_INTERVAL = Duration.ofSeconds(1);

    @Mixin
    private ContentOptions what = new ContentOptions();

    @Mixin
    private SourceOptions who = new SourceOptions();

    @Mixin
    private SendOptions where = new SendOptions();

    @Option(
            names = "--rival-check",
            paramLabel = "TIME",
            order = 790,
            description =
                    "How long to listen for a source that outranks this one, when multicasting up to 16 universes on Linux; 0 is never. Default: 2.5s.")
    private Duration rivalCheck = E131.LOSS_TIMEOUT;

    @Mixin
    private DurationOption duration = new DurationOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    protected int run(Context context) {
        SendContent content = what.content();
        Optional<byte[]> priorities = what.addressPriorities();
        SourceSettings settings = who.settings(where);
        context.out().useAsLog();
        Source source;
        SendReport report;
        try (Sacn sacn = context.open(where.engineSettings().build())) {
            source = sacn.source(settings);
            Universe[] universes =
                    content.universes().stream().mapToObj(source::universe).toArray(Universe[]::new);
            priorities.ifPresent(
                    slots -> Stream.of(universes).forEach(universe -> universe.setAddressPriorities(slots)));
            report = new SendReport(context, sacn.clock(), source, json.isOn());
            report.ready("Sending " + content.describe() + " on " + Words.universes(content.universes()) + " "
                    + where.describe(context, sacn) + ", as \"" + source.name() + "\" at priority "
                    + settings.universeDefaults().priority() + ".");
            content.start(source, universes, settings.repeatUnchanged());
            try (Registration check = checkForRivals(context, sacn, source, settings, content)) {
                context.stop().await(sacn.clock(), duration.get(), STATUS_INTERVAL, report::status);
                report.stopClock();
            }
        }
        report.summary();
        if (source.statistics().sent() == 0 && source.statistics().unsent() > 0) {
            throw CommandException.failure("no packet left this machine; check the route and the firewall");
        }
        return 0;
    }

    private Registration checkForRivals(
            Context context, Sacn sacn, Source source, SourceSettings settings, SendContent content) {
        if (!where.isMulticast()
                || settings.universeDefaults().preview()
                || rivalCheck.isZero()
                || !RivalCheck.isPossible(context, content.universes())) {
            return () -> {};
        }
        Rivals rivals = new Rivals(source.cid(), content, settings, what.addressPriorities());
        return new RivalCheck(context, sacn, where.backend(), content.universes(), rivals, rivalCheck).start();
    }
}
