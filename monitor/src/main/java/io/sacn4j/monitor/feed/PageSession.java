package io.sacn4j.monitor.feed;

import io.sacn4j.SacnException;
import io.sacn4j.monitor.levels.LevelStore;
import io.sacn4j.monitor.levels.Trace;
import io.sacn4j.monitor.levels.TracedSlot;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One open page. It gets an update only when it has asked for one and the last has left the socket, and an update is
 * made from the present state. So nothing queues up for a slow page: it only sees fewer frames. Thread-safe.
 */
public final class PageSession {
    static final int MAX_MESSAGES_PER_SECOND = 1000;
    static final long SILENCE_NANOS = 15 * OpenPages.SECOND_NANOS;

    final LookUpload upload = new LookUpload();

    private final OpenPages openPages;
    private final ViewParts viewParts = new ViewParts();
    private final PageSocket socket;
    private final LevelStore store;
    private final Map<String, Object> sentParts = new HashMap<>();
    private final Map<Integer, Long> sentVersions = new HashMap<>();
    private final Map<TracedSlot, Trace> traces = new LinkedHashMap<>();
    private PageRequest.Watch watch = PageRequest.Watch.NOTHING;
    private @Nullable PageReply reply;
    private boolean wanted = true;
    private boolean hidden;
    private boolean closed;
    private long sentNanos;
    private long secondStartNanos;
    private int messagesThisSecond;
    private volatile boolean writing;

    PageSession(OpenPages openPages, PageSocket socket, long nowNanos) {
        this.openPages = openPages;
        this.socket = socket;
        this.store = openPages.network.levels;
        this.sentNanos = nowNanos;
        this.secondStartNanos = nowNanos;
    }

    /** Acts on a message. A refusal goes back with the next update. */
    public void receive(String text) {
        if (!admit()) {
            drop();
            return;
        }
        try {
            Json.read(text).apply(openPages, this);
        } catch (IllegalArgumentException | SacnException refused) {
            reply(PageReply.refusal("", refused));
        }
    }

    /** Frees what it watched. A second call is harmless. */
    public synchronized void close() {
        watch(PageRequest.Watch.NOTHING);
        closed = true;
        openPages.forget(this);
    }

    void drop() {
        close();
        socket.drop();
    }

    synchronized void grantUpdate(boolean hidden) {
        this.wanted = true;
        this.hidden = hidden;
    }

    synchronized void reply(PageReply reply) {
        this.reply = reply;
    }

    synchronized void watch(PageRequest.Watch next) {
        if (closed) {
            return;
        }
        watch = next;
        sentVersions.keySet().retainAll(next.levels());
        for (TracedSlot traced : List.copyOf(traces.keySet())) {
            if (!next.traces().contains(traced)) {
                store.unfollow(Objects.requireNonNull(traces.remove(traced)));
            }
        }
        next.traces().forEach(traced -> traces.computeIfAbsent(traced, store::follow));
    }

    void tick(long nowNanos) {
        if (isSilent(nowNanos)) {
            drop();
            return;
        }
        Map<String, Object> update = nextUpdate(nowNanos);
        if (update != null) {
            writing = true;
            socket.send(Json.write(update), () -> writing = false);
        }
    }

    private synchronized boolean admit() {
        return !closed && ++messagesThisSecond <= MAX_MESSAGES_PER_SECOND;
    }

    private synchronized boolean isSilent(long nowNanos) {
        return (writing || !wanted) && nowNanos - sentNanos > SILENCE_NANOS;
    }

    private synchronized @Nullable Map<String, Object> nextUpdate(long nowNanos) {
        if (nowNanos - secondStartNanos >= OpenPages.SECOND_NANOS) {
            secondStartNanos = nowNanos;
            messagesThisSecond = 0;
        }
        boolean heartbeat = nowNanos - sentNanos >= OpenPages.SECOND_NANOS;
        if (closed || writing || !wanted || (hidden && !heartbeat)) {
            return null;
        }
        Map<String, Object> update = openPages.parts(watch);
        viewParts.addPresent(update, openPages.lists(), watch, openPages.look().look(), nowNanos);
        update.entrySet().removeIf(part -> part.getValue().equals(sentParts.put(part.getKey(), part.getValue())));
        addStreams(update);
        if (update.isEmpty() && !heartbeat) {
            return null;
        }
        update.put("now", openPages.network.seconds());
        wanted = false;
        sentNanos = nowNanos;
        return update;
    }

    private void addStreams(Map<String, Object> update) {
        Map<Integer, byte[]> levels = new HashMap<>();
        for (int universe : watch.levels()) {
            long version = store.version(universe);
            if (version != sentVersions.getOrDefault(universe, 0L)) {
                sentVersions.put(universe, version);
                levels.put(universe, store.copy(universe));
            }
        }
        if (!levels.isEmpty()) {
            update.put("levels", levels);
        }
        if (!traces.isEmpty()) {
            update.put("traces", traces.values().stream().map(Trace::take).toList());
        }
        if (reply != null) {
            update.put("reply", reply);
            reply = null;
        }
    }
}
