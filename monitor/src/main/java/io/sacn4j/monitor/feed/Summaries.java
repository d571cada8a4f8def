package io.sacn4j.monitor.feed;

import io.sacn4j.monitor.levels.FlickerFinder;
import io.sacn4j.monitor.state.LogLine;
import io.sacn4j.monitor.state.NetworkState;
import io.sacn4j.monitor.state.StateLists;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The costly snapshots of the present, each made at most once however many pages show it. One thread uses it. */
final class Summaries {
    /** The numbers that every view shows. */
    record Totals(long packetsPerSecond, long problems, int flickerSpikes) {}

    final long takenNanos;
    final long logVersion;
    final Totals totals;
    final StateLists lists;
    final FlickerFinder.Report flicker;

    private final NetworkState network;
    private final long rateStartNanos;
    private final long rateStartCount;
    private @Nullable List<LogLine> log;

    Summaries(NetworkState network, long nowNanos, @Nullable Summaries previous) {
        this.network = network;
        takenNanos = nowNanos;
        logVersion = network.observer.events().logVersion();
        lists = network.lists();
        flicker = network.flicker.report();
        long received = network.statistics().received();
        long rate;
        if (previous != null && nowNanos - previous.rateStartNanos < OpenPages.SECOND_NANOS) {
            rateStartNanos = previous.rateStartNanos;
            rateStartCount = previous.rateStartCount;
            rate = previous.totals.packetsPerSecond;
        } else {
            rateStartNanos = nowNanos;
            rateStartCount = received;
            rate = previous == null
                    ? 0
                    : Math.round((received - previous.rateStartCount) * 1e9 / (nowNanos - previous.rateStartNanos));
        }
        totals = new Totals(
                rate,
                lists.diagnosis.problemCount(network.history.playback().isPresent()),
                flicker.running() ? flicker.spikedSlots() : 0);
    }

    List<LogLine> log() {
        if (log == null) {
            log = network.log();
        }
        return log;
    }
}
