package io.sacn4j.cli.discover;

import io.sacn4j.SourceDetector;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.cli.common.JsonOption;
import io.sacn4j.cli.common.ProgressBar;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.Table;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.internal.Words;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Lists who announces which universes. */
@Command(
        name = "discover",
        header = "List the sources on the network and the universes that they announce.",
        description = {
            "",
            "Sources announce every 10 s, so it listens for 11 s, or to the end of a capture. With -u it lists only the"
                    + " sources of those universes. Many devices never announce; 'sacn listen' finds those."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn discover",
            "  sacn discover -u 7 --interface eth1",
            "  sacn discover --from show.pcapng --json"
        })
public final class DiscoverCommand extends SacnCommand {
    private static final Duration DEFAULT_DURATION = E131.DISCOVERY_INTERVAL.plusSeconds(1);
    private static final int MAX_SOURCES = 4096;

    private record Heard(long nanos, DiscoveredSource source) {}

    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Mixin
    private InputOptions from = new InputOptions();

    private final Map<UUID, Heard> heard = new ConcurrentHashMap<>();
    private volatile boolean overflowed;

    @Override
    protected int run(Context context) {
        try (Input input = from.open(context);
                ProgressBar progress = new ProgressBar(context, "Listening")) {
            SourceDetector detector = input.detector();
            input.ready();
            detector.onUpdate(source -> keep(new Heard(input.elapsedNanos(), source)));
            Optional<Duration> duration =
                    input.isLive() ? Optional.of(from.duration().orElse(DEFAULT_DURATION)) : from.duration();
            long total = duration.orElse(Duration.ZERO).toNanos();
            try {
                input.run(
                        duration,
                        Duration.ofMillis(250),
                        () -> progress.update(input.elapsedNanos(), total, () -> Words.count(heard.size(), "source")));
            } finally {
                // A damaged capture still gives what came before the damage.
                input.close();
                print(context);
            }
        }
        return 0;
    }

    private void keep(Heard latest) {
        if (heard.size() < MAX_SOURCES || heard.containsKey(latest.source().cid())) {
            heard.put(latest.source().cid(), latest);
        } else {
            overflowed = true;
        }
    }

    private void print(Context context) {
        List<Heard> found = heard.values().stream()
                .filter(one -> isWanted(one.source().universes()))
                .sorted(Comparator.comparing((Heard one) -> one.source().name(), String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(one -> one.source().cid()))
                .toList();
        if (overflowed) {
            context.messages().warn("only the first " + Words.count(MAX_SOURCES, "source") + " are listed");
        }
        if (found.isEmpty()) {
            context.messages()
                    .info("No source announced "
                            + universes.get().map(Words::universes).orElse("its universes")
                            + ". Sources do so every 10 s, and many never do; 'sacn listen' finds those.");
        } else if (json.isOn()) {
            JsonLines lines = new JsonLines(context.out());
            found.forEach(one -> lines.discovery(one.nanos(), one.source()));
        } else {
            Table table = new Table("NAME", "ADDRESS", "CID", "UNIVERSES");
            found.stream()
                    .map(Heard::source)
                    .forEach(source -> table.add(
                            source.name(),
                            Words.host(source.address().getAddress()),
                            source.cid(),
                            source.universes().isEmpty() ? "none" : source.universes()));
            table.lines().forEach(context.out()::line);
        }
        context.out().flush();
    }

    private boolean isWanted(UniverseSet announced) {
        return universes
                .get()
                .map(wanted -> !announced.minus(wanted).equals(announced))
                .orElse(true);
    }
}
