package io.sacn4j.internal.system;

import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.spi.JoinDeferredException;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.GroupRequest;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.protocol.wire.UniverseTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Spreads memberships over as many sockets as it takes. Each is filled until the system refuses: 20 on Linux. */
final class SocketMemberships implements ReceiveSocket.Memberships {
    interface Opener {
        GroupSocket open() throws IOException;
    }

    private static final class JoinedSocket {
        final GroupSocket socket;
        int groups;
        int refusals;

        JoinedSocket(GroupSocket socket) {
            this.socket = socket;
        }
    }

    /** A shortage can end between one socket's refusal and the next one's try, so once is not proof. */
    private static final int REFUSALS_WHEN_FULL = 2;

    /** Linux charges a socket's option memory up to this much for one membership. */
    private static final int MEMBERSHIP_BYTES = 64;

    private final int interfaceIndex;
    private final Family family;
    private final Opener opener;
    private final ProcFiles proc;
    private final UniverseTable<JoinedSocket> byUniverse = new UniverseTable<>();
    private final Set<JoinedSocket> sockets = new LinkedHashSet<>();
    private final Set<JoinedSocket> withRoom = new LinkedHashSet<>();

    SocketMemberships(int interfaceIndex, Family family, ProcFiles proc, Opener opener) {
        this.proc = proc;
        this.interfaceIndex = interfaceIndex;
        this.family = family;
        this.opener = opener;
    }

    /** Systems word "full" in different ways, so a socket is full only if another takes the group that it refused. */
    @Override
    public void join(int universe) throws IOException {
        List<JoinedSocket> refusers = new ArrayList<>();
        Iterator<JoinedSocket> others = List.copyOf(withRoom).iterator();
        while (true) {
            JoinedSocket joined = others.hasNext() ? others.next() : open();
            try {
                joined.socket.join(request(universe));
                joined.groups++;
                joined.refusals = 0;
                byUniverse.put(universe, joined);
                refusers.stream()
                        .filter(one -> ++one.refusals >= REFUSALS_WHEN_FULL)
                        .forEach(withRoom::remove);
                return;
            } catch (NetException refusal) {
                if (joined.groups == 0) {
                    IOException explained = explain(refusal);
                    // The next try will need it, and a bound socket that is closed takes unicast packets with it.
                    if (!(explained instanceof JoinDeferredException)) {
                        discard(joined);
                    }
                    throw explained;
                }
                refusers.add(joined);
            }
        }
    }

    @Override
    public void leave(int universe) {
        JoinedSocket joined = byUniverse.get(universe);
        if (joined == null) {
            return;
        }
        byUniverse.put(universe, null);
        if (--joined.groups == 0) {
            discard(joined);
        } else if (joined.socket.leave(request(universe))) {
            joined.refusals = 0;
            withRoom.add(joined);
        }
    }

    @Override
    public void close() {
        sockets.forEach(joined -> joined.socket.close());
        sockets.clear();
        withRoom.clear();
    }

    private JoinedSocket open() throws IOException {
        try {
            JoinedSocket joined = new JoinedSocket(opener.open());
            sockets.add(joined);
            withRoom.add(joined);
            return joined;
        } catch (NetException refusal) {
            throw explain(refusal);
        }
    }

    private void discard(JoinedSocket joined) {
        joined.socket.close();
        sockets.remove(joined);
        withRoom.remove(joined);
    }

    private GroupRequest request(int universe) {
        return new GroupRequest(SocketAddresses.group(family, universe), interfaceIndex);
    }

    private IOException explain(NetException refusal) {
        String perSocket = family == Family.IPV4 ? "net.ipv4.igmp_max_memberships" : "net.core.optmem_max";
        if (refusal.code() == ErrorCode.TOO_MANY_FILES) {
            int groups = sockets.stream().mapToInt(joined -> joined.groups).sum();
            return new IOException(
                    "the limit on open files (ulimit -n) is reached with " + groups + " groups on " + sockets.size()
                            + " sockets; raise it, or the groups a socket may hold (" + perSocket + ")",
                    refusal);
        }
        if (refusal.code() == ErrorCode.NO_BUFFERS || refusal.code() == ErrorCode.NO_MEMORY) {
            return explainShortage(refusal);
        }
        return refusal;
    }

    /** macOS has no memory for a moment while its reports queue up. Linux says the same of a limit, which can be read. */
    private IOException explainShortage(NetException refusal) {
        String never = "the system's limit allows no membership even on a new socket; raise ";
        if (family == Family.IPV4
                && proc.sysctl("net/ipv4/igmp_max_memberships").orElse(1) < 1) {
            return new IOException(never + "net.ipv4.igmp_max_memberships", refusal);
        }
        if (proc.sysctl("net/core/optmem_max").orElse(MEMBERSHIP_BYTES) < MEMBERSHIP_BYTES) {
            return new IOException(never + "net.core.optmem_max", refusal);
        }
        return new JoinDeferredException(
                "the system keeps saying that it has no memory for another membership, even on a new socket;"
                        + " receive fewer universes by multicast, or close other programs that join many groups",
                refusal);
    }
}
