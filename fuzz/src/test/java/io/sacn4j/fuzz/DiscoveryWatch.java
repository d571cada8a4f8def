package io.sacn4j.fuzz;

import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.discovery.DiscoveryTracker;
import io.sacn4j.protocol.packet.Packet;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** A discovery tracker, and a listener that holds it to its contract. */
final class DiscoveryWatch implements DiscoveryTracker.Listener {
    private static final int MAX_SOURCES = 3;

    final DiscoveryTracker tracker = new DiscoveryTracker(MAX_SOURCES, this);

    private final Map<UUID, UniverseSet> announced = new HashMap<>();
    private final Map<UUID, UniverseSet> known = new HashMap<>();

    /** Notes a page before the machine gets it. */
    void sent(Packet page) {
        announced.merge(page.cid(), page.listedUniverses(), UniverseSet::plus);
    }

    void inspect() {
        // A new name alone is stored without an update.
        Map<UUID, UniverseSet> listed = new HashMap<>();
        tracker.sources().forEach(source -> listed.put(source.cid(), source.universes()));
        Checks.same(listed, known, "the set of discovered lists");
    }

    void checkAbandoned() {
        inspect();
        Checks.that(known.isEmpty(), "silent sources expire");
    }

    @Override
    public boolean hears(int interfaceIndex) {
        return interfaceIndex != PacketsTarget.UNHEARD_INTERFACE;
    }

    @Override
    public void updated(DiscoveredSource source) {
        Checks.that(source.universes().minus(announced.get(source.cid())).isEmpty(), "a list holds what was sent");
        Checks.that(!source.universes().equals(known.put(source.cid(), source.universes())), "an update is a change");
        Checks.within(known.size(), 1, MAX_SOURCES, "the number of discovered sources");
    }

    @Override
    public void expired(DiscoveredSource source) {
        Checks.same(source.universes(), known.remove(source.cid()), "the list that expired");
    }

    @Override
    public void limitReached() {
        Checks.that(announced.size() > MAX_SOURCES, "the limit is reported only past it");
    }
}
