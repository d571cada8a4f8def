package io.sacn4j.cli.replay;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.FileKinds;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.InputOptions;
import io.sacn4j.cli.common.Overwrite;
import io.sacn4j.cli.common.SacnCommand;
import io.sacn4j.cli.common.StuckSequenceOption;
import io.sacn4j.cli.common.UniverseOption;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.look.Look;
import io.sacn4j.tools.look.LookCsv;
import io.sacn4j.tools.survey.Survey;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sacn snapshot}. */
@Command(
        name = "snapshot",
        header = "Save the merged look as CSV, for 'sacn send --look'.",
        description = "%nWith -u it listens for 1.5 s. Without it, for 11 s, to hear which universes are announced."
                + " With --from it takes the look at the capture's end.",
        footerHeading = "%nExamples:%n",
        footer = {"  sacn snapshot preset.csv -u 1-4", "  sacn snapshot --from show.pcapng --at 12m30s"})
public final class SnapshotCommand extends SacnCommand {
    private static final Duration SAMPLING = ReceiverSettings.builder().build().sampling();
    private static final Duration POLL = Duration.ofMillis(20);

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The file to write. Default: stdout.")
    private Path file = Path.of("-");

    @Mixin
    private UniverseOption universes = new UniverseOption();

    @Option(names = "--at", paramLabel = "TIME", order = 2, description = "With --from: the look at this time.")
    private @Nullable Duration at;

    @Option(names = "--preview", order = 3, description = "Include preview data, as a visualiser does.")
    private boolean preview;

    @Mixin
    private StuckSequenceOption stuckSequences = new StuckSequenceOption();

    @Mixin
    private Overwrite overwrite = new Overwrite();

    @Mixin
    private InputOptions options = new InputOptions();

    @Override
    protected int run(Context context) throws IOException {
        if (options.file().isEmpty()
                && !overwrite.isForced()
                && Files.isRegularFile(file)
                && FileKinds.isCapture(file.toString())) {
            // It could not be written without --force, and nobody means to replace a capture by a look.
            options.readFrom(file);
            file = Path.of("-");
        }
        if (at != null && (options.file().isEmpty() || options.duration().isPresent())) {
            throw CommandException.usage("--at is a time in a capture: give it with --from and without --duration");
        }
        overwrite.check(file, options.file());
        Overwrite.noteIfUniverses(context, file, universes);
        Look look;
        Input input = options.open(context);
        try (input) {
            look = input.isLive() ? listen(context, input) : read(context, input);
        }
        if (look.universes().isEmpty()) {
            throw CommandException.failure(whyEmpty(input));
        }
        UniverseSet heard = UniverseSet.of(
                look.universes().keySet().stream().mapToInt(Integer::intValue).toArray());
        UniverseSet silent = universes.get().orElse(heard).minus(heard);
        if (!silent.isEmpty()) {
            context.messages().warn("no levels on " + Words.universes(silent));
        }
        if (FileKinds.isStandardStream(file)) {
            LookCsv.write(context.out().stream(), look);
        } else {
            overwrite.save(file, out -> LookCsv.write(out, look));
            context.messages().info("Saved " + Words.universes(heard) + " to " + file + ".");
        }
        return 0;
    }

    private Look listen(Context context, Input input) {
        boolean surveys = input.surveys(universes.get());
        Duration duration = options.duration().orElse(surveys ? Input.ANNOUNCEMENT_ROUND : SAMPLING);
        Duration sampling = duration.compareTo(SAMPLING) < 0 ? duration : SAMPLING;
        AtomicInteger unsettled = new AtomicInteger();
        Receiver receiver =
                input.receiver(universes.get(), settings -> merging(settings).sampling(sampling));
        receiver.onEvent(event -> {
            if (event instanceof ReceiverEvent.SamplingStarted) {
                unsettled.incrementAndGet();
            } else if (event instanceof ReceiverEvent.SamplingEnded) {
                unsettled.decrementAndGet();
            }
        });
        input.ready();
        if (surveys) {
            context.messages()
                    .info(
                            "The look is taken in " + Words.seconds(duration.toNanos())
                                    + ", or at Ctrl-C. A device above universe " + Survey.USUAL_UNIVERSES.size()
                                    + " that never announces is missed: find it with 'sacn discover --scan' and name it with -u.");
        }
        input.runWithProgress(duration, () -> "");
        // A universe that was announced meanwhile is still in its own sampling period.
        long limitNanos = duration.plus(sampling).plus(POLL.multipliedBy(10)).toNanos();
        boolean waiting = true;
        while (waiting && unsettled.get() > 0 && input.elapsedNanos() < limitNanos) {
            waiting = context.stop().sleep(input.sacn().clock(), POLL.toNanos());
        }
        return Look.of(receiver);
    }

    private ReceiverSettings.Builder merging(ReceiverSettings.Builder settings) {
        return settings.preview(preview).stuckSequences(stuckSequences.isOn());
    }

    private Look read(Context context, Input input) {
        Receiver receiver = input.receiver(universes.get(), this::merging);
        input.run(Optional.ofNullable(at).or(options::duration), SAMPLING, () -> {});
        if (context.stop().isRequested()) {
            throw CommandException.failure("no look was saved");
        }
        if (at != null && input.elapsedNanos() < at.toNanos()) {
            throw CommandException.failure(Words.format(
                    "--at %.3f s is past the capture's end at %.3f s; leave it out for the last look",
                    at.toNanos() / 1e9, input.elapsedNanos() / 1e9));
        }
        return Look.of(receiver);
    }

    private String whyEmpty(Input input) {
        String where = universes.get().map(Words::universes).orElse("any universe");
        return options.file()
                .map(capture -> capture + " "
                        + input.lacks("sACN levels on " + where
                                + (options.capturedAddress().getAddress().isAnyLocalAddress()
                                        ? ""
                                        : " " + options.describeCapturedAddress())
                                + (at == null ? "" : " by " + Words.seconds(at.toNanos())))
                        + "; no look was saved")
                .orElse("no levels were heard on " + where
                        + ", so no look was saved; try -u or a longer --duration, or run 'sacn doctor'");
    }
}
