package io.sacn4j.tools.doctor.traffic;

import io.sacn4j.tools.event.Blindness;
import java.net.InetAddress;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** The series of runs of the programs that started last. */
public final class RunSeriesTable {
    private static final int MAX_SERIES = 1024;

    private record Key(InetAddress address, String name, int universe) {}

    private final Map<Key, RunSeries> byKey = new LinkedHashMap<>(16, 0.75f, true);

    private final Blindness blindness;

    RunSeriesTable(Blindness blindness) {
        this.blindness = blindness;
    }

    /** Takes a device's first data packet. */
    RunSeries.Run begin(Device device, int universe, long nowNanos) {
        RunSeries series =
                byKey.computeIfAbsent(new Key(device.address, device.name, universe), key -> new RunSeries(blindness));
        if (byKey.size() > MAX_SERIES) {
            byKey.remove(byKey.keySet().iterator().next());
        }
        return series.begin(device, nowNanos);
    }

    /** Brings every series up to date. */
    public void settle(long nowNanos) {
        byKey.values().forEach(series -> series.settle(nowNanos));
    }

    public Collection<RunSeries> all() {
        return byKey.values();
    }
}
