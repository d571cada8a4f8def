package io.sacn4j.cli.monitor;

import io.sacn4j.cli.common.CaptureFile;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.monitor.Monitor;
import io.sacn4j.platform.Clock;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/** Reads a capture into a monitor as fast as it can, and keeps the monitor serving while it plays and afterwards. */
final class CaptureSession {
    private static final Duration STEP = Duration.ofMillis(20);

    private final Context context;
    private final Input input;
    private final Monitor monitor;
    private boolean damaged;
    private boolean endTold;

    CaptureSession(Context context, Input input, Monitor monitor) {
        this.context = context;
        this.input = input;
        this.monitor = monitor;
    }

    /** Runs until the duration is over or the command is stopped, and tells whether the file was sound. */
    boolean run(Optional<Duration> duration) {
        Clock realTime = Clock.system();
        long startNanos = realTime.nanoTime();
        long limitNanos = duration.map(Duration::toNanos).orElse(Long.MAX_VALUE);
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
            context.messages().error(input.describe() + ": " + damage.getMessage());
            monitor.describeInput(input.describe() + ", as far as it could be read");
            return false;
        }
    }

    private void tellEnd() {
        if (!endTold && monitor.isAtCaptureEnd()) {
            endTold = true;
            context.messages()
                    .info("The capture ended after "
                            + Words.seconds(input.sacn().clock().nanoTime())
                            + ". The monitor can show any moment of it until you stop it.");
        }
    }
}
