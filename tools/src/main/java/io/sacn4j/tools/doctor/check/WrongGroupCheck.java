package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.HeardPacket;
import io.sacn4j.tools.doctor.traffic.StreamPath;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.filter.GroupNumbers;
import io.sacn4j.tools.words.Words;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** Finds packets that go where their receivers do not listen. */
public final class WrongGroupCheck implements Check {
    private static final Fault DATA = new Fault(
            "data_astray",
            facts -> facts.who() + " sends data" + facts.on() + " to the wrong multicast group, such as "
                    + facts.example() + ". Receivers that joined the right group never get it.",
            "Set the sender's multicast address to automatic, or correct it. Look for a universe"
                    + " number that is off by one." + StageCaution.GOES_LIVE);

    private static final Fault SYNC = new Fault(
            "sync_astray",
            facts -> facts.who() + " sends sync packets" + facts.on() + " to the wrong multicast group, such as "
                    + facts.example() + ". Receivers wait for them in the sync address's own group.",
            "Have the sender send sync packets to the group of the sync address; update it if it"
                    + " has no such setting, or turn sync off." + StageCaution.RESTARTS);

    private static final Fault DISCOVERY = new Fault(
            "discovery_astray",
            facts -> facts.who() + " sends discovery packets " + facts.example() + ", so monitors do not list it.",
            "Levels are not affected. Update the sender's software or firmware." + StageCaution.RESTARTS);

    private static final Fault NOWHERE = new Fault(
            "reserved_destination",
            facts -> facts.who() + " sends" + facts.on() + " " + facts.example()
                    + ". That address is reserved: it is neither a group nor a host, so nobody can hear it.",
            "Look for a typing mistake in the sender's destination. Set it to automatic multicast, or to the"
                    + " address of the receiver." + StageCaution.GOES_LIVE);

    public WrongGroupCheck(TrafficTracker traffic, Tallies tallies) {
        traffic.onPacket.add(heard -> {
            StreamPath path = heard.path;
            if (path != null && (path.astray || path.addresses.isToReserved())) {
                note(
                        tallies.of(path.astray ? fault(heard.stream.kind) : NOWHERE, heard),
                        path.addresses.destination,
                        heard);
            }
        });
    }

    private static Fault fault(Packet.Kind kind) {
        return switch (kind) {
            case DATA -> DATA;
            case SYNC -> SYNC;
            case DISCOVERY -> DISCOVERY;
        };
    }

    private static void note(Tally tally, @Nullable InetAddress destination, HeardPacket heard) {
        if (tally.example.isEmpty() && destination != null) {
            tally.example = "to " + Words.host(destination) + " instead of "
                    + Words.host(GroupNumbers.group(destination, heard.stream.number));
        }
        tally.add(1, heard.nowNanos());
    }
}
