package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.wire.RefusedPacket;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;

/** Finds Pathway's secure variant of sACN, which plain receivers ignore. */
public final class SignedSacnCheck implements Check {
    private static final Fault SIGNED = new Fault(
            "signed",
            facts -> facts.who() + " sends signed sACN (Pathway Secure)" + facts.on()
                    + ". Receivers of plain sACN, this one included, ignore these " + facts.packets() + ".",
            "Nothing, if all its receivers are in the same security domain. Otherwise switch the sender's"
                    + " output to plain sACN." + StageCaution.GOES_LIVE);

    public SignedSacnCheck(TrafficTracker traffic, Tallies tallies) {
        traffic.onRejected.add(datagram -> {
            if (datagram.packet.content() == RefusedPacket.Content.SIGNED) {
                tallies.of(SIGNED, datagram.sender())
                        .on(datagram.packet.number())
                        .add(1, datagram.nowNanos);
            }
        });
    }
}
