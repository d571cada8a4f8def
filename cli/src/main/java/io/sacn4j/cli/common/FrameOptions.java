package io.sacn4j.cli.common;

import io.sacn4j.SourceSettings;
import picocli.CommandLine.Option;

/** {@code --steady} and {@code --pad}, for gear that wants more than the standard asks a source to send. */
public final class FrameOptions {
    @Option(
            names = "--steady",
            order = 780,
            description = "Send every universe in every frame, also while its levels do not change.")
    private boolean steady;

    @Option(names = "--pad", order = 781, description = "Send all 512 slots, with 0 in those that have no level.")
    private boolean pad;

    public boolean isSteady() {
        return steady;
    }

    public boolean isPadded() {
        return pad;
    }

    /** For {@code --steady}, the caller must also set each universe's levels in every frame. */
    public SourceSettings.Builder applyTo(SourceSettings.Builder settings) {
        return settings.repeatUnchanged(steady).padTo512(pad);
    }
}
