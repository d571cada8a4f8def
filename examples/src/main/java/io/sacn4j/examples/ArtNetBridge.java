package io.sacn4j.examples;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.tools.route.Router;
import io.sacn4j.tools.route.RouterSettings;
import java.time.Duration;

/** Feeds an Art-Net node's four ports from universes 1 to 4, and fades them out if the desk goes away. */
public final class ArtNetBridge {
    private ArtNetBridge() {}

    public static void main(String[] args) {
        start(Sacn.open(SacnSettings.builder().terminateOnExit(true).build()));
    }

    static void start(Sacn sacn) {
        Router.open(
                sacn,
                RouterSettings.builder("1-4=artnet:0")
                        .onLoss(OnLoss.fade(Duration.ofSeconds(3)))
                        .artNet(() -> ArtNet.open(sacn))
                        .build());
    }
}
