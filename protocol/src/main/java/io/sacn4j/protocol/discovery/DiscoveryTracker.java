package io.sacn4j.protocol.discovery;

import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.time.ListeningClock;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** Puts discovery pages together into each source's list, and forgets sources that fall silent. Not thread-safe. */
public final class DiscoveryTracker {
    /** Two intervals, and a margin so that one lost announcement and a little jitter do not lose the source. */
    static final long EXPIRY_NANOS = 20_500_000_000L;

    /** One interval and the same margin. */
    private static final long INTERVAL_NANOS = 10_500_000_000L;

    /** The most pages of unfinished lists that are kept, about 4 MB: 32 sources that each list every universe. */
    public static final int MAX_PENDING_PAGES = 4096;

    /** What the tracker tells its owner. It must not change the tracker. */
    public interface Listener {
        boolean hears(int interfaceIndex);

        void updated(DiscoveredSource source);

        void expired(DiscoveredSource source);

        /** A source was ignored. Not repeated until one has expired. */
        void limitReached();
    }

    private final int maxSources;
    private final Listener listener;
    private final ListeningClock clock;

    /** In the order in which they were last heard, which is the order in which they expire. */
    private final Map<UUID, AnnouncedUniverses> sources = new LinkedHashMap<>();

    private long deadlineNanos = Long.MAX_VALUE;
    private int pendingPages;
    private boolean limitReported;

    public DiscoveryTracker(int maxSources, Listener listener) {
        this(maxSources, listener, new ListeningClock());
    }

    /** Makes a tracker that draws no conclusion from the times in which this clock was deaf. */
    public DiscoveryTracker(int maxSources, Listener listener, ListeningClock clock) {
        this.clock = clock;
        this.maxSources = maxSources;
        this.listener = listener;
    }

    public void handle(long now, Packet page, Datagram datagram) {
        if (!listener.hears(datagram.interfaceIndex())) {
            return;
        }
        UUID cid = page.cid();
        AnnouncedUniverses announcement = sources.remove(cid);
        if (announcement == null) {
            if (sources.size() >= maxSources) {
                refuse();
                return;
            }
            announcement = new AnnouncedUniverses();
        }
        sources.put(cid, announcement);
        announcement.heardStamp = clock.stamp(now);
        deadlineNanos = Math.min(deadlineNanos, now + EXPIRY_NANOS);
        pendingPages -= announcement.pendingPages();
        announcement.dropStalePages(now, page);
        boolean updated = false;
        if (page.lastPage() == 0 || pendingPages + announcement.pendingPages() < MAX_PENDING_PAGES) {
            updated = announcement.add(now, page, datagram);
        } else {
            refuse();
        }
        pendingPages += announcement.pendingPages();
        if (updated) {
            listener.updated(Objects.requireNonNull(announcement.published));
        }
    }

    public long nextDeadline() {
        return deadlineNanos;
    }

    public void poll(long now) {
        while (deadlineNanos <= now) {
            Iterator<AnnouncedUniverses> oldestFirst = sources.values().iterator();
            if (!oldestFirst.hasNext()) {
                deadlineNanos = Long.MAX_VALUE;
                return;
            }
            AnnouncedUniverses oldest = oldestFirst.next();
            deadlineNanos = clock.deadline(oldest.heardStamp, EXPIRY_NANOS, INTERVAL_NANOS);
            if (deadlineNanos <= now) {
                oldestFirst.remove();
                pendingPages -= oldest.pendingPages();
                limitReported = false;
                if (oldest.published != null) {
                    listener.expired(oldest.published);
                }
            }
        }
    }

    public List<DiscoveredSource> sources() {
        return sources.values().stream()
                .map(announcement -> announcement.published)
                .filter(Objects::nonNull)
                .toList();
    }

    private void refuse() {
        if (!limitReported) {
            limitReported = true;
            listener.limitReached();
        }
    }
}
