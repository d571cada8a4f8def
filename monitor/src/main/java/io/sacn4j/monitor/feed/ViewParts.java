package io.sacn4j.monitor.feed;

import io.sacn4j.monitor.compare.Comparer;
import io.sacn4j.monitor.state.StateLists;
import io.sacn4j.tools.look.Look;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses what one page's open view shows of the network. One thread at a time uses it. */
final class ViewParts {
    private @Nullable Comparer comparer;

    /** Adds the parts of the present. The time is real time. */
    void addPresent(Map<String, Object> parts, StateLists lists, PageRequest.Watch watch, Look look, long nowNanos) {
        add(parts, lists, watch);
        if (!watch.view().equals("compare")) {
            comparer = null;
            return;
        }
        if (comparer == null) {
            comparer = new Comparer();
        }
        comparer.sample(lists, watch.compared(), look, watch.universe(), nowNanos)
                .ifPresent(comparison -> parts.put("comparison", comparison));
    }

    /** Returns the parts of a moment that stands still. */
    static Map<String, Object> ofStill(StateLists lists, PageRequest.Watch watch, Look look) {
        Map<String, Object> parts = new HashMap<>();
        add(parts, lists, watch);
        if (watch.view().equals("compare")) {
            parts.put("comparison", Comparer.exactly(lists, watch.compared(), look, watch.universe()));
        }
        return parts;
    }

    private static void add(Map<String, Object> parts, StateLists lists, PageRequest.Watch watch) {
        parts.put("blind", lists.blindness());
        switch (watch.view()) {
            case "overview" -> parts.put("overview", lists.overview());
            case "universe" ->
                parts.put("detail", lists.state.detail(watch.universe(), watch.address(), watch.source()));
            case "sources" -> parts.put("sources", lists.sources());
            case "doctor" -> parts.put("findings", lists.findings());
            default -> {}
        }
    }
}
