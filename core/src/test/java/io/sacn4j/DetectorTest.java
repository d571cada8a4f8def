package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.testkit.VirtualInterface;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DetectorTest extends OnVirtualNetwork {
    private final Source source = desk.source("Desk");
    private final List<DiscoveredSource> heard = new ArrayList<>();

    @Test
    void aListIsReportedWhenItIsNew() {
        rig.detector().onUpdate(heard::add);
        UniverseSet.range(1, 600).forEach(number -> source.universe(number).setLevels(1));
        advance(11_000);
        source.removeUniverse(600);
        advance(10_000);
        assertThat(heard)
                .extracting(found -> found.name() + " " + found.universes())
                .containsExactly("Desk 1-600", "Desk 1-599");
    }

    @Test
    void aLateListenerCatchesUpAndASilentSourceExpires() {
        SourceDetector detector = rig.detector();
        source.universe(1).setLevels(1);
        advance(250);
        source.close();
        List<DiscoveredSource> expired = new ArrayList<>();
        detector.onUpdate(heard::add).onExpired(expired::add);
        advance(20_499);
        assertThat(detector.sources()).hasSize(1).isEqualTo(heard);
        advance(1);
        assertThat(expired).isEqualTo(heard);
        assertThat(detector.sources()).isEmpty();
    }

    @Test
    void aSourcePastTheLimitIsReportedAndIgnored() {
        Sacn small = network.open(SacnSettings.builder().maxDiscoveredSources(1).build());
        small.onError(errors::add);
        SourceDetector detector = small.detector();
        desk.source("Second");
        advance(30_000);
        assertThat(takeError(Code.LIMIT_REACHED)).hasMessageContaining("1 sources");
        assertThat(detector.sources()).hasSize(1);
    }

    @Test
    void aDetectorFollowsTheEnginesInterfaces() {
        VirtualInterface second = rigHost.addInterface(1);
        rig.detector();
        assertThat(rigHost.eth0().hasJoined(E131.DISCOVERY_UNIVERSE)).isTrue();

        rig.resetNetworking(List.of("eth1"));

        assertThat(rigHost.eth0().hasJoined(E131.DISCOVERY_UNIVERSE)).isFalse();
        assertThat(second.hasJoined(E131.DISCOVERY_UNIVERSE)).isTrue();
    }

    @Test
    void closingLeavesTheGroupAndStopsTheCallbacks() {
        SourceDetector detector = rig.detector().onUpdate(heard::add);
        assertThat(rigHost.eth0().hasJoined(E131.DISCOVERY_UNIVERSE)).isTrue();
        detector.close();
        detector.close();
        advance(11_000);
        assertThat(rigHost.eth0().hasJoined(E131.DISCOVERY_UNIVERSE)).isFalse();
        assertThat(heard).isEmpty();
        assertRefused(Code.CLOSED, "detector", () -> detector.onExpired(heard::add));
    }
}
