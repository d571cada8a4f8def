package io.sacn4j.cli.monitor;

import io.sacn4j.cli.common.CaptureFile;
import io.sacn4j.cli.common.Context;
import io.sacn4j.monitor.Monitor;
import io.sacn4j.platform.Clock;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.internal.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Plays a capture into a monitor in real time, and then leaves its last moment on show. */
final class Playback {
    private static final Duration STEP = Duration.ofMillis(10);

    private final Context context;
    private final CaptureEngine capture;
    private final Monitor monitor;
    private final String name;
    private boolean playing = true;
    private boolean damaged;

    Playback(Context context, CaptureEngine capture, Monitor monitor, Path file) {
        this.context = context;
        this.capture = capture;
        this.monitor = monitor;
        this.name = String.valueOf(file.getFileName());
    }

    /** Runs until the duration is over or the command is stopped, and tells whether the file was sound. */
    boolean run(Optional<Duration> duration) {
        Clock realTime = System::nanoTime;
        long startNanos = realTime.nanoTime();
        monitor.describeInput("Playing " + name);
        context.stop().await(realTime, duration, STEP, () -> {
            if (playing) {
                advance(Duration.ofNanos(realTime.nanoTime() - startNanos));
            }
        });
        return !damaged;
    }

    private void advance(Duration elapsed) {
        try {
            playing = capture.runUntil(elapsed);
        } catch (CaptureFile.Stopped stopped) {
            playing = false;
            return;
        } catch (IOException damage) {
            playing = false;
            damaged = true;
            context.messages().error(name + ": " + damage.getMessage());
        }
        if (!playing) {
            monitor.describeInput((damaged ? "Stopped at damage in " : "At the end of ") + name);
            context.messages()
                    .info("The capture ended after "
                            + Words.seconds(capture.sacn().clock().nanoTime())
                            + ". The monitor shows its last moment until you stop it.");
        }
    }
}
