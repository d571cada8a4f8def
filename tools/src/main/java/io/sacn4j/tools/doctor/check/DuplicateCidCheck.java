package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.StreamPath;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** Finds two senders under one CID. */
public final class DuplicateCidCheck implements Check {
    private static final String ADVICE = "Give each device its own CID. A copied show file, disk image or configuration"
            + " is the usual cause: reset the sACN identity on one of them, or close the second program."
            + StageCaution.RESTARTS;

    private static final Fault TWINS = new Fault(
            "twins",
            facts -> facts.example() + " send different data" + facts.on() + " under one CID, " + facts.cid()
                    + ". Receivers take them for one source, and jump between them or ignore one.",
            ADVICE);

    private static final Fault SHARED = new Fault(
            "shared_cid",
            facts -> facts.who() + " and " + facts.rival() + " use the same CID, " + facts.cid() + "," + facts.on()
                    + ". Receivers and monitors take them for one source.",
            ADVICE);

    @Override
    public void judgePath(ObservedStream stream, StreamPath path, ReportTime time, Tallies into) {
        if (path.sequences.hasTwins()) {
            into.ofStream(TWINS, path.device, stream)
                    .suchAs("Two senders at " + path.describe())
                    .add(path.sequences.twins);
        }
    }

    @Override
    public void judgeStream(ObservedStream stream, ReportTime time, Tallies into) {
        if (stream.twin != null && stream.otherTwin != null) {
            boolean inOrder = stream.twin.device.precedes(stream.otherTwin.device);
            StreamPath one = inOrder ? stream.twin : stream.otherTwin;
            StreamPath other = inOrder ? stream.otherTwin : stream.twin;
            into.ofStream(TWINS, one.device, stream)
                    .suchAs(one.describe() + " and " + other.describe())
                    .add(stream.strangers.total > 0 ? stream.strangers : stream.twins);
        }
    }

    /** Enters devices that share a CID but no universe. */
    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        Map<UUID, ObservedStream> firstByCid = new HashMap<>();
        for (ObservedStream other : context.traffic().streams.all()) {
            if (other.levelPackets > 1 && other.paths.size() == 1) {
                ObservedStream first = firstByCid.computeIfAbsent(other.cid, cid -> other);
                long from = Math.max(first.firstNanos, other.firstNanos);
                long to = Math.min(first.lastNanos, other.lastNanos);
                if (to - from >= Thresholds.TIMEOUT && areTwoDevices(first.current, other.current)) {
                    into.of(SHARED, first.device(), other.device())
                            .on(first.number)
                            .on(other.number)
                            .add(other.levelPackets, from, to);
                }
            }
        }
    }

    /** Both name and address differ, or it is one device. */
    private static boolean areTwoDevices(StreamPath one, StreamPath other) {
        InetAddress here = one.addresses.origin.sender();
        InetAddress there = other.addresses.origin.sender();
        return !one.device.equals(other.device)
                && one.nameHash != other.nameHash
                && here.getClass() == there.getClass()
                && !here.equals(there);
    }
}
