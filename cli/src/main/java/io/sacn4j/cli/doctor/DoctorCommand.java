package io.sacn4j.cli.doctor;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.cli.common.JsonOption;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.doctor.Finding;
import io.sacn4j.tools.doctor.FindingCode;
import io.sacn4j.tools.doctor.Severity;
import io.sacn4j.tools.history.ByteLog;
import io.sacn4j.tools.history.HistoryLimits;
import io.sacn4j.tools.observer.Observer;
import io.sacn4j.tools.report.CaptureContents;
import io.sacn4j.tools.report.HtmlReport;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sacn doctor}. */
@Command(
        name = "doctor",
        header = "Say what is wrong with the traffic, and how to fix it.",
        description = "%nListens for 15 s, or reads a capture. Exits with 1 if it finds an error or a warning.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn doctor",
            "  sacn doctor -u 1-200 --duration 2m --interface eth1",
            "  sacn doctor --from show.pcapng --json",
            "  sacn doctor --report report.html"
        })
public final class DoctorCommand extends SacnCommand {
    /** Announcements come every 10 s, and a universe that is learnt from the last of them needs time to show a fault. */
    private static final Duration LIVE_DURATION = Duration.ofSeconds(15);

    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Option(names = "--streams", order = 3, description = "Give the figures of each universe, not of each source.")
    private boolean eachStream;

    @Option(
            names = "--max-streams",
            paramLabel = "N",
            order = 4,
            description = "Follow at most this many streams, at about 2 kB each. Default: 16384.")
    private @Nullable Integer maxStreams;

    @Option(
            names = "--max-findings",
            paramLabel = "N",
            order = 5,
            description = "Name at most this many devices for each fault. Default: 32.")
    private @Nullable Integer maxFindings;

    @Mixin
    private ReportOption report = new ReportOption();

    @Mixin
    private InputOptions options = new InputOptions();

    @Override
    protected int run(Context context) throws IOException {
        DoctorSettings settings = settings();
        report.check(options.file(), json.isOn());
        Observer observer;
        HtmlReport page = null;
        CommandException damage = null;
        try (Input input = options.open(context)) {
            Receiver receiver = receive(input);
            observer = observe(input, receiver, settings);
            try (observer) {
                listen(context, input);
            } catch (CommandException e) {
                damage = e;
            }
            if (report.isGiven()) {
                page = new HtmlReport(input.describe(), observer, receiver);
            }
        }
        List<Finding> findings =
                observer.findings().stream().map(this::withContents).toList();
        if (json.isOn()) {
            JsonReport.write(context.out(), eachStream ? observer.streams() : List.of(), findings);
        } else if (!report.isToStdout()) {
            new TextReport(context).write(observer.streams(), eachStream, findings);
        }
        if (page != null) {
            report.save(context, page, findings);
        }
        if (damage != null) {
            throw damage;
        }
        return findings.stream().allMatch(finding -> finding.severity() == Severity.INFO)
                ? 0
                : CommandException.FAILURE;
    }

    private DoctorSettings settings() {
        DoctorSettings.Builder settings = DoctorSettings.builder();
        universes.get().ifPresent(settings::universes);
        Optional.ofNullable(maxStreams).ifPresent(settings::maxStreams);
        Optional.ofNullable(maxFindings).ifPresent(settings::maxFindingsPerKind);
        return settings.build();
    }

    private Receiver receive(Input input) {
        if (!input.isLive()) {
            // A capture has no groups to join, so without a report's looks the receiver only opens the port.
            return input.receiver(report.isGiven() ? universes.get() : Optional.of(UniverseSet.of()));
        }
        Receiver receiver = input.receiver(universes.get());
        input.detector();
        input.ready();
        return receiver;
    }

    /** A report needs the events, but no traffic. */
    private Observer observe(Input input, Receiver receiver, DoctorSettings settings) throws IOException {
        CaptureEngine capture = input.capture().orElse(null);
        if (!report.isGiven()) {
            return capture == null ? Observer.live(input.sacn(), settings) : Observer.of(capture, settings);
        }
        ReceiverSettings merging = input.historySettings(universes.get()).build();
        return capture == null
                ? Observer.live(input.sacn(), settings, receiver, merging, new HistoryLimits(HistoryLimits.FOREVER, 0))
                : Observer.of(capture, settings, merging, ByteLog.inMemory(0), System::nanoTime);
    }

    private void listen(Context context, Input input) {
        if (!input.isLive()) {
            input.run();
            return;
        }
        Duration duration = options.duration().orElse(LIVE_DURATION);
        context.messages().info("The report follows in " + Words.seconds(duration.toNanos()) + ", or at Ctrl-C.");
        input.runWithProgress(
                duration, () -> Words.count(input.sacn().statistics().received(), "datagram"));
    }

    /** Adds what a file holds instead of sACN. That takes a second reading, which a pipe does not allow. */
    private Finding withContents(Finding finding) {
        Path file = options.file().orElse(null);
        if (finding.code() != FindingCode.NO_TRAFFIC || file == null || !Files.isRegularFile(file)) {
            return finding;
        }
        try (CaptureReader capture = CaptureReader.open(file)) {
            return new Finding(
                    finding.key(),
                    finding.code(),
                    finding.message() + " " + CaptureContents.describe(capture),
                    finding.advice(),
                    finding.count(),
                    finding.universes(),
                    finding.sourceName(),
                    finding.cid(),
                    finding.address(),
                    finding.firstTime(),
                    finding.lastTime());
        } catch (IOException reportedByTheFirstReading) {
            return finding;
        }
    }
}
