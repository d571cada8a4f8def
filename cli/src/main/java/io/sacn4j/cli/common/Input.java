package io.sacn4j.cli.common;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SourceDetector;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.receive.StuckSequences;
import io.sacn4j.tools.report.CaptureContents;
import io.sacn4j.tools.survey.Survey;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The engine that a command receives from, live or on a capture. The order of use is: make the {@link #receiver} or
 * {@link #detector()}, call {@link #ready()}, add listeners, {@link #run()}, close.
 *
 * <p>Listeners run on the event thread when live, and inside {@link #run()} for a capture. None runs after closing.
 */
public final class Input implements AutoCloseable {
    /** Long enough to hear every source announce its universes once. */
    public static final Duration ANNOUNCEMENT_ROUND = E131.DISCOVERY_INTERVAL.plusSeconds(1);

    /** A good interval for {@link #run(Optional, Duration, Runnable)}. */
    public static final Duration TICK = Duration.ofMillis(250);

    private static final int SOURCES_IN_A_CAPTURE = 4 * E131.MAX_UNIVERSE;
    private static final long JOIN_POLL_NANOS = 20_000_000;
    private static final int JOIN_POLLS_BEFORE_NOTICE = 50;

    private final Context context;
    private final InputOptions options;
    private final Sacn sacn;
    private final @Nullable CaptureEngine capture;
    private final @Nullable CaptureFile file;
    private final List<Receiver> receivers = new ArrayList<>();
    private @Nullable SourceDetector detector;
    private @Nullable Receiver surveyor;
    private boolean surveying;
    private String subject = " to announcements";
    private volatile boolean closed;
    private volatile long closedNanos;
    private volatile long startNanos;

    Input(
            Context context,
            InputOptions options,
            Sacn sacn,
            @Nullable CaptureEngine capture,
            @Nullable CaptureFile file) {
        this.context = context;
        this.options = options;
        this.sacn = sacn;
        this.capture = capture;
        this.file = file;
        this.startNanos = sacn.clock().nanoTime();
    }

    public Sacn sacn() {
        return sacn;
    }

    public boolean isLive() {
        return capture == null;
    }

    /** Returns the capture's engine, for its reader or to run it in real time; empty when live. */
    public Optional<CaptureEngine> capture() {
        return Optional.ofNullable(capture);
    }

    /** Completes "The capture ..." for something that was not found in it. */
    public String lacks(String what) {
        return CaptureContents.lacks(capture().orElseThrow().reader(), what);
    }

    /** Tells the user that nothing was found, unless a capture's snap length may have hidden it. */
    public void reportNone(String what, String message) {
        boolean cut = capture != null && capture.reader().cutShortFrames() > 0;
        context.messages().info(cut ? "The capture " + lacks(what) + "." : message);
    }

    /** Says where the traffic comes from, in the few words that head the monitor's page and a report. */
    public String describe() {
        Path path = options.file().orElse(null);
        if (path != null) {
            return FileKinds.isStandardStream(path) ? "stdin" : String.valueOf(path.getFileName());
        } else if (options.isUnicast()) {
            return "Unicast at " + localAddress();
        }
        return sacn.interfaces().stream()
                .filter(InterfaceStatus::isWorking)
                .map(InterfaceStatus::name)
                .distinct()
                .collect(Collectors.joining(", ", "Listening on ", ""));
    }

    private String localAddress() {
        return sacn.localAddress().map(Words::address).orElse("port " + options.port());
    }

    /** Tells whether, for this value of {@code -u}, the groups to join are learnt from announcements. */
    public boolean surveys(Optional<UniverseSet> universes) {
        return universes.isEmpty() && isLive() && !options.isUnicast();
    }

    /** Starts to receive for a command that looks at the packets themselves, and has no use for the merge. */
    public Receiver receiver(Optional<UniverseSet> universes) {
        return open(universes, settings(universes).build());
    }

    /**
     * Starts to merge the universes of {@code -u}. Without it: all in a capture, and a {@link Survey} when live. It warns
     * of stuck sequence numbers, unless the settings accept them.
     */
    public Receiver receiver(Optional<UniverseSet> universes, Consumer<ReceiverSettings.Builder> customise) {
        ReceiverSettings.Builder builder = settings(universes);
        customise.accept(builder);
        Receiver receiver = open(universes, builder.build());
        StuckSequences.watch(receiver, context.messages()::warn);
        return receiver;
    }

    private ReceiverSettings.Builder settings(Optional<UniverseSet> universes) {
        ReceiverSettings.Builder settings = ReceiverSettings.builder(
                        universes.orElse(surveys(universes) ? Survey.USUAL_UNIVERSES : UniverseSet.of()))
                .anyUniverse(universes.isEmpty());
        if (!isLive()) {
            settings.maxSources(SOURCES_IN_A_CAPTURE);
        }
        return settings;
    }

    /** Starts the settings of {@link #receiver} for a history, which sees every interface unless it is told otherwise. */
    public ReceiverSettings.Builder historySettings(Optional<UniverseSet> universes) {
        return settings(universes).interfaces(isLive() ? options.interfaces() : List.of());
    }

    private Receiver open(Optional<UniverseSet> universes, ReceiverSettings settings) {
        Receiver receiver = sacn.receiver(settings);
        receivers.add(receiver);
        subject = " to " + universes.map(Words::universes).orElse("every universe");
        if (surveys(universes)) {
            surveyor = receiver;
            Survey.follow(detector(), receiver);
            subject = " to " + Words.universes(Survey.USUAL_UNIVERSES) + " and those that are announced";
        }
        return receiver;
    }

    /** Returns the one detector, starting it at the first call. */
    public SourceDetector detector() {
        if (detector == null) {
            detector = sacn.detector();
        }
        return detector;
    }

    /** Like {@link #ready()}, for a command that made its own receiver and says what it listens to. */
    public void ready(Optional<UniverseSet> universes) {
        subject = " to " + universes.map(Words::universes).orElse("every universe that is heard");
        surveying = surveys(universes);
        ready();
    }

    /** Marks the moment that {@code --duration} and {@link #elapsedNanos()} count from, and says where it listens. */
    public void ready() {
        if (isLive()) {
            awaitJoins();
            String where = options.isUnicast()
                    ? "by unicast at " + localAddress()
                    : "on " + NetworkOptions.describe(context, sacn.interfaces())
                            + sacn.localAddress()
                                    .filter(local -> local.getPort() != E131.PORT)
                                    .map(local -> ", port " + local.getPort())
                                    .orElse("");
            context.messages().info("Listening" + subject + ", " + where + ".");
            startNanos = sacn.clock().nanoTime();
            surveying |= surveyor != null;
        }
    }

    /** Waits until the system has joined the receivers' groups. */
    public void awaitJoins() {
        for (int waits = 1; joining() > 0 && context.stop().sleep(sacn.clock(), JOIN_POLL_NANOS); waits++) {
            if (waits == JOIN_POLLS_BEFORE_NOTICE) {
                context.messages().info("Waiting for the system to join " + Words.count(joining(), "more group") + ".");
            }
        }
    }

    private int joining() {
        return receivers.stream()
                .mapToInt(receiver -> receiver.joiningUniverses().size())
                .sum();
    }

    /** Returns the time since {@link #ready()}, or since a capture's first frame, up to closing. Safe from any thread. */
    public long elapsedNanos() {
        return (closed ? closedNanos : sacn.clock().nanoTime()) - startNanos;
    }

    /** Runs until {@code --duration} is over, the capture ends or the command is asked to stop. */
    public void run() {
        run(options.duration(), TICK, () -> {});
    }

    /** Like {@link #run()}, for a duration of the caller's choice, with a progress bar that ends in {@code detail}. */
    public void runWithProgress(Duration duration, Supplier<String> detail) {
        try (ProgressBar bar = new ProgressBar(context, "Listening")) {
            run(Optional.of(duration), TICK, () -> bar.update(elapsedNanos(), duration.toNanos(), detail));
        }
    }

    /**
     * Like {@link #run()}, for a duration of the caller's choice. When live, {@code tick} runs on this thread at each interval.
     *
     * @throws CommandException if the capture is damaged, after all before the damage has been delivered
     */
    public void run(Optional<Duration> duration, Duration interval, Runnable tick) {
        if (capture == null || file == null) {
            context.stop().await(sacn.clock(), duration.map(all -> all.minusNanos(elapsedNanos())), interval, tick);
            return;
        }
        try {
            if (capture.runUntil(duration.orElse(Duration.ofNanos(Long.MAX_VALUE)))) {
                capture.finish();
            }
        } catch (CaptureFile.StoppedException e) {
            CaptureFile.warnOfStop(context, elapsedNanos());
        } catch (IOException e) {
            throw file.failure(e);
        } finally {
            context.messages().clearStatus();
        }
    }

    /** Stops the engine, whose statistics stay readable, and prints a capture's warnings. A second call is harmless. */
    @Override
    public void close() {
        if (!closed) {
            closedNanos = sacn.clock().nanoTime();
            closed = true;
            sacn.close();
            if (file != null) {
                file.close();
            }
            if (surveying && !context.out().isClosed()) {
                warnOfUnheardUniverses();
            }
        }
    }

    private void warnOfUnheardUniverses() {
        if (elapsedNanos() < E131.DISCOVERY_INTERVAL.toNanos()) {
            context.messages()
                    .warn("universes above " + Survey.USUAL_UNIVERSES.size() + " may have been missed: sources announce"
                            + " them only every 10 s, and this listened for " + Words.seconds(elapsedNanos())
                            + "; name them with -u, or listen for " + ANNOUNCEMENT_ROUND.toSeconds() + "s");
        }
        if (surveyor != null && surveyor.universes().size() >= Survey.MAX_UNIVERSES) {
            context.messages()
                    .warn("announced universes may have been missed: without -u the limit is "
                            + Words.number(Survey.MAX_UNIVERSES) + "; name them with -u");
        }
    }
}
