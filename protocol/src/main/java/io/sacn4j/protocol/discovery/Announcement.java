package io.sacn4j.protocol.discovery;

import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One source's last complete list, and the pages of its next. */
final class Announcement {
    /** Under one interval, so that pages from two rounds never make a list that nobody sent. */
    private static final long PAGE_LIFE_NANOS = 9_000_000_000L;

    /** How long after a list is complete its pages may still come again by a second path. */
    private static final long ECHO_NANOS = 50_000_000;

    private record Page(long heardNanos, Packet packet) {}

    long heardNanos;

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
        pages.values()
                .removeIf(page -> otherList
                        || now - page.heardNanos() > PAGE_LIFE_NANOS
                        || (isEcho(page) && now - completedNanos > ECHO_NANOS));
    }

    /** Stores a page; true if that completes a list, or a name, that differs from the last. */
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
        String name = page.sourceName();
        if (published != null
                && published.universes().equals(universes)
                && published.name().equals(name)) {
            return false;
        }
        published = new DiscoveredSource(page.cid(), name, datagram.sender(), universes);
        return true;
    }

    private boolean isEcho(Page page) {
        return published != null
                && page.heardNanos() - completedNanos <= ECHO_NANOS
                && page.packet().listedUniverses().minus(published.universes()).isEmpty();
    }
}
