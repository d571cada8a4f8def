package io.sacn4j.monitor.http;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.sacn4j.ReceiveStatistics;
import io.sacn4j.monitor.feed.OpenPages;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.state.UniverseList;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.tools.words.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One scrape. No label holds a name or a CID, so the network cannot multiply the series. */
final class Metrics {
    static final int MAX_UNIVERSES = 1024;

    private final MetricSnapshots.Builder all = MetricSnapshots.builder();

    private Metrics() {}

    static MetricSnapshots of(NetworkState network, OpenPages openPages) {
        Metrics metrics = new Metrics();
        metrics.addTraffic(network.statistics());
        metrics.addUniverses(network.universeList().heard());
        Map<Labels, Number> findings = new HashMap<>();
        network.diagnosis().countsByCode().forEach((code, count) -> findings.put(Labels.of("code", code), count));
        metrics.gauge("sacn_findings", "Doctor's findings that occurred in the last 10 s", findings);
        metrics.gauge("sacn_monitor_pages", "Open pages", Map.of(Labels.EMPTY, openPages.pageCount()));
        metrics.gauge(
                "sacn_monitor_transmitted_universes",
                "Universes that the monitor itself sends",
                Map.of(Labels.EMPTY, openPages.transmittedUniverses()));
        return metrics.all.build();
    }

    private void addTraffic(ReceiveStatistics traffic) {
        counter("sacn_datagrams_received", "Datagrams of any kind", Map.of(Labels.EMPTY, traffic.received()));
        counter(
                "sacn_packets_accepted",
                "Data packets that passed parsing and the sequence check",
                Map.of(Labels.EMPTY, traffic.accepted()));
        Map<Labels, Long> drops = new HashMap<>();
        for (DropReason reason : DropReason.values()) {
            drops.put(Labels.of("reason", Words.code(reason)), traffic.dropped(reason));
        }
        counter("sacn_datagrams_dropped", "Datagrams that were not acted on", drops);
        traffic.kernelDrops()
                .ifPresent(count -> counter(
                        "sacn_kernel_drops",
                        "At least this many datagrams were lost before they could be read",
                        Map.of(Labels.EMPTY, count)));
    }

    private void addUniverses(List<UniverseList.Row> heard) {
        long active = heard.stream().filter(row -> !row.sources().isEmpty()).count();
        gauge("sacn_universes", "Universes that have a source", Map.of(Labels.EMPTY, active));
        gauge(
                "sacn_universe_sources",
                "Sources on a universe",
                each(heard, row -> row.sources().size()));
        gauge(
                "sacn_universe_frames_per_second",
                "The rate of a universe's fastest source",
                each(heard, UniverseList.Row::framesPerSecond));
        gauge(
                "sacn_universe_sequence_errors",
                "Missed or late packets of a universe's present sources",
                each(heard, UniverseList.Row::sequenceErrors));
    }

    private static Map<Labels, Number> each(List<UniverseList.Row> rows, ToDoubleFunction<UniverseList.Row> value) {
        Map<Labels, Number> values = new HashMap<>();
        rows.stream()
                .limit(MAX_UNIVERSES)
                .forEach(row -> values.put(Labels.of("universe", "" + row.universe()), value.applyAsDouble(row)));
        return values;
    }

    private void counter(String name, String help, Map<Labels, Long> values) {
        CounterSnapshot.Builder counter = CounterSnapshot.builder().name(name).help(help);
        values.forEach((labels, value) -> counter.dataPoint(CounterDataPointSnapshot.builder()
                .labels(labels)
                .value(value.doubleValue())
                .build()));
        all.metricSnapshot(counter.build());
    }

    private void gauge(String name, String help, Map<Labels, Number> values) {
        GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(name).help(help);
        values.forEach((labels, value) -> gauge.dataPoint(GaugeDataPointSnapshot.builder()
                .labels(labels)
                .value(value.doubleValue())
                .build()));
        all.metricSnapshot(gauge.build());
    }
}
