package io.sacn4j.cli.replay;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.cli.common.CaptureFile;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.FileKinds;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.cli.common.Overwrite;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.CaptureFormatException;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.RecordingTarget;
import io.sacn4j.tools.replay.Extraction;
import io.sacn4j.tools.replay.Recording;
import io.sacn4j.tools.report.CaptureContents;
import io.sacn4j.tools.survey.Survey;
import io.sacn4j.tools.words.Words;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sacn record}. */
@Command(
        name = "record",
        header = "Save traffic as pcapng, for Wireshark, 'sacn play' or 'sacn doctor --from'.",
        description = "Saves every start code of the chosen universes, their sync packets, discovery and malformed"
                + " datagrams. Without -u: universes 1-64, those that are announced, and whatever else arrives.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sacn record show.pcapng -u 1-8 --duration 10m",
            "  sacn record small.pcapng --from huge.pcap.gz -u 7"
        })
public final class RecordCommand extends SacnCommand {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(100);

    @Parameters(paramLabel = "FILE", description = "The file to write; - is stdout.")
    private Path file = Path.of("-");

    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Mixin
    private Overwrite overwrite = new Overwrite();

    @Mixin
    private InputOptions options = new InputOptions();

    @Override
    protected int run(Context context) throws IOException {
        overwrite.check(file, options.file());
        Overwrite.noteIfUniverses(context, file, universes);
        RecordingTarget target = target(context);
        try (Input input = options.open(context)) {
            return input.isLive()
                    ? record(context, input, target)
                    : extract(context, input.capture().orElseThrow().reader(), target);
        } catch (CaptureFile.StoppedException e) {
            throw CommandException.failure("stopped before the end of the capture; " + name() + " is incomplete");
        } catch (CaptureFormatException e) {
            throw CommandException.file(options.file().orElseThrow(), e);
        } catch (IOException e) {
            if (context.out().isClosed()) {
                return 0;
            }
            throw CommandException.file(file, e);
        }
    }

    private int record(Context context, Input input, RecordingTarget target) throws IOException {
        ReceiverSettings settings = ReceiverSettings.builder(universes.get().orElse(Survey.USUAL_UNIVERSES))
                .anyUniverse(universes.get().isEmpty())
                .interfaces(options.interfaces())
                .preview(true)
                .build();
        RecordingReport report = new RecordingReport(context.messages(), name());
        Recording recording = Recording.open(input.sacn(), settings, target);
        try (recording) {
            context.messages().info("Recording to " + name() + ".");
            input.ready(universes.get());
            if (input.surveys(universes.get())) {
                context.messages()
                        .info(
                                "A universe above " + Survey.USUAL_UNIVERSES.size()
                                        + " is recorded only from its next announcement, up to 10 s away; -u records it from the start.");
            }
            input.run(options.duration(), CHECK_INTERVAL, () -> {
                Recording.Status status = recording.status();
                report.update(status, input.elapsedNanos());
                if (status.failure().isPresent()) {
                    context.stop().request();
                }
            });
        } finally {
            report.finish(recording.status());
        }
        return report.isComplete() ? 0 : CommandException.FAILURE;
    }

    private int extract(Context context, CaptureReader reader, RecordingTarget target) throws IOException {
        UniverseSet chosen = universes.get().orElse(UniverseSet.range(1, E131.MAX_UNIVERSE));
        long count = new Extraction(reader, options.capturedAddress(), options.versions(), chosen)
                .copyTo(target, options.duration().orElse(ChronoUnit.FOREVER.getDuration()));
        if (count == 0) {
            throw CommandException.failure(options.file().orElseThrow() + " "
                    + CaptureContents.lacks(
                            reader,
                            "sACN "
                                    + options.describeCapturedAddress()
                                    + universes
                                            .get()
                                            .map(set -> " for " + Words.universes(set))
                                            .orElse(""))
                    + "; nothing was written");
        }
        context.messages().info("Saved " + Words.count(count, "packet") + " to " + name() + ".");
        return 0;
    }

    private RecordingTarget target(Context context) {
        if (!FileKinds.isStandardStream(file)) {
            return overwrite.isForced() ? RecordingTarget.replace(file) : RecordingTarget.create(file);
        }
        if (context.terminals().out()) {
            throw CommandException.usage("a recording is binary; name a file, or send stdout to a pipe");
        }
        return () -> Channels.newChannel(new FilterOutputStream(context.out().stream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(bytes, offset, length);
                // The recording counts as saved what this has taken.
                out.flush();
                if (context.out().isClosed()) {
                    throw new IOException("stdout is closed");
                }
            }
        });
    }

    private String name() {
        return FileKinds.isStandardStream(file) ? "stdout" : file.toString();
    }
}
