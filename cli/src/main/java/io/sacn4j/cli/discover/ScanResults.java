package io.sacn4j.cli.discover;

import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.JsonLines;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.words.Words;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The sources that a scan finds: as JSON events at once, or as a table at the end. Thread-safe. */
final class ScanResults {
    private record ScannedSource(RemoteSource first, BitSet universes) {
        DiscoveredSource summary() {
            return new DiscoveredSource(
                    first.cid(),
                    first.name(),
                    first.address(),
                    UniverseSet.of(universes.stream().toArray()));
        }
    }

    private final Context context;
    private final @Nullable JsonLines json;
    private final Map<UUID, ScannedSource> devices = new HashMap<>();
    private boolean overflowed;

    ScanResults(Context context, boolean json) {
        this.context = context;
        this.json = json ? new JsonLines(context.out()) : null;
    }

    synchronized void add(long nanos, RemoteSource source) {
        if (devices.size() == DiscoveredSourceTable.MAX_SOURCES && !devices.containsKey(source.cid())) {
            overflowed = true;
            return;
        }
        BitSet universes = devices.computeIfAbsent(source.cid(), cid -> new ScannedSource(source, new BitSet()))
                .universes();
        if (json != null && !universes.get(source.universe())) {
            json.about(nanos, "source", source, more -> {});
        }
        universes.set(source.universe());
    }

    synchronized int size() {
        return devices.size();
    }

    synchronized void finish(Input input, UniverseSet scanned) {
        if (overflowed) {
            DiscoveredSourceTable.warnOfOverflow(context);
        }
        if (devices.isEmpty()) {
            input.reportNone("sACN levels", "No source was heard on " + Words.universes(scanned) + ".");
        } else if (json == null) {
            DiscoveredSourceTable.print(
                    context,
                    devices.values().stream().map(ScannedSource::summary).toList());
        }
    }
}
