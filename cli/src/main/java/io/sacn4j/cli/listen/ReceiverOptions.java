package io.sacn4j.cli.listen;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Converters;
import io.sacn4j.cli.common.StuckSequenceOption;
import io.sacn4j.protocol.E131;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that change how a receiver merges. */
final class ReceiverOptions {
    private static final Pattern FOOTPRINT = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

    @Option(
            names = "--sampling",
            paramLabel = "TIME",
            order = 10,
            description = "How long to collect sources before the first output. Default: 1.5s.")
    private @Nullable Duration sampling;

    @Option(names = "--preview", order = 11, description = "Treat preview data as live, as a visualiser does.")
    private boolean preview;

    @Option(names = "--strict", order = 12, description = "Drop packets with harmless faults too.")
    private boolean strict;

    @Option(names = "--no-address-priorities", order = 13, description = "Ignore per-address priorities.")
    private boolean noAddressPriorities;

    @Mixin
    private StuckSequenceOption stuckSequences = new StuckSequenceOption();

    @Option(
            names = "--on-loss",
            paramLabel = "ACTION",
            order = 15,
            description = "When the last source is lost: hold (the default), blackout or fade:TIME.")
    private String onLoss = "hold";

    @Option(
            names = "--loss-delay",
            paramLabel = "TIME",
            order = 16,
            description = "Keep a lost source's levels in the merge this much longer.")
    private Duration lossDelay = Duration.ZERO;

    @Option(
            names = "--footprint",
            paramLabel = "FIRST-LAST",
            order = 17,
            description = "Merge only these addresses. Default: 1-512.")
    private String footprint = "1-" + E131.SLOTS;

    @Option(
            names = "--max-sources",
            paramLabel = "N",
            order = 18,
            description = "The most sources, summed over all universes.")
    private @Nullable Integer maxSources;

    /** Refuses a bad option, before any socket or file is opened. */
    void check() {
        applyTo(ReceiverSettings.builder());
    }

    void applyTo(ReceiverSettings.Builder settings) {
        settings.preview(preview)
                .strict(strict)
                .addressPriorities(!noAddressPriorities)
                .stuckSequences(stuckSequences.isOn())
                .onLoss(Converters.onLoss(onLoss, "hold, blackout"))
                .lossDelay(lossDelay);
        Optional.ofNullable(sampling).ifPresent(settings::sampling);
        Optional.ofNullable(maxSources).ifPresent(settings::maxSources);
        applyFootprint(settings);
    }

    private void applyFootprint(ReceiverSettings.Builder settings) {
        Matcher range = FOOTPRINT.matcher(footprint);
        int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
        int last = first > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : first;
        if (first < 1 || last < first || last > E131.SLOTS) {
            throw CommandException.usage(
                    "--footprint is \"" + footprint + "\"; write addresses from 1 to 512, such as 101-124");
        }
        settings.footprint(first, last - first + 1);
    }
}
