package io.sacn4j.tools.doctor.check;

import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.measure.Occurrences;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.sequence.SequenceHistory;
import io.sacn4j.tools.doctor.traffic.ObservedStream;
import io.sacn4j.tools.doctor.traffic.StreamPath;
import io.sacn4j.tools.event.Blindness;

/** Notes packets that arrive more than once, and a redundant path that stops. */
public final class DuplicatePathCheck implements Check {
    private static final Fault COPIES = new Fault(
            "copies",
            facts -> "Packets of " + facts.who() + " arrive more than once" + facts.on()
                    + (facts.example().isEmpty() ? "" : ", such as " + facts.example())
                    + ". Receivers drop the copies.",
            "Nothing, if the redundancy is meant. Otherwise send on one interface and one version of"
                    + " IP, and check for a loop or a mirrored port." + StageCaution.INTERRUPTS);

    private static final Fault STOPPED = new Fault(
            "path_stopped",
            facts -> "One path of " + facts.who() + ", the one from " + facts.tally().variant + ", fell silent"
                    + facts.on() + " while another went on.",
            "If that path is meant as a backup, check its cable and switches.");

    private final Blindness blindness;

    public DuplicatePathCheck(Blindness blindness) {
        this.blindness = blindness;
    }

    @Override
    public void judgePath(ObservedStream stream, StreamPath path, ReportTime time, Tallies into) {
        SequenceHistory numbers = path.sequences;
        if (stream.kind == Packet.Kind.DATA && numbers.isOneMovingCounter()) {
            Occurrences copies = new Occurrences();
            copies.add(numbers.copies);
            if (numbers.isDoubled()) {
                copies.add(numbers.overtaken);
                copies.add(numbers.stale);
            }
            if (copies.total > 0) {
                into.ofStream(COPIES, path.device, stream).add(copies);
            }
        }
        if (path.mirrored
                && !numbers.hasTwins()
                && !numbers.terminated
                && blindness.hasSeen(
                        numbers.lastNanos,
                        stream.levelsNanos,
                        Thresholds.TIMEOUT,
                        path.addresses.origin.interfaceIndex())
                && stream.current.nameHash == path.nameHash) {
            into.of(STOPPED, path.device, path.addresses.origin)
                    .on(stream.number)
                    .add(1, numbers.lastNanos);
        }
    }

    @Override
    public void judgeStream(ObservedStream stream, ReportTime time, Tallies into) {
        if (stream.original != null && stream.copy != null && stream.kind == Packet.Kind.DATA) {
            Tally tally = into.ofStream(COPIES, stream.device(), stream);
            if (tally.example.isEmpty()) {
                tally.example = "from " + stream.original.addresses + " and from " + stream.copy.addresses;
            }
            tally.add(stream.copies);
        }
    }
}
