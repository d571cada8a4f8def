package io.sacn4j.cli.monitor;

import io.sacn4j.cli.common.CaptureFile;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.InputWords;
import io.sacn4j.monitor.Monitor;
import io.sacn4j.platform.Clock;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Reads a capture into a monitor as fast as it can, and keeps the monitor serving while it plays and afterwards. */
final class CaptureSession {
    private static final Duration STEP = Duration.ofMillis(20);

    private final Context context;
    private final Clock captureClock;
    private final Monitor monitor;
    private final String name;
    private boolean damaged;
    private boolean endTold;

    CaptureSession(Context context, Clock captureClock, Monitor monitor, Path file) {
        this.context = context;
        this.captureClock = captureClock;
        this.monitor = monitor;
        this.name = InputWords.ofCapture(file);
    }

    /** Runs until the duration is over or the command is stopped, and tells whether the file was sound. */
    boolean run(Optional<Duration> duration) {
        Clock realTime = System::nanoTime;
        long startNanos = realTime.nanoTime();
        long limitNanos = duration.map(Duration::toNanos).orElse(Long.MAX_VALUE);
        monitor.describeInput(name);
        boolean more = true;
        while (more && !context.stop().isRequested() && realTime.nanoTime() - startNanos < limitNanos) {
            more = read();
        }
        context.messages().clearStatus();
        context.stop()
                .await(
                        realTime,
                        duration.map(all -> all.minusNanos(realTime.nanoTime() - startNanos)),
                        STEP,
                        this::tellEnd);
        return !damaged;
    }

    private boolean read() {
        try {
            return monitor.readCapture();
        } catch (CaptureFile.StoppedException stopped) {
            return false;
        } catch (IOException damage) {
            damaged = true;
            context.messages().error(name + ": " + damage.getMessage());
            monitor.describeInput(name + ", as far as it could be read");
            return false;
        }
    }

    private void tellEnd() {
        if (!endTold && monitor.isAtCaptureEnd()) {
            endTold = true;
            context.messages()
                    .info("The capture ended after " + Words.seconds(captureClock.nanoTime())
                            + ". The monitor can show any moment of it until you stop it.");
        }
    }
}
