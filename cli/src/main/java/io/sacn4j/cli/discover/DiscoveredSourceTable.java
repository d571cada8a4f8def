package io.sacn4j.cli.discover;

import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Table;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.tools.words.Words;
import java.util.Comparator;
import java.util.List;

/** The table of sources and their universes that {@code discover} prints. */
final class DiscoveredSourceTable {
    /** The most sources that are listed. */
    static final int MAX_SOURCES = 4096;

    /** By name, as people look them up. */
    static final Comparator<DiscoveredSource> ORDER = Comparator.comparing(
                    DiscoveredSource::name, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(DiscoveredSource::cid);

    private DiscoveredSourceTable() {}

    static void print(Context context, List<DiscoveredSource> sources) {
        Table table = new Table("NAME", "ADDRESS", "CID", "UNIVERSES");
        sources.stream()
                .sorted(ORDER)
                .forEach(source -> table.add(
                        source.name(),
                        Words.host(source.address().getAddress()),
                        source.cid(),
                        source.universes().isEmpty() ? "none" : source.universes()));
        table.lines(context.columns()).forEach(context.out()::line);
    }

    static void warnOfOverflow(Context context) {
        context.messages().warn("only the first " + Words.count(MAX_SOURCES, "source") + " are listed");
    }
}
