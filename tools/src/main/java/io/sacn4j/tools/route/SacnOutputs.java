package io.sacn4j.tools.route;

import static java.util.Objects.requireNonNull;

import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.internal.Engine;
import io.sacn4j.tools.route.PatchTable.Target;
import io.sacn4j.tools.words.Words;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Opens the sACN outputs, and chooses the source of each. Only one thread at a time may change it.
 *
 * <p>A source has each universe once, so where one number goes to several hosts, one source cannot serve them all. Each host that
 * a map names therefore has a source of its own, whose CID comes from the main one and the host. Sharing the main source where the
 * numbers allow it would make a host's CID depend on the other maps, and on the order in which they came.
 */
final class SacnOutputs {
    /** As for any source, a frame of more packets than this would overflow a small switch queue. */
    private static final int MAX_UNPACED = 64;

    private final Sacn sacn;
    private final RouterSettings settings;
    private final OpenParts parts;
    private final Map<InetSocketAddress, SacnOutputWriter.Frames> ownSources = new HashMap<>();
    private SacnOutputWriter.@Nullable Frames main;

    /** The main source first. Any thread may read it. */
    private volatile List<Source> sources = List.of();

    SacnOutputs(Sacn sacn, RouterSettings settings, OpenParts parts) {
        this.sacn = sacn;
        this.settings = settings;
        this.parts = parts;
    }

    List<Source> sources() {
        return sources;
    }

    /** Opens the sources that some new outputs will need, and the main one in any case. */
    void prepare(Collection<Target> targets) {
        SacnOutputWriter.Frames first = main == null ? open(settings.source.toBuilder()) : main;
        main = first;
        targets.stream()
                .flatMap(target -> target.host().stream())
                .forEach(host -> ownSources.computeIfAbsent(
                        host, unused -> open(settings.source.toBuilder().cid(cid(first.source.cid(), host)))));
    }

    OutputWriter open(Target target) {
        SacnOutputWriter.Frames frames = target.host().map(ownSources::get).orElse(requireNonNull(main));
        UniverseSettings usual = settings.source.universeDefaults();
        UniverseSettings universe = target.host()
                .map(host -> UniverseSettings.builder()
                        .preview(usual.preview())
                        .onSyncLoss(usual.onSyncLoss())
                        .interfaces(usual.interfaces())
                        .unicastOnly(true)
                        .destinations(host)
                        .build())
                .orElse(usual);
        return new SacnOutputWriter(frames, frames.source.addUniverse(target.universe(), universe));
    }

    /** Closes the sources of the hosts that have no outputs left, and sets the pace of the others. */
    void tidy() {
        ownSources.values().removeIf(frames -> frames.source.universes().isEmpty() && close(frames.source));
        if (settings.steady && settings.source.chosenPacing().isEmpty()) {
            // An immediate source leaves the spacing of its packets to the caller, and a steady frame has none.
            int universes = sources.stream()
                    .mapToInt(source -> source.universes().size())
                    .sum();
            sources.forEach(source -> source.setPacing(
                    universes > MAX_UNPACED
                            ? settings.source
                                    .framePeriod()
                                    .minus(settings.source.syncDelay())
                                    .multipliedBy(3)
                                    .dividedBy(4)
                            : Duration.ZERO));
        }
    }

    private SacnOutputWriter.Frames open(SourceSettings.Builder identity) {
        Source source = Engine.independentSource(
                sacn, identity.immediate(true).repeatUnchanged(true).build());
        parts.add(source, source::close);
        sources = Stream.concat(sources.stream(), Stream.of(source)).toList();
        return new SacnOutputWriter.Frames(source);
    }

    private boolean close(Source source) {
        sources = sources.stream().filter(each -> !each.equals(source)).toList();
        parts.close(source);
        return true;
    }

    private static UUID cid(UUID main, InetSocketAddress host) {
        return UUID.nameUUIDFromBytes((main + "@" + Words.address(host)).getBytes(StandardCharsets.UTF_8));
    }
}
