package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.wire.RefusedPacket;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;

/** Finds datagrams that cannot be parsed, and sACN whose universe or sync address is out of range. */
public final class MalformedCheck implements Check {
    private static final Fault MALFORMED = new Fault(
            "malformed",
            facts -> facts.who() + " sent " + facts.count("datagram") + facts.on() + " that receivers drop"
                    + because(facts),
            "Update the device, or move it off UDP port 5568 if it does not mean to send sACN."
                    + " `sacn decode --rejected` shows each datagram." + StageCaution.RESTARTS);

    private static final Fault UNIVERSE_ZERO = new Fault(
            "universe_zero",
            facts -> outOfRange(facts, "universe"),
            "sACN counts universes from 1, where Art-Net counts from 0. Give the sender unused universes from 1 up, and"
                    + " set the receivers to match." + StageCaution.GOES_LIVE);

    private static final Fault UNIVERSE_HIGH = new Fault(
            "universe_high",
            facts -> outOfRange(facts, "universe"),
            "Choose an unused universe from 1 to 63999 in the sender and the receivers. If the sender shows one, it may"
                    + " swap the number's two bytes: update it." + StageCaution.GOES_LIVE);

    private static final Fault SYNC_ADDRESS = new Fault(
            "sync_address",
            facts -> outOfRange(facts, "sync address"),
            "Choose an unused sync address from 1 to 63999 in the sender, or turn its sync output off.");

    public MalformedCheck(TrafficTracker traffic, Tallies tallies) {
        traffic.onRejected.add(datagram -> {
            if (datagram.packet.content() == RefusedPacket.Content.MALFORMED) {
                tallies.of(MALFORMED, datagram.sender(), datagram.reason)
                        .on(datagram.packet.number())
                        .add(1, datagram.nowNanos);
            } else if (datagram.packet.content() == RefusedPacket.Content.BAD_UNIVERSE) {
                Fault fault = datagram.packet.isSync()
                        ? SYNC_ADDRESS
                        : datagram.packet.number() == 0 ? UNIVERSE_ZERO : UNIVERSE_HIGH;
                tallies.of(fault, datagram.sender())
                        .suchAs(datagram.packet.number())
                        .add(1, datagram.nowNanos);
            }
        });
    }

    private static String because(FaultDetails facts) {
        return facts.tally().variant instanceof DropReason reason
                ? (facts.tally().total == 1 ? ": " : ". In each case ") + reason.explanation() + "."
                : ".";
    }

    private static String outOfRange(FaultDetails facts, String what) {
        return facts.who() + " sends to " + what + " " + facts.example()
                + ", which is outside 1 to 63999. Receivers dropped " + facts.packets() + " with such a number.";
    }
}
