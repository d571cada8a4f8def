package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.ReceiverEvent.SyncLost;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.testkit.SentDatagram;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyncTest extends OnVirtualNetwork {
    private final Source source = desk.source(SourceSettings.builder("Desk")
            .universeDefaults(UniverseSettings.builder().syncAddress(9).build())
            .build());

    @Test
    void framesAreHeldAndReleasedTogetherBeforeOnSync() {
        List<String> heard = new ArrayList<>();
        listen(1, 2)
                .onLevels(frame -> heard.add(frame.universe() + "=" + frame.level(1)))
                .onSync(address -> heard.add("sync " + address));
        show(1);
        advance(300);
        heard.clear();
        show(2);
        advance(1);
        assertThat(heard).isEmpty();
        advance(1);
        assertThat(heard).containsExactly("1=2", "2=2", "sync 9");
    }

    @Test
    void theSyncGroupIsJoinedWhileDataNamesIt() {
        Receiver receiver = listen(1);
        assertThat(rigHost.eth0().hasJoined(9)).isFalse();
        show(1);
        advance(100);
        assertThat(rigHost.eth0().hasJoined(9)).isTrue();
        assertThat(receiver.sources(1))
                .singleElement()
                .matches(status -> status.isSynchronized() && status.syncAddress() == 9);
        source.universe(1).setSyncAddress(8);
        advance(100);
        assertThat(List.of(rigHost.eth0().hasJoined(9), rigHost.eth0().hasJoined(8)))
                .containsExactly(false, true);
        source.close();
        advance(100);
        assertThat(rigHost.eth0().hasJoined(8)).isFalse();
    }

    @Test
    void aStaticLookKeepsItsSync() {
        List<SyncLost> losses = new ArrayList<>();
        Receiver receiver = listen(1).onEvent(SyncLost.class, losses::add);
        show(1);
        advance(30_000);
        assertThat(losses).isEmpty();
        assertThat(receiver.sources(1).get(0).isSynchronized()).isTrue();
    }

    @Test
    void sendSyncGoesAtOnceToItsUniversesOrEverywhere() {
        source.universe(1).setLevels(1);
        source.addUniverse(
                2,
                UniverseSettings.builder()
                        .unicastOnly(true)
                        .destinations(rigHost.address())
                        .build());
        settle();
        source.sendSync(9);
        source.sendSync(8);
        assertThat(sent).extracting(SentDatagram::destination).containsExactly(group(9), group(8), rigHost.address());
        assertThat(packets(Packet.Kind.SYNC)).extracting(Packet::syncAddress).containsExactly(9, 8, 8);
    }

    @ParameterizedTest
    @CsvSource({"HOLD, 1", "GO_LIVE, 2"})
    void lostSyncIsAnEventAndTheSourceSaysWhatFollows(OnSyncLoss action, int level) {
        List<SyncLost> losses = new ArrayList<>();
        Receiver receiver = listen(1).onEvent(SyncLost.class, losses::add);
        DataPacket packet = levels(CID, 0, 1).setSyncAddress(9).setOnSyncLoss(action);
        inject(packet);
        source.sendSync(9);
        for (int second = 0; second < 3; second++) {
            advance(1000);
            inject(packet.incrementSequence().setSlots(2));
        }
        assertThat(losses).extracting(SyncLost::action).containsExactly(action);
        assertThat(level(receiver, 1)).isEqualTo(level);
    }

    private void show(int level) {
        source.update(() -> {
            source.universe(1).setLevels(level);
            source.universe(2).setLevels(level);
        });
    }
}
