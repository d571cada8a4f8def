package io.sacn4j.monitor.feed;

import io.sacn4j.SacnException;
import io.sacn4j.monitor.levels.LevelStore;
import io.sacn4j.monitor.levels.Trace;
import io.sacn4j.monitor.levels.TracedSlot;
import io.sacn4j.tools.look.Look;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One open page. It gets an update only when it has asked for one and the last has left the socket, and an update is
 * made from the newest state. So nothing queues up for a slow page: it only sees fewer frames. Thread-safe.
 */
public final class PageSession {
    static final int MAX_MESSAGES_PER_SECOND = 1000;
    static final long SILENCE_NANOS = 15 * OpenPages.SECOND_NANOS;

    /** In place of the time of a past moment. */
    private static final long PRESENT = -1;

    final LookUpload upload = new LookUpload();
    final Rewind rewind;

    private final OpenPages openPages;
    private final PageSocket socket;
    private final LevelStore store;
    private final Map<String, Object> sentParts = new HashMap<>();
    private final Map<Integer, Long> sentVersions = new HashMap<>();
    private final Map<TracedSlot, Trace> traces = new LinkedHashMap<>();
    private PageRequest.Watch watch = PageRequest.Watch.NOTHING;
    private @Nullable PageReply reply;
    private ViewParts viewParts = new ViewParts();
    private Rewind.@Nullable PastView sentStill;
    private boolean wanted = true;
    private boolean hidden;
    private boolean closed;
    private long sentNanos;
    private long secondStartNanos;
    private int messagesThisSecond;
    private volatile boolean writing;

    PageSession(OpenPages openPages, PageSocket socket, long nowNanos) {
        this.openPages = openPages;
        this.rewind =
                new Rewind(openPages.network, openPages.replays, refused -> reply(PageReply.refusal("", refused)));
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
        Look look = openPages.look().look();
        rewind.catchUp(watch, look, nowNanos);
        update.putAll(rewind.timeline());
        Rewind.PastView still = rewind.still();
        if ((still == null) != (sentStill == null)) {
            forgetSent();
        }
        update.put("moment", still == null ? PRESENT : still.nanos());
        if (still == null) {
            viewParts.addPresent(update, openPages.lists(), watch, look, nowNanos);
        } else {
            update.putAll(still.parts());
        }
        update.entrySet().removeIf(part -> part.getValue().equals(sentParts.put(part.getKey(), part.getValue())));
        Map<Integer, byte[]> levels =
                still == null ? changedLevels() : still.equals(sentStill) ? Map.of() : still.levels();
        sentStill = still;
        if (!levels.isEmpty()) {
            update.put("levels", levels);
        }
        addStreams(update);
        if (update.isEmpty() && !heartbeat) {
            return null;
        }
        update.put("now", openPages.network.seconds());
        wanted = false;
        sentNanos = nowNanos;
        return update;
    }

    /** The page forgets all that it shows between the present and the past, so that it cannot mix the two. */
    private void forgetSent() {
        sentParts.clear();
        sentVersions.clear();
        viewParts = new ViewParts();
        if (openPages.network.history.playback().isPresent()) {
            // A capture's present itself has jumped.
            traces.replaceAll((traced, trace) -> {
                store.unfollow(trace);
                return store.follow(traced);
            });
            openPages.refreshSoon();
        }
    }

    private Map<Integer, byte[]> changedLevels() {
        Map<Integer, byte[]> levels = new HashMap<>();
        for (int universe : watch.levels()) {
            long version = store.version(universe);
            if (version != sentVersions.getOrDefault(universe, 0L)) {
                // The store keeps the levels of a later time when a capture goes back.
                boolean exists = sentVersions.put(universe, version) != null
                        || openPages.network.present.receiver().frame(universe).isPresent();
                levels.put(universe, exists ? store.copy(universe) : new byte[0]);
            }
        }
        return levels;
    }

    private void addStreams(Map<String, Object> update) {
        if (!traces.isEmpty()) {
            update.put("traces", traces.values().stream().map(Trace::take).toList());
        }
        if (reply != null) {
            update.put("reply", reply);
            reply = null;
        }
    }
}
