package io.sacn4j.internal.send;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.link.FailureText;
import io.sacn4j.internal.link.InterfaceSelection;
import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.link.MulticastLink;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.link.Topology;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells a caller at once whether a universe can go where it is asked to, by opening trial sockets. This can be slow, so
 * it must not be called under the source's lock. The sender never uses it. Thread-safe.
 */
public final class AddressingCheck {
    private static final int MAX_REMEMBERED = 4096;

    private final SocketOpener opener;
    private final InterfaceTracker interfaces;
    private final RouteTable routes;
    private final boolean unicastOnly;
    /** The links and hosts whose sockets opened, as long as the topology is {@link #checkedIn}. */
    private final Set<Object> opened = new HashSet<>();

    private final Map<MulticastLink, String> refusals = new HashMap<>();
    private @Nullable Addressing lastPassed;
    private @Nullable Topology checkedIn;

    AddressingCheck(SocketOpener opener, InterfaceTracker interfaces, RouteTable routes, boolean unicastOnly) {
        this.unicastOnly = unicastOnly;
        this.opener = opener;
        this.interfaces = interfaces;
        this.routes = routes;
    }

    /** Turns addresses into the names of their interfaces. */
    public List<String> pin(List<String> chosen) {
        return chosen.isEmpty() ? List.of() : interfaces.current().pin(chosen);
    }

    /** Lists the interfaces if this addressing needs them, so that the sender never has to. */
    public void prepare(Addressing addressing) {
        if (addressing.multicast() || !addressing.interfaces().isEmpty() || interfaces.isLimited()) {
            interfaces.current();
        }
    }

    @SuppressWarnings("ReferenceEquality") // Thousands of universes are usually added with the same one.
    public synchronized void requireAll(Addressing addressing) {
        forgetWhatIsOld();
        if (addressing == lastPassed) {
            return;
        }
        requireMulticast(addressing);
        for (InetSocketAddress destination : addressing.destinations()) {
            requireUnicast(destination, addressing);
        }
        lastPassed = addressing;
    }

    /** Throws if multicast is wanted and no interface works for it. */
    public synchronized void requireMulticast(Addressing addressing) {
        if (!addressing.multicast()) {
            return;
        }
        if (unicastOnly) {
            throw new SacnException(Code.NO_INTERFACE, "cannot multicast: the engine is set to unicast only");
        }
        InterfaceSelection selection = opener.select(interfaces.current(), addressing);
        if (selection.links().isEmpty()) {
            selection = opener.select(interfaces.scan(), addressing);
        }
        forgetWhatIsOld();
        boolean any = false;
        for (MulticastLink link : selection.links()) {
            any |= opens(link);
        }
        if (!any) {
            throw selection.refusal(statuses(addressing));
        }
    }

    public synchronized void requireUnicast(InetSocketAddress destination, Addressing addressing) {
        SocketOpener.Unicast unicast = new SocketOpener.Unicast(destination, addressing.interfaces());
        forgetWhatIsOld();
        try {
            if (!opened.contains(unicast)) {
                opener.open(unicast, interfaces::current).close();
                opened.add(unicast);
            }
        } catch (IOException cause) {
            throw new SacnException(
                    opener.isRestricted(unicast) ? Code.NO_INTERFACE : Code.SYSTEM,
                    "cannot send to " + SocketAddresses.text(destination) + ": " + FailureText.of(cause),
                    cause);
        }
    }

    public void requireUsableIn(Topology topology, Addressing addressing) {
        if (addressing.multicast()) {
            opener.select(topology, addressing).requireUsable();
        }
    }

    /** Gives the sender's latest word on each link, or the trial's while the sender has not used it. */
    public synchronized List<InterfaceStatus> statuses(Addressing addressing) {
        if (!addressing.multicast()) {
            return List.of();
        }
        return opener.select(interfaces.current(), addressing).statuses(link -> {
            SocketRoute route = routes.find(link);
            return route != null && route.wasTried() ? route.failure() : refusals.get(link);
        });
    }

    private boolean opens(MulticastLink link) {
        try {
            if (!opened.contains(link)) {
                opener.open(link).close();
                opened.add(link);
                refusals.remove(link);
            }
            return true;
        } catch (IOException cause) {
            refusals.put(link, "cannot send: " + FailureText.of(cause));
            return false;
        }
    }

    private void forgetWhatIsOld() {
        Topology known = interfaces.known();
        if (known != checkedIn || opened.size() > MAX_REMEMBERED) {
            checkedIn = known;
            opened.clear();
            refusals.clear();
            lastPassed = null;
        }
    }
}
