package io.sacn4j.tools.report;

import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.Severity;
import io.sacn4j.tools.words.Words;
import java.util.List;

/** What every form of report says about findings. */
public final class FindingWords {
    private FindingWords() {}

    /** Gives {@code No problems found.} or {@code 1 error and 2 warnings.} */
    public static String verdict(List<Finding> findings) {
        long errors = count(findings, Severity.ERROR);
        long warnings = count(findings, Severity.WARNING);
        return errors + warnings == 0
                ? "No problems found."
                : Words.count(errors, "error") + " and " + Words.count(warnings, "warning") + ".";
    }

    /** Gives {@code at 4.2 s} or {@code from 4.2 s to 9.0 s}. */
    public static String when(Finding finding) {
        String from = Words.seconds(finding.firstTime().toNanos());
        String to = Words.seconds(finding.lastTime().toNanos());
        return from.equals(to) ? "at " + from : "from " + from + " to " + to;
    }

    private static long count(List<Finding> findings, Severity severity) {
        return findings.stream()
                .filter(finding -> finding.severity() == severity)
                .count();
    }
}
