package io.sacn4j.cli.route;

import io.sacn4j.Sacn;
import io.sacn4j.SourceSettings;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.cli.common.ArtNetOptions;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Converters;
import io.sacn4j.cli.common.DurationOption;
import io.sacn4j.cli.common.FrameOptions;
import io.sacn4j.cli.common.IdentityOptions;
import io.sacn4j.cli.common.JsonOption;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.grid.Screen;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.route.RouteMap;
import io.sacn4j.tools.route.Router;
import io.sacn4j.tools.route.RouterSettings;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Merges, renumbers and bridges to Art-Net. */
@Command(
        name = "route",
        header = "Merge, renumber and bridge to Art-Net.",
        description = {
            "",
            "Each map sends the merged output of some universes on to others, until stopped. Without --to it multicasts"
                    + " on every usable interface, and real lights will follow. --interface chooses the input's."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn route 1-8=101",
            "  sacn route 1=1 --to 10.0.0.20",
            "  sacn route 1/2-3=9/101 2/1=9/1",
            "  sacn route artnet:0-3=1",
            "  sacn route 1-4=artnet:0@2.0.0.8 5-8=artnet:0@2.0.0.9 --steady",
            "  sacn route --map-file maps.txt --on-loss fade:3s --cid-file router.cid"
        })
public final class RouteCommand extends SacnCommand {
    private static final Duration TICK = Duration.ofMillis(100);

    @Parameters(paramLabel = "FROM=TO", description = "Maps, as for --map.")
    private List<String> mapWords = new ArrayList<>();

    @Option(
            names = "--map",
            paramLabel = "FROM=TO",
            order = -3,
            description = "Universes as in 1-8=101, slots as in 1/2-3=9/101, Art-Net as in 1=artnet:18, one host as"
                    + " in 1=1@10.0.0.20. Repeatable.")
    private List<String> mapTexts = new ArrayList<>();

    @Option(
            names = "--map-file",
            paramLabel = "FILE",
            order = -2,
            description = "Read one map a line; # starts a comment. Loaded again when saved, or at SIGHUP. Repeatable.")
    private List<Path> mapFiles = new ArrayList<>();

    @Option(names = "--plain", order = 3, description = "Print lines, even on a terminal.")
    private boolean plain;

    @Option(
            names = "--priority",
            paramLabel = "N",
            order = 4,
            description = "Send at this priority, 0 to 200. Default: each slot's winner's.")
    private @Nullable Integer priority;

    @Option(
            names = "--on-loss",
            paramLabel = "ACTION",
            order = 5,
            description = "When an output has no input left: end (the default), hold, blackout or fade:TIME.")
    private String onLoss = "end";

    @Option(
            names = "--sync",
            paramLabel = "UNIVERSE",
            order = 6,
            description = "The sync address of outputs whose input is synchronized. Default: the input's.")
    private @Nullable Integer sync;

    @Option(
            names = "--rate",
            paramLabel = "FPS",
            order = 7,
            description = "The frames a second of each output, 1 to 1000. Default: 44.")
    private @Nullable Double rate;

    @Option(
            names = "--artnet-priority",
            paramLabel = "N",
            order = 873,
            description = "The priority that Art-Net input counts as. Default: 100.")
    private int artNetPriority = E131.DEFAULT_PRIORITY;

    @Mixin
    private FrameOptions frames = new FrameOptions();

    @Mixin
    private IdentityOptions identity = new IdentityOptions();

    @Mixin
    private RouteNetworkOptions network = new RouteNetworkOptions();

    @Mixin
    private ArtNetOptions artNet = new ArtNetOptions();

    @Mixin
    private DurationOption duration = new DurationOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    protected int run(Context context) {
        MapFiles files = new MapFiles(typedMaps(), mapFiles);
        List<RouteMap> maps = files.read();
        if (maps.isEmpty()) {
            throw CommandException.usage(
                    "say what to route with --map FROM=TO, such as --map 1-8=101, or with --map-file FILE");
        }
        RouterSettings.Builder settings = settings(maps);
        SourceSettings.Builder source = network.sourceSettings(identity.name());
        Optional.ofNullable(rate).ifPresent(source::frameRate);
        ArtNetSettings artNetSettings = network.applyTo(artNet.settings())
                .name(identity.name())
                .frameRate(source.build().frameRate())
                .build();
        context.out().useAsLog();
        RouteReport report;
        try (Sacn sacn = context.open(network.engineSettings())) {
            RouteWatcher watcher =
                    new RouteWatcher(sacn.clock(), artNetSettings.destinations().isEmpty());
            settings.source(identity.applyTo(source.build())).artNet(() -> {
                ArtNet opened = ArtNet.open(sacn, artNetSettings);
                return watcher.watch(opened, context.messages()::warn);
            });
            Router router = Router.open(sacn, settings.build());
            router.receiver().ifPresent(receiver -> watcher.watch(receiver, context.messages()::warn));
            report = new RouteReport(context, sacn, router, watcher, json.isOn());
            MapReloader reloader = new MapReloader(context, files, router, watcher, report);
            Runnable ready = () -> report.ready(network.describe(context, sacn, router), artNetSettings);
            Optional<Screen> screen = json.isOn() || plain ? Optional.empty() : Screen.open(context, ready);
            if (screen.isPresent()) {
                // The screen has taken the signal for itself.
                reloader.listenForHangUp();
                watcher.printTo((event, nanos) -> {});
                try (LiveRouteTable table = new LiveRouteTable(context, screen.get(), router, watcher)) {
                    context.stop().await(sacn.clock(), duration.get(), TICK, () -> {
                        reloader.check(table::mapsChanged);
                        report.check();
                        table.refresh();
                    });
                }
            } else {
                ready.run();
                watcher.printTo(report::printEvent);
                context.stop().await(sacn.clock(), duration.get(), TICK, () -> {
                    reloader.check(() -> {});
                    report.check();
                });
            }
        }
        report.summary();
        return 0;
    }

    private List<RouteMap> typedMaps() {
        List<RouteMap> maps = new ArrayList<>();
        mapTexts.forEach(text -> maps.addAll(RouteMap.parse(text)));
        for (String word : mapWords) {
            if (!word.contains("=") && new File(word).isFile()) {
                throw CommandException.usage(word + " is a file; to route its maps, write --map-file " + word);
            }
        }
        if (!mapWords.isEmpty()) {
            // The shell has split "1 = 101" into three words.
            maps.addAll(RouteMap.parse(String.join(",", mapWords).replaceAll(",?([=@]),?", "$1")));
        }
        return maps;
    }

    private RouterSettings.Builder settings(List<RouteMap> maps) {
        RouterSettings.Builder settings = RouterSettings.builder(maps)
                .steady(frames.isSteady())
                .pad(frames.isPadded())
                .artNetPriority(artNetPriority)
                .receiver(network::applyTo);
        Optional.ofNullable(priority).ifPresent(settings::priority);
        Optional.ofNullable(sync).ifPresent(settings::syncAddress);
        if (!onLoss.equals("end")) {
            settings.onLoss(Converters.onLoss(onLoss, "end, hold, blackout"));
        }
        return settings;
    }
}
