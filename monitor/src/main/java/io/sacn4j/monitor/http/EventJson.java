package io.sacn4j.monitor.http;

import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.tools.history.HistoryEvent;
import io.sacn4j.tools.words.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The elements of {@code GET /api/events}. Those that {@code sacn listen --json} prints too have the same fields. */
final class EventJson {
    private EventJson() {}

    /** Is empty for an event that the route does not list. */
    static Optional<Map<String, Object>> of(HistoryEvent event) {
        if (event instanceof HistoryEvent.SlotsTaken taken) {
            Map<String, Object> json = about(event, "takeover", taken.winner());
            json.put("slots", taken.addresses());
            json.put("by", Words.code(taken.cause()));
            json.put("loser", identify(new LinkedHashMap<>(), taken.loser()));
            json.put("shown", taken.shown());
            return Optional.of(json);
        }
        ReceiverEvent received = event instanceof HistoryEvent.Received each ? each.event() : null;
        if (received instanceof ReceiverEvent.SourceFound found) {
            return Optional.of(about(event, "source", found.source()));
        }
        if (received instanceof ReceiverEvent.SourceLost lost) {
            Map<String, Object> json = about(event, "lost", lost.source());
            json.put("reason", Words.code(lost.reason()));
            return Optional.of(json);
        }
        return Optional.empty();
    }

    private static Map<String, Object> about(HistoryEvent event, String name, RemoteSource source) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("t", Query.seconds(event.nanos()));
        json.put("event", name);
        json.put("universe", event.universe());
        return identify(json, source);
    }

    private static Map<String, Object> identify(Map<String, Object> json, RemoteSource source) {
        json.put("cid", source.cid());
        json.put("name", source.name());
        json.put("address", Words.host(source.address().getAddress()));
        json.put("port", source.address().getPort());
        json.put("priority", source.priority());
        return json;
    }
}
