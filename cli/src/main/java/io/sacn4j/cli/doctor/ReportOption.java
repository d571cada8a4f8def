package io.sacn4j.cli.doctor;

import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.FileKinds;
import io.sacn4j.cli.common.Overwrite;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.report.HtmlReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --report FILE}, with {@code --force}. */
final class ReportOption {
    @Option(
            names = "--report",
            paramLabel = "FILE",
            order = 6,
            description = "Also save findings, sources, a timeline and looks as one HTML file; - is stdout.")
    private @Nullable Path file;

    @Mixin
    private Overwrite overwrite = new Overwrite();

    boolean isGiven() {
        return file != null;
    }

    boolean isToStdout() {
        return file != null && FileKinds.isStandardStream(file);
    }

    /** Refuses before any listening, since a fault may not come again. */
    void check(Optional<Path> capture, boolean json) throws IOException {
        if (file == null) {
            if (overwrite.isForced()) {
                throw CommandException.usage("--force lets a report replace a file; add --report FILE");
            }
        } else if (!isToStdout()) {
            overwrite.check(file, capture);
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.exists(file) && !(Files.isDirectory(folder) && Files.isWritable(folder))) {
                throw CommandException.failure(
                        file + ": its folder " + (Files.isDirectory(folder) ? "is not writable" : "does not exist"));
            }
        } else if (json) {
            throw CommandException.usage("--report - and --json both write to stdout; give --report a file");
        }
    }

    void save(Context context, HtmlReport report, List<Finding> findings) throws IOException {
        if (file == null || isToStdout()) {
            report.write(context.out().stream(), findings);
            return;
        }
        overwrite.save(file, out -> report.write(out, findings));
        context.messages().info("Saved the report to " + file + ".");
    }
}
