package io.sacn4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.Universe;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetSettings;
import io.sacn4j.protocol.Frame;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExamplesTest {
    private final VirtualNetwork network = new VirtualNetwork();

    @Test
    void thePixelStripShowsExactlyOneCometHeadAtEachSync() {
        Receiver strip = network.open().receiver(1, 2, 3, 4);
        PixelStrip.start(network.open());
        network.advance(Duration.ofSeconds(2));
        List<List<Integer>> universesWithAHead = new ArrayList<>();
        strip.onSync(address -> {
            List<Integer> heads = new ArrayList<>();
            for (int universe : strip.universes()) {
                for (int level : strip.frame(universe).orElseThrow().levels()) {
                    if (level == 255) {
                        heads.add(universe);
                    }
                }
            }
            universesWithAHead.add(heads);
        });

        network.advance(Duration.ofSeconds(4));

        assertThat(universesWithAHead).containsOnly(List.of(1), List.of(2), List.of(3), List.of(4));
    }

    @Test
    void theArtNetBridgeFadesOutWhenTheDeskEnds() {
        List<Integer> levels = new ArrayList<>();
        ArtNetSettings settings = ArtNetSettings.builder()
                .destinations(new InetSocketAddress("2.0.0.9", ArtNet.PORT))
                .build();
        ArtNet artNet = ArtNet.manual(settings, network.clock(), (packet, node) -> levels.add(packet[18] & 0xFF));
        ArtNetBridge.start(network.open(), () -> artNet);
        Universe desk = network.open().source("Desk").universe(1);
        desk.setLevels(200);
        network.advance(Duration.ofSeconds(2));
        artNet.process();
        desk.stopLevels();
        network.advance(Duration.ofSeconds(4));
        artNet.process();

        assertThat(levels).containsExactly(200, 0);
    }

    @Test
    void theBackupDeskKeepsTheLastLookOfAMainDeskThatCrashes() {
        Receiver rig = network.open().receiver(1);
        BackupDesk.start(network.open());
        VirtualHost main = network.addHost();
        Universe universe = main.open().source("Main").universe(1);
        universe.setLevels(255, 255);
        network.advance(Duration.ofSeconds(4));
        universe.setLevels(40, 90);
        network.advance(Duration.ofSeconds(1));

        main.crash();
        network.advance(Duration.ofSeconds(10));

        Frame frame = rig.frame(1).orElseThrow();
        assertThat(frame.levels()).startsWith(40, 90, 0);
        assertThat(frame.owner(1).name()).isEqualTo("Backup desk");
    }

    @Test
    void theDimmerShowsItsAddressesAndFadesOutWhenTheDeskStops() {
        List<String> display = new ArrayList<>();
        Dimmer.start(network.open(), display::add);
        Universe universe = network.open().source("Desk").universe(1);
        universe.setLevel(102, 200);
        network.advance(Duration.ofSeconds(2));
        universe.stopLevels();
        network.advance(Duration.ofSeconds(4));

        assertThat(display)
                .startsWith("[0, 200, 0, 0, 0, 0]", "Lost a source: TERMINATED")
                .contains("[0, 100, 0, 0, 0, 0]")
                .endsWith("[0, 0, 0, 0, 0, 0]");
    }
}
