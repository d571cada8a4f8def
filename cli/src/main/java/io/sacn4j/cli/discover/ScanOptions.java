package io.sacn4j.cli.discover;

import io.sacn4j.IpVersions;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.words.Words;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --scan} and {@code --scan-groups}. */
final class ScanOptions {
    private static final int DEFAULT_GROUPS = 256;
    private static final int MAX_GROUPS = 4096;

    @Option(
            names = "--scan",
            arity = "0..1",
            fallbackValue = "1-" + E131.MAX_UNIVERSE,
            paramLabel = "LIST",
            order = 3,
            description =
                    "Find the sources of these universes by listening to them in turn. With no list: all, in 5 minutes.")
    private @Nullable UniverseSet universes;

    @Option(
            names = "--scan-groups",
            paramLabel = "N",
            order = 4,
            description = "The most groups to hold at once on an interface, 1 to 4096. Default: 256.")
    private @Nullable Integer groups;

    /** Returns the universes to scan, which {@code -u} narrows, or empty without {@code --scan}. */
    Optional<UniverseSet> universes(Optional<UniverseSet> chosen) {
        if (universes == null) {
            if (groups != null) {
                throw CommandException.usage(
                        "--scan-groups limits a scan; add --scan and its universes, such as --scan 1-2000");
            }
            return Optional.empty();
        }
        UniverseSet both = universes.minus(universes.minus(chosen.orElse(universes)));
        if (both.isEmpty()) {
            throw CommandException.usage(
                    "-u has none of the " + Words.universes(universes) + " of --scan; leave -u out");
        }
        return Optional.of(both);
    }

    /** Returns how many universes to listen to at a time. */
    int batchSize(InputOptions from) {
        int limit = groups == null ? DEFAULT_GROUPS : groups;
        if (limit < 1 || limit > MAX_GROUPS) {
            throw CommandException.usage("--scan-groups " + limit + " is outside 1 to " + MAX_GROUPS
                    + "; choose as many as the switches can hold");
        }
        if (from.file().isPresent() || from.isUnicast()) {
            return E131.MAX_UNIVERSE;
        }
        int groupsPerUniverse = from.versions() == IpVersions.BOTH ? 2 : 1;
        if (limit < groupsPerUniverse) {
            throw CommandException.usage(
                    "--scan-groups 1 is too few for --ip both, where a universe has 2 groups; give 2 or more");
        }
        return limit / groupsPerUniverse;
    }
}
