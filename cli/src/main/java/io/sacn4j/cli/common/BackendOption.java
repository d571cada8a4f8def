package io.sacn4j.cli.common;

import io.sacn4j.SacnSettings;
import io.sacn4j.platform.socket.Backend;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --backend}. */
public final class BackendOption {
    @Option(
            names = "--backend",
            paramLabel = "native|nio",
            order = 902,
            description = "The socket back end. Default: SACN4J_BACKEND, or native where it loads.")
    private @Nullable Backend backend;

    public Optional<Backend> get() {
        return Optional.ofNullable(backend);
    }

    /** Forces the back end if one was named, and returns the settings. */
    public SacnSettings.Builder applyTo(SacnSettings.Builder settings) {
        return backend == null ? settings : settings.backend(backend);
    }
}
