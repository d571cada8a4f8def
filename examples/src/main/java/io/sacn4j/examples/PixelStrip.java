package io.sacn4j.examples;

import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.UniverseSettings;

/** Runs a comet along 600 RGB pixels on universes 1 to 4. Sync keeps it from tearing where the universes meet. */
public final class PixelStrip {
    static final int PIXELS = 600;
    static final int SYNC_ADDRESS = 1000;

    /** 170 pixels. Controllers do not split a pixel between universes, so two slots of each stay unused. */
    static final int SLOTS_USED = 510;

    private PixelStrip() {}

    public static void main(String[] args) throws InterruptedException {
        try (Sacn sacn = Sacn.open()) {
            start(sacn);
            Thread.sleep(10_000);
        }
    }

    static void start(Sacn sacn) {
        Source source = sacn.source(SourceSettings.builder("Pixel strip")
                .universeDefaults(
                        UniverseSettings.builder().syncAddress(SYNC_ADDRESS).build())
                .build());
        byte[] strip = new byte[3 * PIXELS];
        source.onFrame((frame, elapsedNanos) -> {
            for (int pixel = 0; pixel < PIXELS; pixel++) {
                int brightness = Math.max(0, 255 - 8 * Math.floorMod(4 * frame - pixel, PIXELS));
                strip[3 * pixel] = (byte) brightness;
                strip[3 * pixel + 1] = (byte) (brightness / 3);
            }
            for (int offset = 0; offset < strip.length; offset += SLOTS_USED) {
                Universe universe = source.universe(1 + offset / SLOTS_USED);
                universe.setLevels(strip, offset, Math.min(SLOTS_USED, strip.length - offset));
            }
        });
    }
}
