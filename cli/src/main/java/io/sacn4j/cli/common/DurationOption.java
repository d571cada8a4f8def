package io.sacn4j.cli.common;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --duration}. */
public final class DurationOption {
    @Option(
            names = "--duration",
            paramLabel = "TIME",
            order = 800,
            description = "Stop after this long, such as 500ms, 4s or 2m.")
    private @Nullable Duration duration;

    /** Returns the duration, or empty for "until stopped". */
    public Optional<Duration> get() {
        return Optional.ofNullable(duration);
    }
}
