package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.RefusedPacket;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.FaultDetails;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.ArtNetTraffic;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.words.Words;

/** Notes the other protocols of the ACN family, which may share the port, and Art-Net in a capture. */
public final class OtherProtocolCheck implements Check {
    private static final Fault OTHER = new Fault(
            "other_protocol",
            facts -> facts.who() + " sent " + facts.count("datagram") + " of another ACN protocol, with root vector "
                    + facts.example() + ". sACN receivers ignore them.",
            "Nothing. Consoles, dimmers and gateways use ACN on this port to manage each other.");

    private static final Fault ART_NET = new Fault(
            "art_net",
            facts -> facts.who() + " sent " + facts.count("packet") + " of Art-Net levels, on " + facts.example()
                    + ". sACN receivers ignore them.",
            OtherProtocolCheck::artNetAdvice);

    private static final Fault ART_NET_WITHOUT_LEVELS = new Fault(
            "",
            facts -> "The capture has " + facts.count("packet")
                    + " of Art-Net, such as polls, but none with whole levels."
                    + " Art-Net levels go by unicast, so a capture elsewhere on the network may miss them.",
            OtherProtocolCheck::artNetAdvice);

    public OtherProtocolCheck(TrafficTracker traffic, Tallies tallies) {
        traffic.onRejected.add(datagram -> {
            if (datagram.packet.content() == RefusedPacket.Content.OTHER_PROTOCOL) {
                Tally tally = tallies.of(OTHER, datagram.sender());
                if (tally.example.isEmpty()) {
                    tally.example = Words.format("0x%08x", datagram.packet.rootVector());
                }
                tally.add(1, datagram.nowNanos);
            }
        });
    }

    /** It names no map: a capture shows only some of the universes that are in use, so it cannot vouch for a free one. */
    private static String artNetAdvice(FaultDetails facts) {
        UniverseSet taken = facts.context().traffic().heardUniverses();
        return "Nothing, if its receivers take Art-Net. If they expect sACN, set the desk's output to sACN (E1.31), or"
                + " convert it: see `sacn route --help`. Art-Net usually counts from 0, and sACN from 1. Use only"
                + " universes that no other source sends"
                + (taken.isEmpty() ? "." : "; sACN is already sent on " + FaultDetails.describe(taken) + ".")
                + StageCaution.GOES_LIVE;
    }

    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        ArtNetTraffic artNet = context.traffic().artNet;
        for (ArtNetTraffic.DmxPackets levels : artNet.senders.values()) {
            String noun = levels.portAddresses.cardinality() == 1 ? "port address " : "port addresses ";
            into.of(ART_NET, levels.device)
                    .suchAs(noun + Words.portAddresses(levels.portAddresses))
                    .add(levels);
        }
        if (artNet.senders.isEmpty()) {
            into.of(ART_NET_WITHOUT_LEVELS).add(artNet.others);
        }
    }
}
