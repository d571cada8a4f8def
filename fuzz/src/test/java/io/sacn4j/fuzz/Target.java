package io.sacn4j.fuzz;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The fuzz targets, by the names that the run script knows. */
enum Target {
    DESK,
    LOOKS,
    CAPTURES,
    PACKETS,
    ARTNET,
    MAPS;

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    void check(byte[] input) throws IOException {
        switch (this) {
            case DESK -> DeskTarget.fuzzerTestOneInput(input);
            case LOOKS -> LooksTarget.fuzzerTestOneInput(input);
            case CAPTURES -> CapturesTarget.fuzzerTestOneInput(input);
            case PACKETS -> PacketsTarget.fuzzerTestOneInput(input);
            case ARTNET -> ArtnetTarget.fuzzerTestOneInput(input);
            case MAPS -> MapsTarget.fuzzerTestOneInput(input);
        }
    }

    List<byte[]> seeds() throws IOException {
        return switch (this) {
            case DESK -> DeskTarget.seeds();
            case LOOKS -> LooksTarget.seeds();
            case CAPTURES -> CaptureSeeds.all();
            case PACKETS -> PacketsTarget.seeds();
            case ARTNET -> ArtnetTarget.seeds();
            case MAPS -> MapsTarget.seeds();
        };
    }
}
