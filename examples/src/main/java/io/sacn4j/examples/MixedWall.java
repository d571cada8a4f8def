package io.sacn4j.examples;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.Source;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.pixel.ColorOrder;
import io.sacn4j.pixel.PixelBuffer;
import io.sacn4j.pixel.PixelOutput;
import java.net.InetSocketAddress;
import java.util.List;

/** Runs a bar across a wall whose left controller takes sACN, and whose right one takes Art-Net. Give it the right one's address. */
public final class MixedWall {
    private MixedWall() {}

    public static void main(String[] args) {
        start(Sacn.open(SacnSettings.builder().terminateOnExit(true).build()), args.length > 0 ? args[0] : "2.0.0.9");
    }

    static void start(Sacn sacn, String rightController) {
        Source source = sacn.source("Wall");
        ArtNet artNet = ArtNet.open(sacn);
        PixelOutput right = artNet.pixelOutput(0, new InetSocketAddress(rightController, ArtNet.PORT));
        List<PixelBuffer> halves = List.of(
                PixelBuffer.builder(source, 600).firstUniverse(1).build(),
                PixelBuffer.builder(right, 600).order(ColorOrder.GRB).build());
        source.onFrame((frame, elapsedNanos) -> {
            for (int pixel = 0; pixel < 1200; pixel++) {
                halves.get(pixel / 600).set(pixel % 600, pixel / 20 == frame % 60 ? 0xFF4000 : 0);
            }
            halves.forEach(PixelBuffer::send);
        });
    }
}
