package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.ReceiverEvent.SourceFound;
import io.sacn4j.protocol.ReceiverEvent.SourceLost;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.testkit.VirtualHost;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The receiver stalls, and mostly its buffer is full of something else meanwhile. */
class ReceiverStallTest extends OnVirtualNetwork {
    private final List<ReceiverEvent> events = new ArrayList<>();
    private final List<Integer> shown = new ArrayList<>();
    private final VirtualHost mainHost = network.addHost();

    @ParameterizedTest
    @ValueSource(ints = {1000, 2000, 3000, 60_000})
    void noSourceIsLostAndNoBackupShown(int millis) {
        mainAndBackup();
        deafFor(millis);
        advance(5000);
        assertThat(events).isEmpty();
        assertThat(shown).containsExactly(200);
    }

    @Test
    void aBlockedCallbackIsAStall() {
        mainAndBackup();
        listen(2).onLevels(frame -> stallWithAFullBuffer(3000));
        inject(levels(CID, 0, 1).setUniverse(2));
        advance(5000);
        assertThat(events).isEmpty();
        assertThat(shown).containsExactly(200);
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 1000, 3000})
    void aListenerThatBlocksInEveryCallLosesNoLiveSourceAndStillADeadOne(int millis) {
        mainAndBackup();
        Source moving = desk.source("Moving");
        moving.onFrame((frame, nanos) -> moving.universe(2).setLevels((int) frame & 0xFF));
        AtomicInteger calls = new AtomicInteger();
        listen(2).onLevels(frame -> {
            calls.incrementAndGet();
            stallWithAFullBuffer(millis);
        });

        advance(60_000);
        assertThat(events).isEmpty();
        assertThat(shown).containsExactly(200);
        assertThat(calls).hasValueGreaterThan(20_000 / millis);

        mainHost.crash();
        advance(6000 + 3 * millis);
        assertThat(events).hasExactlyElementsOfTypes(SourceLost.class);
        assertThat(errors.removeIf(error -> error.code() == Code.FRAMES_SKIPPED))
                .isTrue();
    }

    @Test
    void aPauseThatStopsTheSourceTooLosesNothing() {
        record(atOnce(1));
        inject(levels(CID, 0, 200));
        rigHost.stall(Duration.ofSeconds(10));
        advance(1249);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class);
        advance(1);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class, SourceLost.class);
    }

    @Test
    void anOverflowWithoutAStallIsNotSilence() {
        record(atOnce(1));
        inject(levels(CID, 0, 200));
        advance(2100);
        deafFor(0);
        advance(1249);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class);
        advance(1);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class, SourceLost.class);
    }

    @Test
    void aDeadSourceIsLostByAReceiverThatIsDeafAgainAndAgain() {
        record(atOnce(1));
        inject(levels(CID, 0, 200));
        for (int stall = 0; stall < 4; stall++) {
            deafFor(1000);
        }
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class);
        deafFor(1000);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class, SourceLost.class);
    }

    @Test
    void aReceiverThatRunsOnceASecondAndMissesNothingLosesADeadSourceAtItsNextTurn() {
        record(atOnce(1));
        inject(levels(CID, 0, 200));
        for (int turn = 0; turn < 3; turn++) {
            assertThat(events).hasExactlyElementsOfTypes(SourceFound.class);
            rigHost.stall(Duration.ofSeconds(1));
            advance(0);
        }
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class, SourceLost.class);
    }

    @Test
    void sourcesThatDiedInTheStallShowNoBackupThoughItsStalePacketsWereRead() {
        record(atOnce(1).addressPriorities(false));
        inject(levels(CID, 0, 200));
        inject(levels(OTHER_CID, 0, 7).setPriority(50));
        send(levels(OTHER_CID, 1, 7).setPriority(50));
        rigHost.stall(Duration.ofSeconds(3));
        advance(5000);
        assertThat(events).filteredOn(SourceLost.class::isInstance).hasSize(2);
        assertThat(shown).containsExactly(200);
    }

    @Test
    void aLossDelayDoesNotRunOutInAStall() {
        record(atOnce(1).lossDelay(Duration.ofSeconds(1)).onLoss(OnLoss.BLACKOUT));
        inject(levels(CID, 0, 200));
        advance(2600);
        deafFor(2000);
        advance(999);
        inject(levels(CID, 9, 200));
        advance(1000);
        assertThat(shown).containsExactly(200);
    }

    @Test
    void addressPrioritiesDoNotExpireInAStall() {
        record(atOnce(1));
        inject(priorities(CID, 0, 1));
        inject(levels(CID, 1, 200));
        deafFor(3000);
        inject(levels(CID, 2, 200));
        advance(1000);
        inject(priorities(CID, 3, 1));
        advance(1000);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {1200, 3000})
    void staleLevelsDoNotOutliveTheirPriorities(int millis) {
        record(atOnce(1));
        inject(priorities(CID, 0, 1));
        inject(levels(CID, 1, 200));
        advance(500);
        send(levels(CID, 2, 200));
        rigHost.stall(Duration.ofMillis(millis));
        advance(5000);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class, SourceLost.class);
    }

    @Test
    void aNewcomerStillWaitsForItsPrioritiesAfterAStall() {
        mainAndBackup();
        inject(levels(CID, 0, 9).setPriority(200));
        deafFor(3000);
        inject(levels(CID, 1, 9).setPriority(200));
        advance(1000);
        inject(priorities(CID, 2, 0));
        assertThat(shown).containsExactly(200);
    }

    @Test
    void samplingDoesNotEndInAStall() {
        record(ReceiverSettings.builder(1));
        inject(levels(OTHER_CID, 0, 7).setPriority(50));
        deafFor(2000);
        inject(levels(OTHER_CID, 1, 7).setPriority(50));
        advance(1000);
        inject(levels(CID, 0, 200));
        advance(250);
        assertThat(shown).containsExactly(200);
    }

    @Test
    void syncIsNotLostInAStall() {
        record(atOnce(1));
        UniverseSettings synced = UniverseSettings.builder()
                .syncAddress(900)
                .onSyncLoss(OnSyncLoss.GO_LIVE)
                .build();
        desk.source("Wall").addUniverse(1, synced).setLevels(200);
        advance(2000);
        deafFor(4000);
        advance(5000);
        assertThat(events).hasExactlyElementsOfTypes(SourceFound.class);
    }

    @Test
    void anAnnouncementThatWasMissedInAStallDoesNotExpireItsSource() {
        List<DiscoveredSource> expired = new ArrayList<>();
        rig.detector().onExpired(expired::add);
        mainHost.open().source("Main").universe(1).setLevels(1);
        advance(2000);
        deafFor(30_000);
        advance(30_000);
        assertThat(expired).isEmpty();
        mainHost.crash();
        advance(20_500);
        assertThat(expired).hasSize(1);
    }

    @Test
    void aSequenceNumberThatWentRoundInAStallIsNotTakenForLate() {
        record(atOnce(1));
        inject(levels(CID, 100, 1));
        deafFor(6000);
        inject(levels(CID, 90, 2));
        inject(levels(CID, 89, 3));
        assertThat(shown).containsExactly(1, 2);
    }

    @Test
    void aFadeKeepsItsTimeThroughAStall() {
        Receiver receiver = record(atOnce(1).onLoss(OnLoss.fade(Duration.ofSeconds(10))));
        inject(levels(CID, 0, 200));
        advance(2500);
        deafFor(5000);
        assertThat(level(receiver, 1)).isEqualTo(100);
    }

    private void mainAndBackup() {
        record(ReceiverSettings.builder(1).onLoss(OnLoss.BLACKOUT));
        mainHost.open().source("Main").universe(1).setLevels(200);
        Source backup = desk.source(
                SourceSettings.builder("Backup").repeatUnchanged(true).build());
        Universe universe = backup.universe(1);
        universe.setPriority(50);
        universe.setLevels(7);
        advance(2000);
        events.clear();
    }

    @Test
    void dropsAreReportedOnce() {
        listen(1);
        deafFor(100);
        deafFor(1000);
        advance(1000);
        assertThat(takeError(Code.BUFFER_TOO_SMALL)).hasMessageContaining("dropped packets");
    }

    @Override
    @AfterEach
    void everyErrorWasExpected() {
        if (rig.statistics().kernelDrops().orElseThrow() > 0) {
            errors.removeIf(error -> error.code() == Code.BUFFER_TOO_SMALL);
        }
        super.everyErrorWasExpected();
    }

    private void deafFor(long millis) {
        stallWithAFullBuffer(millis);
        advance(0);
    }

    private void stallWithAFullBuffer(long millis) {
        rigHost.limitReceiveBuffer(1);
        deskHost.send(new byte[1], rigHost.address());
        deskHost.send(new byte[1], rigHost.address());
        rigHost.stall(Duration.ofMillis(millis));
        rigHost.limitReceiveBuffer(Integer.MAX_VALUE);
    }

    private void send(DataPacket packet) {
        deskHost.send(packet.toBytes(), rigHost.address());
    }

    private static DataPacket priorities(UUID cid, int sequence, int... priorities) {
        return levels(cid, sequence, priorities).setStartCode(0xDD);
    }

    private Receiver record(ReceiverSettings.Builder settings) {
        return rig.receiver(settings.build()).onEvent(events::add).onLevels(frame -> shown.add(frame.level(1)));
    }
}
