package io.sacn4j.cli.send;

import io.sacn4j.SourceSettings;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.FrameOptions;
import io.sacn4j.cli.common.IdentityOptions;
import io.sacn4j.cli.common.SendOptions;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say who sends, and when. */
final class SourceOptions {
    @Option(names = "--priority", paramLabel = "N", description = "0 to 200. Default: 100.")
    private int priority = E131.DEFAULT_PRIORITY;

    @Mixin
    private IdentityOptions identity = new IdentityOptions();

    @Option(names = "--preview", description = "Mark the data as meant for visualisers, not for live output.")
    private boolean preview;

    @Option(
            names = "--sync",
            paramLabel = "UNIVERSE",
            description = "Follow each frame with a sync packet on this universe.")
    private int sync;

    @Option(
            names = "--sync-delay",
            paramLabel = "TIME",
            description = "The pause before each sync packet. Default: 2ms.")
    private @Nullable Duration syncDelay;

    @Option(names = "--force-sync", description = "Tell receivers to go live, not freeze, if the sync packets stop.")
    private boolean forceSync;

    @Option(names = "--rate", paramLabel = "FPS", description = "The most frames a second, 1 to 1000. Default: 44.")
    private @Nullable Double rate;

    @Option(
            names = "--keep-alive",
            paramLabel = "TIME",
            description = "How often to repeat what has not changed, 1ms to 2s. Default: 800ms.")
    private @Nullable Duration keepAlive;

    @Option(
            names = "--pace",
            paramLabel = "TIME",
            description =
                    "Spread each frame over this time; 0ms is one burst. Default: 3/4 of a frame if it has over 64 packets.")
    private @Nullable Duration pace;

    @Mixin
    private FrameOptions frames = new FrameOptions();

    /** Checks every option, and only then touches the CID file. */
    SourceSettings settings(SendOptions sending) {
        if (sync == 0 && (forceSync || syncDelay != null)) {
            throw CommandException.usage((forceSync ? "--force-sync" : "--sync-delay") + " needs --sync UNIVERSE");
        }
        SourceSettings.Builder settings = sending.sourceSettings(identity.name())
                .universeDefaults(sending.universeSettings()
                        .priority(priority)
                        .preview(preview)
                        .syncAddress(sync)
                        .onSyncLoss(forceSync ? OnSyncLoss.GO_LIVE : OnSyncLoss.HOLD)
                        .build());
        frames.applyTo(settings);
        Optional.ofNullable(pace).ifPresent(settings::pacing);
        Optional.ofNullable(rate).ifPresent(settings::frameRate);
        Optional.ofNullable(syncDelay).ifPresent(settings::syncDelay);
        if (keepAlive != null) {
            settings.keepAlive(keepAlive).priorityKeepAlive(keepAlive);
        }
        return identity.applyTo(settings.build());
    }
}
