package io.sacn4j.cli.common;

import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;

/** Opens Art-Net for a command. It stands apart so that a command without Art-Net loads none of it. */
public final class ArtNetPort {
    private ArtNetPort() {}

    /** Refuses where the command was given a virtual network, whose packets must not reach the real one. */
    public static ArtNet open(Context context, ArtNetSettings settings) {
        if (!context.hasSystemNetwork()) {
            throw CommandException.failure("Art-Net needs this machine's own network");
        }
        return ArtNet.open(settings);
    }
}
