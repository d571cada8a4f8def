package io.sacn4j.internal.system;

import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.spi.ReceiveSocket.Memberships;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.GroupRequest;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.PacketParser;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the senders that multicast on one interface from the subnet of another. The socket that holds a group also gets
 * unicast and broadcast from every interface, and java.nio does not tell them apart. So when socket and subnet disagree, a
 * {@link IngressProbe} listens for the sender's next packet to that group.
 *
 * <p>Any thread may join and leave; the rest is the event thread's.
 */
final class IngressProbes {
    private static final int MAX_OPEN = 16;
    private static final int MAX_PROVEN = 1024;

    /** Longer than a live source is silent. */
    private static final long LIFETIME_NANOS = 3_000_000_000L;

    private static final long READ_INTERVAL_NANOS = 5_000_000;

    private static final class RunningProbe {
        final IngressProbe probe;
        final ProbedMemberships memberships;
        final int universe;
        final long startNanos;
        long readNanos;
        boolean refuted;

        RunningProbe(IngressProbe probe, ProbedMemberships memberships, int universe, long now) {
            this.probe = probe;
            this.memberships = memberships;
            this.universe = universe;
            this.startNanos = now;
            this.readNanos = now;
        }
    }

    private final IngressProbe.Opener opener;
    private final ProcFiles proc;
    private final Clock clock;
    private final PacketParser parser = new PacketParser();
    private final Map<InetAddress, RunningProbe> probesBySender = new ConcurrentHashMap<>();
    private final Map<InetAddress, List<Integer>> proven = new HashMap<>();
    private final Object changing = new Object();
    private volatile List<ProbedMemberships> allMemberships = List.of();
    private long sweptNanos;

    /** The interface's index and the group in hex, for each IPv6 membership on this machine. */
    private Set<String> kernelGroups = Set.of();

    private long kernelGroupsNanos;

    IngressProbes(IngressProbe.Opener opener, ProcFiles proc, Clock clock) {
        this.opener = opener;
        this.proc = proc;
        this.clock = clock;
        this.sweptNanos = clock.nanoTime();
        this.kernelGroupsNanos = sweptNanos - LIFETIME_NANOS;
    }

    /**
     * Returns memberships whose groups are known here.
     *
     * @param shared whether they are heard on the socket that holds no groups
     */
    Memberships follow(Memberships memberships, int interfaceIndex, Family family, boolean shared) {
        ProbedMemberships added = new ProbedMemberships(memberships, interfaceIndex, family, shared);
        synchronized (changing) {
            allMemberships =
                    Stream.concat(allMemberships.stream(), Stream.of(added)).toList();
        }
        return added;
    }

    /**
     * Returns the interface on which a datagram's sender is known to multicast, or else that of its subnet.
     *
     * @param socketInterface the interface whose groups the socket holds, or 0
     */
    int interfaceOf(InetAddress sender, int bySubnet, int socketInterface, byte[] bytes, int length) {
        List<Integer> known = proven.getOrDefault(sender, List.of());
        for (int i = 0; i < known.size(); i++) {
            if (socketInterface == 0 || socketInterface == known.get(i)) {
                return known.get(i);
            }
        }
        RunningProbe running = probesBySender.get(sender);
        if (running != null) {
            return socketInterface == 0 || socketInterface == running.memberships.interfaceIndex
                    ? conclude(running, sender, bySubnet)
                    : bySubnet;
        }
        Family family = Family.of(sender);
        if ((socketInterface == 0 && family == Family.IPV4) || probesBySender.size() >= MAX_OPEN) {
            return bySubnet;
        }
        int universe = groupOf(bytes, length);
        ProbedMemberships suspect = suspect(family, universe, bySubnet, socketInterface);
        if (suspect == null) {
            return bySubnet;
        }
        if (universe == E131.DISCOVERY_UNIVERSE) {
            // Announcements are always multicast (E1.31 12), and too rare to wait for the next.
            return suspect.shared && isJoinedByAnyone(universe, bySubnet) ? bySubnet : suspect.interfaceIndex;
        }
        return start(sender, suspect, universe, bySubnet);
    }

    void forgetSenders() {
        proven.clear();
    }

    void closeExpired() {
        if (!probesBySender.isEmpty() && clock.nanoTime() - sweptNanos >= LIFETIME_NANOS / 3) {
            sweptNanos = clock.nanoTime();
            closeIf(running -> sweptNanos - running.startNanos >= LIFETIME_NANOS);
        }
    }

    /** Returns the memberships by which the datagram may have come, if they are not on the subnet's interface. */
    private @Nullable ProbedMemberships suspect(Family family, int universe, int bySubnet, int socketInterface) {
        List<ProbedMemberships> all = allMemberships;
        ProbedMemberships found = null;
        for (int i = 0; i < all.size(); i++) {
            ProbedMemberships one = all.get(i);
            if (one.family == family
                    && (one.shared ? socketInterface == 0 : one.interfaceIndex == socketInterface)
                    && one.has(universe)) {
                if (one.interfaceIndex == bySubnet) {
                    return null;
                }
                found = one;
            }
        }
        return found;
    }

    private int start(InetAddress sender, ProbedMemberships suspect, int universe, int bySubnet) {
        try {
            IngressProbe probe = opener.open(
                    new GroupRequest(SocketAddresses.group(suspect.family, universe), suspect.interfaceIndex));
            probesBySender.put(sender, new RunningProbe(probe, suspect, universe, clock.nanoTime()));
            // The group may have been left, or the engine closed, in the meantime.
            closeIf(running -> !running.memberships.has(running.universe));
            return bySubnet;
        } catch (IOException noProbe) {
            // Windows cannot bind to a group. Hearing too much is then better than a dark stage.
            return prove(sender, suspect.interfaceIndex);
        }
    }

    private int conclude(RunningProbe running, InetAddress sender, int bySubnet) {
        long now = clock.nanoTime();
        if (running.refuted || now - running.readNanos < READ_INTERVAL_NANOS) {
            return bySubnet;
        }
        running.readNanos = now;
        if (!running.probe.hasHeard(sender)) {
            return bySubnet;
        }
        running.probe.close();
        running.refuted = running.memberships.shared && isJoinedByAnyone(running.universe, bySubnet);
        if (running.refuted) {
            return bySubnet;
        }
        probesBySender.remove(sender);
        return prove(sender, running.memberships.interfaceIndex);
    }

    /** On Linux an IPv6 socket hears its group from every interface on which any program has joined it. */
    private boolean isJoinedByAnyone(int universe, int interfaceIndex) {
        long now = clock.nanoTime();
        if (now - kernelGroupsNanos >= LIFETIME_NANOS / 3) {
            kernelGroupsNanos = now;
            kernelGroups = proc.table("net/igmp6").stream()
                    .filter(row -> row.size() > 2)
                    .map(row -> row.get(0) + " " + row.get(2))
                    .collect(Collectors.toSet());
        }
        String group = HexFormat.of()
                .formatHex(SocketAddresses.group(Family.IPV6, universe).getAddress());
        return kernelGroups.contains(interfaceIndex + " " + group);
    }

    private int prove(InetAddress sender, int interfaceIndex) {
        if (proven.size() >= MAX_PROVEN) {
            proven.clear();
        }
        proven.computeIfAbsent(sender, first -> new ArrayList<>()).add(interfaceIndex);
        return interfaceIndex;
    }

    /** Returns the universe to whose group a packet belongs, or 0. */
    private int groupOf(byte[] bytes, int length) {
        return parser.parse(bytes, length) == null ? SocketAddresses.groupOf(parser.packet()) : 0;
    }

    private void closeIf(Predicate<RunningProbe> ended) {
        probesBySender.forEach((sender, running) -> {
            if (ended.test(running) && probesBySender.remove(sender, running)) {
                running.probe.close();
            }
        });
    }

    /** Memberships that the event thread can look at, and that take their probes with them. */
    private final class ProbedMemberships implements Memberships {
        final int interfaceIndex;
        final Family family;
        final boolean shared;
        private final Memberships memberships;
        private final AtomicIntegerArray joined = new AtomicIntegerArray(E131.DISCOVERY_UNIVERSE / Integer.SIZE + 1);
        private volatile boolean closed;

        ProbedMemberships(Memberships memberships, int interfaceIndex, Family family, boolean shared) {
            this.memberships = memberships;
            this.interfaceIndex = interfaceIndex;
            this.family = family;
            this.shared = shared;
        }

        boolean has(int universe) {
            return !closed
                    && universe <= E131.DISCOVERY_UNIVERSE
                    && (joined.get(universe / Integer.SIZE) & bit(universe)) != 0;
        }

        @Override
        public void join(int universe) throws IOException {
            memberships.join(universe);
            joined.updateAndGet(universe / Integer.SIZE, bits -> bits | bit(universe));
        }

        @Override
        public void leave(int universe) {
            joined.updateAndGet(universe / Integer.SIZE, bits -> bits & ~bit(universe));
            closeIf(running -> !running.memberships.has(running.universe));
            memberships.leave(universe);
        }

        @Override
        public void close() {
            closed = true;
            synchronized (changing) {
                allMemberships =
                        allMemberships.stream().filter(other -> !other.closed).toList();
            }
            closeIf(running -> running.memberships.closed);
            memberships.close();
        }

        private static int bit(int universe) {
            return 1 << (universe % Integer.SIZE);
        }
    }
}
