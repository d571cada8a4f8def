package io.sacn4j.tools.doctor.check;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.PathAddresses;
import io.sacn4j.tools.doctor.traffic.StreamPath;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.net.InetAddress;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds senders whose address does not belong on the interface that they are heard on. */
public final class SubnetCheck implements Check {
    private static final Fault WRONG = new Fault(
            "wrong_subnet",
            facts -> facts.who() + " sends" + facts.on() + " from the wrong subnet: " + facts.example()
                    + ". Some receivers drop such packets, and unicast to or from it goes astray.",
            "Check that the device and this machine's cables are plugged into the right networks, then give"
                    + " the device an address in the subnet that it is heard on. If a router forwards its multicast on"
                    + " purpose, leave it." + StageCaution.RESTARTS);

    private static final Fault OTHER = new Fault(
            "other_subnet",
            facts -> facts.who() + " sends" + facts.on() + " from another subnet: " + facts.example() + ".",
            "Nothing, if a router lies between. Otherwise give the device, or this machine, an address in the"
                    + " lighting network's subnet: multicast crosses the mistake, but unicast does not, and some receivers"
                    + " drop both." + StageCaution.RESTARTS);

    private final boolean belongsElsewhere;

    /** This machine's, as of the report. Without any, as in a capture, nothing is found. */
    private List<NetworkAdapter> adapters = List.of();

    private SubnetCheck(boolean belongsElsewhere) {
        this.belongsElsewhere = belongsElsewhere;
    }

    /** Finds those that belong on another of this machine's interfaces. */
    public static SubnetCheck wrongSubnet() {
        return new SubnetCheck(true);
    }

    /** Finds those that belong on none. */
    public static SubnetCheck otherSubnet() {
        return new SubnetCheck(false);
    }

    @Override
    public void judgeAll(ReportContext context, Tallies tallies) {
        adapters = context.localNetwork().adapters();
        Collection<ObservedStream> streams = context.traffic().streams.all();
        Set<PathAddresses.Origin> origins = new HashSet<>();
        streams.forEach(stream -> stream.paths.forEach(path -> {
            // Where the interface is a guess, a stream's first packets can be put down to the sender's subnet.
            if (2 * path.sequences.received >= stream.current.sequences.received
                    && stream.lastNanos - path.sequences.lastNanos <= Thresholds.SLOW_KEEP_ALIVE) {
                origins.add(path.addresses.origin);
            }
        }));
        for (ObservedStream stream : streams) {
            for (StreamPath path : stream.paths) {
                // Unicast from another subnet has come through a router, or it would not have found this machine.
                if (stream.kind != Packet.Kind.SYNC && !path.addresses.isToOneHost()) {
                    adapters.stream()
                            .filter(adapter -> adapter.index() == path.addresses.origin.interfaceIndex())
                            .forEach(heardOn -> judge(stream, path, heardOn, origins, tallies));
                }
            }
        }
    }

    private void judge(
            ObservedStream stream,
            StreamPath path,
            NetworkAdapter heardOn,
            Set<PathAddresses.Origin> origins,
            Tallies tallies) {
        InetAddress sender = path.addresses.origin.sender();
        String subnets = subnets(heardOn, Family.of(sender));
        // An interface that has lost its address has no subnet to judge a sender by.
        if (subnets.isEmpty()
                || sender.isLinkLocalAddress()
                || sender.isAnyLocalAddress()
                || heardOn.loopback()
                || covers(heardOn, sender)
                || isOwn(sender)) {
            return;
        }
        Optional<NetworkAdapter> home = adapters.stream()
                .filter(adapter -> adapter.up() && covers(adapter, sender))
                .findFirst();
        if (home.isPresent() != belongsElsewhere) {
            return;
        }
        if (home.isPresent()
                && origins.contains(new PathAddresses.Origin(sender, home.get().index()))) {
            // It is where its address says, and something forwards it to here as well.
            return;
        }
        Tally tally = tallies.of(belongsElsewhere ? WRONG : OTHER, path.device).on(stream.number);
        tally.add(path.sequences.received, stream.firstNanos, stream.lastNanos);
        tally.example = SafeText.terminal("it is heard on " + heardOn.name() + " (" + subnets + "), but "
                + Words.host(sender)
                + home.map(other -> " belongs on " + other.name() + " (" + subnets(other, Family.of(sender)) + ")")
                        .orElse(" is in no subnet of this machine"));
    }

    private boolean isOwn(InetAddress sender) {
        return adapters.stream()
                .flatMap(adapter -> adapter.addresses().stream())
                .anyMatch(own -> own.address().equals(sender));
    }

    private static boolean covers(NetworkAdapter adapter, InetAddress sender) {
        return adapter.addresses().stream().anyMatch(own -> own.covers(sender));
    }

    private static String subnets(NetworkAdapter adapter, Family family) {
        return adapter.addresses().stream()
                .filter(own -> own.family() == family)
                .map(own -> Words.host(own.address()) + "/" + own.prefixLength())
                .collect(Collectors.joining(", "));
    }
}
