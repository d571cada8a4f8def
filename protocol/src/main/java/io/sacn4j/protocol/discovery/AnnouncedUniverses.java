package io.sacn4j.protocol.discovery;

import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One source's last complete list, and the pages of its next. */
final class AnnouncedUniverses {
    /** Under one interval, so that pages from two rounds never make a list that nobody sent. */
    private static final long PAGE_LIFE_NANOS = 9_000_000_000L;

    /** How long after a list is complete its pages may still come again by a second path. */
    private static final long LATE_COPY_NANOS = 50_000_000;

    private record Page(long heardNanos, Packet packet) {}

    long heardStamp;

    @Nullable
    DiscoveredSource published;

    private final Map<Integer, Page> pages = new HashMap<>();
    private int lastPage;
    private long completedNanos;

    int pendingPages() {
        return pages.size();
    }

    void dropStalePages(long now, Packet next) {
        boolean otherList = next.lastPage() != lastPage;
        lastPage = next.lastPage();
        Page replaced = pages.get(next.page());
        if (replaced != null && !replaced.packet().listedUniverses().equals(next.listedUniverses())) {
            // The list has changed. The pages that came nearer to the old page than to the new belong to the old list.
            long midway = replaced.heardNanos() + (now - replaced.heardNanos()) / 2;
            pages.values().removeIf(page -> page.heardNanos() < midway);
        }
        pages.values()
                .removeIf(page -> otherList
                        || now - page.heardNanos() > PAGE_LIFE_NANOS
                        || (isLateCopy(page) && now - completedNanos > LATE_COPY_NANOS));
    }

    /** Stores a page; true if that completes a list that differs from the last. */
    boolean add(long now, Packet page, Datagram datagram) {
        pages.put(page.page(), new Page(now, page.copy()));
        if (pages.size() <= lastPage) {
            return false;
        }
        UniverseSet universes = pages.values().stream()
                .map(stored -> stored.packet().listedUniverses())
                .reduce(UniverseSet.of(), UniverseSet::plus);
        pages.clear();
        completedNanos = now;
        boolean differs = published == null || !published.universes().equals(universes);
        String name = page.sourceName();
        if (published == null || differs || !published.name().equals(name)) {
            published = new DiscoveredSource(page.cid(), name, datagram.sender(), universes);
        }
        return differs;
    }

    private boolean isLateCopy(Page page) {
        return published != null
                && page.heardNanos() - completedNanos <= LATE_COPY_NANOS
                && page.packet().listedUniverses().minus(published.universes()).isEmpty();
    }
}
