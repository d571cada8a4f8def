package io.sacn4j.cli.doctor;

import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.StandardOutput;
import io.sacn4j.cli.common.Table;
import io.sacn4j.cli.common.TextWidth;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.StreamSummary;
import io.sacn4j.tools.report.FindingWords;
import io.sacn4j.tools.report.SourceRows;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The doctor's report for people: the sources, then the findings. */
final class TextReport {
    private static final int MAX_SOURCE_ROWS = 40;
    private static final int SOURCE_COLUMNS = 2;

    /** Where there is no terminal, as a report is often pasted into a message. */
    private static final int USUAL_COLUMNS = 80;

    private static final int MAX_TEXT_COLUMNS = 100;
    private static final String INDENT = "    ";

    private final StandardOutput out;
    private final int columns;

    TextReport(Context context) {
        this.out = context.out();
        this.columns = context.columns() == Integer.MAX_VALUE ? USUAL_COLUMNS : context.columns();
    }

    void write(List<StreamSummary> streams, boolean eachStream, List<Finding> findings) {
        if (!streams.isEmpty()) {
            writeSources(streams, eachStream);
            out.line("");
        }
        findings.forEach(this::write);
        out.line(FindingWords.verdict(findings));
    }

    private void writeSources(List<StreamSummary> streams, boolean eachStream) {
        List<List<StreamSummary>> rows = SourceRows.group(streams, eachStream);
        int shown = eachStream ? rows.size() : Math.min(rows.size(), MAX_SOURCE_ROWS);
        List<String> headings = SourceRows.headings(eachStream);
        List<List<StreamSummary>> groups = rows.subList(0, shown);
        List<String> wide = table(headings, groups, 0).lines();
        if (wide.stream().allMatch(line -> TextWidth.of(line) <= columns)) {
            wide.forEach(out::line);
        } else {
            writeBySource(headings, groups);
        }
        if (shown < rows.size()) {
            out.line("... and " + Words.count(rows.size() - shown, "more row") + "; --streams lists them all.");
        }
    }

    /** Makes room by giving each source's name and addresses a line above its figures. */
    private void writeBySource(List<String> headings, List<List<StreamSummary>> groups) {
        Map<List<String>, List<List<StreamSummary>>> bySource = groups.stream()
                .collect(Collectors.groupingBy(
                        group -> List.of(group.get(0).cid().toString(), title(group.get(0))),
                        LinkedHashMap::new,
                        Collectors.toList()));
        boolean first = true;
        for (List<List<StreamSummary>> rows : bySource.values()) {
            if (!first) {
                out.line("");
            }
            first = false;
            TextWidth.wrap(SafeText.terminal(title(rows.get(0).get(0))), columns)
                    .forEach(out::line);
            table(headings, rows, SOURCE_COLUMNS).lines(columns).forEach(out::line);
        }
    }

    private static Table table(List<String> headings, List<List<StreamSummary>> groups, int firstColumn) {
        Table table = new Table(headings.subList(firstColumn, headings.size()).toArray(String[]::new));
        groups.forEach(group -> table.add(
                SourceRows.cells(group).subList(firstColumn, headings.size()).toArray()));
        return table;
    }

    private static String title(StreamSummary stream) {
        return SourceRows.name(stream) + " (" + SourceRows.addresses(stream) + ")";
    }

    private void write(Finding finding) {
        out.line(finding.severity().id().toUpperCase(Locale.ROOT) + " "
                + finding.code().id() + ", " + FindingWords.when(finding));
        writeWrapped(finding.message());
        writeWrapped("Fix: " + finding.advice());
        out.line("");
    }

    private void writeWrapped(String text) {
        TextWidth.wrap(text, Math.min(columns, MAX_TEXT_COLUMNS) - INDENT.length())
                .forEach(line -> out.line(INDENT + line));
    }
}
