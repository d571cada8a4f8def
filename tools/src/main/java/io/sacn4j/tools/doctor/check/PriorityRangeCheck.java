package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Anomaly;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;

/** Finds priorities above 200. */
public final class PriorityRangeCheck implements Check {
    private static final String ADVICE = "Set the priority to 200 or less." + StageCaution.HANDS_OVER;

    private static final Fault PRIORITY = new Fault(
            "priority",
            facts -> facts.who() + " sends priority " + facts.worst() + facts.on()
                    + "; the limit is 200. Some receivers count it as 200, and others drop the packets.",
            ADVICE);

    private static final Fault BY_ADDRESS = new Fault(
            "address_priority",
            facts -> facts.who() + " sends per-address priorities of up to " + facts.worst() + facts.on()
                    + "; the limit is 200. Receivers differ in how they rank them.",
            ADVICE);

    public PriorityRangeCheck(TrafficTracker traffic, Tallies tallies) {
        traffic.onAnomaly.add(heard -> {
            if (heard.packet.anomalies().contains(Anomaly.PRIORITY_RANGE)) {
                tallies.of(PRIORITY, heard).atWorst(heard.packet.rawPriority()).add(1, heard.nowNanos());
            }
        });
        traffic.onPacket.add(heard -> {
            if (heard.digest.startCode == E131.START_CODE_PRIORITIES
                    && !heard.digest.terminated
                    && !heard.packet.isPreview()) {
                int highest = highestSlot(heard.packet);
                if (highest > E131.MAX_PRIORITY) {
                    tallies.of(BY_ADDRESS, heard).atWorst(highest).add(1, heard.nowNanos());
                }
            }
        });
    }

    private static int highestSlot(Packet packet) {
        int highest = 0;
        for (int address = packet.slotCount(); address > 0; address--) {
            highest = Math.max(highest, packet.slot(address));
        }
        return highest;
    }
}
