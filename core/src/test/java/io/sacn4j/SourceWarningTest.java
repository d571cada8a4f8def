package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.OnSyncLoss;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SourceWarningTest extends OnVirtualNetwork {
    private final SourceSettings.Builder settings = SourceSettings.builder("Desk");
    private final UniverseSettings.Builder unicast = UniverseSettings.builder().unicastOnly(true);

    @Test
    void universesThatGoNowhereAreOneWarning() {
        Source source = desk.source(settings.universeDefaults(unicast.build()).build());
        source.onFrame((frame, nanos) -> IntStream.range(7, 100)
                .forEach(number -> source.universe(number).setLevels((int) frame & 0xFF)));

        assertWarnsOnce("universe 7 has levels but goes nowhere");
    }

    @Test
    void aProgramThatEndsAtOnceStillLearnsThatItSentNothing() {
        Source source = desk.source(settings.build());
        source.addUniverse(1, unicast.build()).setLevels(1);
        source.close();

        assertWarnsOnce("goes nowhere");
    }

    @Test
    void settingUpInStepsAndTakingTheLastDestinationAwayAreNoMistakes() {
        Universe universe = desk.source(settings.build())
                .addUniverse(1, unicast.onSyncLoss(OnSyncLoss.GO_LIVE).build());
        advance(5000);
        universe.setLevels(1);
        advance(300);
        universe.addDestination(rigHost.address());
        universe.setSyncAddress(9);
        advance(5000);
        universe.removeDestination(rigHost.address());
        advance(5000);

        assertThat(errors).isEmpty();
    }

    @Test
    void onSyncLossNeedsASyncAddress() {
        Universe universe = desk.source(settings.build()).universe(1);
        universe.setLevels(1);
        advance(5000);
        universe.setOnSyncLoss(OnSyncLoss.GO_LIVE);

        assertWarnsOnce("onSyncLoss does nothing on universe 1");
    }

    @Test
    void aSyncDelayNeedsASyncAddress() {
        desk.source(settings.syncDelay(Duration.ofMillis(5)).build())
                .universe(1)
                .setLevels(1);

        assertWarnsOnce("the sync delay does nothing");
    }

    @Test
    void theTtlAndTheVersionsOfIpNeedMulticast() {
        settings.universeDefaults(unicast.destinations(rigHost.address()).build());
        desk.source(settings.ttl(1).build()).universe(1).setLevels(1);
        assertWarnsOnce("the TTL does nothing");

        desk.source(settings.ttl(64).ipVersions(IpVersions.BOTH).build())
                .universe(2)
                .setLevels(1);
        assertWarnsOnce("ipVersions does nothing");
    }

    @Test
    void aKeepAliveCannotBeFasterThanTheFrames() {
        desk.source(settings.keepAlive(Duration.ofMillis(5)).build())
                .universe(1)
                .setLevels(1);

        assertWarnsOnce("a keep-alive is shorter than a frame");
    }

    @Test
    void twoOpenSourcesShouldNotShareACid() {
        desk.source(settings.cid(CID).build());
        desk.source(settings.build());

        assertWarnsOnce("has the CID of a source that is still open");
    }

    private void assertWarnsOnce(String text) {
        advance(30_000);
        assertThat(takeError(Code.INEFFECTIVE_SETTING)).hasMessageContainingAll("\"Desk\"", text);
    }
}
