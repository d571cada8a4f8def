package io.sacn4j.tools.observer;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.tools.event.Blindness;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds when an interface that has brought traffic cannot bring any, for lack of a link or of an address. Others come and
 * go unheeded, as those of a VPN or a container do, unless the last goes before anything is heard. Not thread-safe.
 */
final class LinkOutages {
    /** The engine learns of a lost link a little late. */
    private static final long NOTICING_NANOS = 2_000_000_000;

    /** A switch with spanning tree forwards nothing for 30 s after a link returns. The first datagram ends this wait. */
    private static final long RETURNING_NANOS = 35_000_000_000L;

    /** An interface and one version of IP. */
    private static final class Link {
        int index;
        Family family = Family.IPV4;
        String name = "";
        long heardNanos;
        long downNanos = -1;

        /** When it was last known to have an address of its family, or -1. */
        long addressedNanos = -1;
    }

    private final List<Link> links = new ArrayList<>();
    private final Blindness blindness;

    /** Until something is heard: the interfaces that could last have brought it. */
    private List<String> lastUsable = List.of();

    LinkOutages(Blindness blindness) {
        this.blindness = blindness;
    }

    void heard(int interfaceIndex, Family family, long nanos) {
        boolean known = false;
        for (int i = 0; i < links.size(); i++) {
            if (links.get(i).index == interfaceIndex && links.get(i).family == family) {
                links.get(i).heardNanos = nanos;
                known = true;
            }
        }
        if (!known) {
            Link link = new Link();
            link.index = interfaceIndex;
            link.family = family;
            link.heardNanos = nanos;
            links.add(link);
        }
    }

    /** Takes the interfaces as the engine knew them at a time. */
    void update(List<NetworkAdapter> adapters, long nanos) {
        if (links.isEmpty()) {
            followUnheard(adapters, nanos);
        }
        for (Link link : links) {
            if (link.name.isEmpty()) {
                link.name = nameOf(link.index, adapters);
            }
            if (!link.name.isEmpty()) {
                follow(link, adapters, nanos);
            }
        }
    }

    private void followUnheard(List<NetworkAdapter> adapters, long nanos) {
        List<String> usable = adapters.stream()
                .filter(each -> each.up() && !each.loopback() && hasAddress(each, Family.IPV4))
                .map(NetworkAdapter::name)
                .toList();
        if (usable.isEmpty()) {
            lastUsable.forEach(name -> blindness.add(Blindness.Cause.LINK_DOWN, nanos, nanos, name));
        } else {
            lastUsable = usable;
        }
    }

    /** The engine leaves its groups on an interface that loses its address. What still comes shows that it needs none. */
    private static boolean hasLostAddress(Link link, NetworkAdapter adapter, long nanos) {
        if (hasAddress(adapter, link.family)) {
            link.addressedNanos = nanos;
            return false;
        }
        return link.addressedNanos >= 0 && link.heardNanos - link.addressedNanos < NOTICING_NANOS;
    }

    private static boolean hasAddress(NetworkAdapter adapter, Family family) {
        return adapter.addresses().stream().anyMatch(address -> address.family() == family);
    }

    private void follow(Link link, List<NetworkAdapter> adapters, long nanos) {
        NetworkAdapter adapter = adapters.stream()
                .filter(each -> each.name().equals(link.name))
                .findFirst()
                .orElse(null);
        if (adapter == null || !adapter.up() || hasLostAddress(link, adapter, nanos)) {
            link.downNanos = nanos;
        } else if (link.index != Blindness.ANY_INTERFACE) {
            // An adapter with a new index was unplugged, however briefly.
            link.downNanos = adapter.index() == link.index ? link.downNanos : nanos;
            link.index = adapter.index();
            blindness.nameInterface(link.index, link.name);
        }
        if (link.downNanos >= link.heardNanos && nanos - link.downNanos < RETURNING_NANOS) {
            blindness.add(
                    Blindness.Cause.LINK_DOWN, Math.max(link.heardNanos, nanos - NOTICING_NANOS), nanos, link.name);
        }
    }

    /** Where the back end cannot tell the interface, it is known only if the machine has no other. */
    private static String nameOf(int index, List<NetworkAdapter> adapters) {
        List<NetworkAdapter> possible = adapters.stream()
                .filter(each ->
                        index == Blindness.ANY_INTERFACE ? each.up() && !each.loopback() : each.index() == index)
                .toList();
        return possible.size() == 1 ? possible.get(0).name() : "";
    }
}
