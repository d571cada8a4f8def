package io.sacn4j.cli.discover;

import io.sacn4j.SourceDetector;
import io.sacn4j.cli.common.ArtNetOptions;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.cli.common.JsonOption;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.words.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists who announces which universes. */
@Command(
        name = "discover",
        header = "List the sources on the network and the universes that they announce.",
        description = {
            "",
            "Sources announce every 10 s, so it listens for 11 s, or to the end of a capture. With -u it lists only the"
                    + " sources of those universes. Many devices never announce; --scan finds those. With --artnet it polls"
                    + " for Art-Net nodes instead, for 4 s."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn discover",
            "  sacn discover -u 7 --interface eth1",
            "  sacn discover --scan 1-2000",
            "  sacn discover --artnet",
            "  sacn discover --from show.pcapng --json"
        })
public final class DiscoverCommand extends SacnCommand {
    private record HeardSource(long nanos, DiscoveredSource source) {}

    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private ScanOptions scan = new ScanOptions();

    @Option(names = "--artnet", order = 5, description = "List the Art-Net nodes that answer a poll, not sACN sources.")
    private boolean artNet;

    @Mixin
    private ArtNetOptions artNetOptions = new ArtNetOptions();

    @Mixin
    private InputOptions from = new InputOptions();

    private final Map<UUID, HeardSource> heard = new ConcurrentHashMap<>();
    private volatile boolean overflowed;

    @Override
    protected int run(Context context) {
        Optional<UniverseSet> scanned = scan.universes(universes.get());
        if (artNet) {
            if (scanned.isPresent() || universes.get().isPresent()) {
                throw CommandException.usage("-u and --scan choose sACN universes; leave them out with --artnet");
            }
            new ArtNetDiscovery(context, from, artNetOptions).run(json.isOn());
            return 0;
        }
        if (artNetOptions.isGiven()) {
            throw CommandException.usage("the --artnet-... options are for finding Art-Net nodes; add --artnet");
        }
        if (scanned.isEmpty()) {
            listAnnouncements(context);
            return 0;
        }
        int batchSize = scan.batchSize(from);
        try (Input input = from.open(context)) {
            new Scan(context, input, new ScanResults(context, json.isOn()), scanned.get())
                    .run(batchSize, from.duration());
        }
        return 0;
    }

    private void listAnnouncements(Context context) {
        try (Input input = from.open(context)) {
            SourceDetector detector = input.detector();
            input.ready();
            detector.onUpdate(source -> keep(new HeardSource(input.elapsedNanos(), source)));
            try {
                if (input.isLive()) {
                    input.runWithProgress(
                            from.duration().orElse(Input.ANNOUNCEMENT_ROUND),
                            () -> Words.count(heard.size(), "source"));
                } else {
                    input.run();
                }
            } finally {
                // A damaged capture still gives what came before the damage.
                input.close();
                print(context, input);
            }
        }
    }

    private void keep(HeardSource latest) {
        if (heard.size() < DiscoveredSourceTable.MAX_SOURCES
                || heard.containsKey(latest.source().cid())) {
            heard.put(latest.source().cid(), latest);
        } else {
            overflowed = true;
        }
    }

    private void print(Context context, Input input) {
        long listenedNanos = input.elapsedNanos();
        List<HeardSource> found = heard.values().stream()
                .filter(one -> isWanted(one.source().universes()))
                .sorted(Comparator.comparing(HeardSource::source, DiscoveredSourceTable.ORDER))
                .toList();
        if (overflowed) {
            DiscoveredSourceTable.warnOfOverflow(context);
        }
        if (!found.isEmpty() && listenedNanos < E131.DISCOVERY_INTERVAL.toNanos()) {
            context.messages()
                    .warn("sources may have been missed: they announce only every 10 s, and this covers "
                            + Words.seconds(listenedNanos));
        }
        if (found.isEmpty()) {
            input.reportNone(
                    "sACN discovery",
                    "No source announced "
                            + universes.get().map(Words::universes).orElse("its universes")
                            + ". Sources do so every 10 s, and many never do; 'sacn discover --scan' finds those.");
        } else if (json.isOn()) {
            JsonLines lines = new JsonLines(context.out());
            found.forEach(one -> lines.discovery(one.nanos(), one.source()));
        } else {
            DiscoveredSourceTable.print(
                    context, found.stream().map(HeardSource::source).toList());
        }
    }

    private boolean isWanted(UniverseSet announced) {
        return universes
                .get()
                .map(wanted -> !announced.minus(wanted).equals(announced))
                .orElse(true);
    }
}
