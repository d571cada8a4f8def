package io.sacn4j.tools.doctor.check;

import io.sacn4j.tools.doctor.report.Check;
import io.sacn4j.tools.doctor.report.Fault;
import io.sacn4j.tools.doctor.report.ReportContext;
import io.sacn4j.tools.doctor.report.Tallies;
import io.sacn4j.tools.text.SafeText;
import java.util.Set;
import java.util.stream.Collectors;

/** Warns that senders went unjudged because of a capture's snap length, so that the report cannot pass them. */
final class CutShortCheck implements Check {
    private static final int MAX_NAMED = 3;

    private static final Fault CUT = new Fault(
            "",
            facts -> "The capture's snap length cut " + facts.count("packet")
                    + from(facts.context().traffic().cutSenders)
                    + " short, so the doctor could not judge that traffic.",
            "Capture again with whole packets (tcpdump -s 0), or with `sacn record`.");

    @Override
    public void judgeAll(ReportContext context, Tallies into) {
        if (context.losses().cut() > 0) {
            into.of(CUT).add(context.losses().cut(), 0, context.time().nanos());
        }
    }

    private static String from(Set<String> senders) {
        return senders.isEmpty()
                ? ""
                : senders.stream()
                        .limit(MAX_NAMED)
                        .map(SafeText::terminal)
                        .collect(Collectors.joining(", ", " from ", senders.size() > MAX_NAMED ? " and others" : ""));
    }
}
