package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.StreamTable;

/** Notes multicast sources that have run for longer than the time between announcements, and made none. */
public final class NoDiscoveryCheck implements Check {
    private static final Fault UNANNOUNCED = new Fault(
            "unannounced",
            facts -> facts.who() + " multicasts" + facts.on() + " but has not announced it, as is due every 10 s.",
            "Nothing for the lights. Monitors will not find it by themselves: name its universes.");

    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        StreamTable streams = context.traffic().streams;
        if (streams.refused.total > 0) {
            // The announcements may be among the packets that were left out.
            return;
        }
        for (ObservedStream stream : streams.all()) {
            if (stream.kind == Packet.Kind.DATA
                    && !stream.draft
                    && !stream.device().announced
                    && stream.current.addresses.isMulticast()
                    && stream.wasWatched(stream.current.sequences.startNanos, stream.lastNanos, Thresholds.DISCOVERY)) {
                into.ofStream(UNANNOUNCED, stream.device(), stream).add(1, stream.firstNanos, stream.lastNanos);
            }
        }
    }
}
