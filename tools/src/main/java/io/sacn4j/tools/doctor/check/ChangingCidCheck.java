package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.doctor.report.Tally;
import io.sacn4j.tools.doctor.traffic.Device;
import io.sacn4j.tools.doctor.traffic.RunSeries;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds programs that are run again and again, with a new CID each time. */
public final class ChangingCidCheck implements Check {
    private static final Fault CHANGING = new Fault(
            "changing_cid",
            facts -> facts.who() + " came with " + facts.count("CID") + " in turn" + facts.on()
                    + ", and left them without terminating. Receivers take each for a new source, and merge it with"
                    + " the last levels of the one before for 2.5 s, so lights come down late.",
            "Give the program a fixed CID (--cid for sacn), and have it terminate when it is done. Better still,"
                    + " keep one sender running and change its levels." + StageCaution.RESTARTS);

    private record Program(InetAddress address, String name) {}

    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        // Some libraries have a CID for each universe, which makes several series of one program.
        Map<Program, Device> programs = new HashMap<>();
        List<RunSeries> reruns =
                context.traffic().runs.all().stream().filter(RunSeries::isRerun).toList();
        for (RunSeries series : reruns) {
            programs.merge(program(series.first()), series.first(), (one, other) -> one.precedes(other) ? one : other);
        }
        for (RunSeries series : reruns) {
            Tally tally = into.of(CHANGING, programs.get(program(series.first())), null);
            tally.universes.or(series.universes);
            tally.add(series.runs(), series.first().firstNanos, series.lastNanos);
        }
    }

    private static Program program(Device device) {
        return new Program(device.address, device.name);
    }
}
