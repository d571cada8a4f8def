package io.sacn4j.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.Universe;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.Levels;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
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
        ArtNet.open(network.open()).onLevels(0, frame -> levels.add(frame.level(1)));
        ArtNetBridge.start(network.open());
        Universe desk = network.open().source("Desk").universe(1);
        desk.setLevels(200);
        network.advance(Duration.ofSeconds(2));
        desk.stopLevels();
        network.advance(Duration.ofSeconds(4));

        assertThat(levels).startsWith(200).contains(100).endsWith(0).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void theMixedWallsBarCrossesFromOneProtocolToTheOther() {
        Receiver left = network.open().receiver(1);
        VirtualHost controller = network.addHost();
        ArtNet right = ArtNet.open(controller.open());
        Set<List<Integer>> firstPixels = new HashSet<>();
        Consumer<Levels> note = frame -> firstPixels.add(List.of(frame.level(1), frame.level(2), frame.level(3)));
        left.onLevels(note::accept);
        right.onLevels(0, note);
        List<Integer> lastLengths = new ArrayList<>();
        right.onLevels(3, frame -> lastLengths.add(frame.slotCount()));

        MixedWall.start(network.open(), controller.eth0().ipv4().getHostAddress());
        network.advance(Duration.ofSeconds(5));

        assertThat(firstPixels).containsOnly(List.of(0, 0, 0), List.of(255, 64, 0), List.of(64, 255, 0));
        assertThat(lastLengths).hasSizeBetween(219, 221).containsOnly(270);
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
