package io.sacn4j.monitor.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sacn4j.Source;
import io.sacn4j.Universe;
import io.sacn4j.monitor.MonitoredNetwork;
import io.sacn4j.monitor.state.DeviceList.Row;
import io.sacn4j.testkit.VirtualHost;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DeviceListTest {
    @AutoClose
    private final MonitoredNetwork monitored = new MonitoredNetwork();

    private final NetworkState state = monitored.state(false);

    @Test
    void sumsEachDeviceOverItsUniverses() {
        Source desk = monitored.desk("Desk");
        IntStream.of(1, 2, 3, 900).forEach(universe -> desk.universe(universe).setLevels(1, 1, 1, 1));
        desk.universe(3).setPriority(120);
        monitored.pass(2000);
        monitored.desk("Spot").universe(1).setLevels(new byte[] {0, 0}, new byte[] {0, (byte) 150});
        monitored.pass(11_000);

        assertThat(state.lists().sources().rows())
                .extracting(
                        Row::universes,
                        Row::unheard,
                        Row::priorities,
                        Row::addressPriorities,
                        Row::ownedSlots,
                        Row::owned)
                .containsExactly(
                        tuple("1-3", "900", "100 to 120", false, 11, "1,3-4 on 1; 1-4 on 2-3"),
                        tuple("1", "", "100", true, 1, "2 on 1"));
    }

    @Test
    void aLostSourceStaysInEveryListUntilItIsDismissed() {
        monitored.send("Backup", 50, 1);
        VirtualHost host = startMain();
        host.crash();
        monitored.pass(3_600_000);

        StateLists lists = state.lists();
        assertThat(lists.lost)
                .extracting(notice -> notice.source().name(), StateLists.LossNotice::universes)
                .containsExactly(tuple("Main", "1-2"));
        assertThat(lists.sources().rows()).extracting(Row::lostUniverses).containsExactly("1-2", "");
        assertThat(lists.overview().cards())
                .extracting(card -> card.lost().size())
                .containsExactly(1, 1);

        state.dismissLost(lists.lost.get(0).source().tag() + 1);
        assertThat(state.lists().lost).hasSize(1);
        state.dismissLost(lists.lost.get(0).source().tag());
        assertThat(state.lists().lost).isEmpty();
        assertThat(state.lists().sources().count()).isOne();
    }

    @Test
    void aSourceIsLostOnlyWhileItIsAwayAndShowsAgainAfterADismissal() {
        VirtualHost host = startMain();
        for (int round = 0; round < 2; round++) {
            host.eth0().setLinkUp(false);
            monitored.pass(4000);
            assertThat(state.lists().lost).hasSize(1);
            if (round == 0) {
                state.dismissLost(-1);
            }
            host.eth0().setLinkUp(true);
            monitored.pass(4000);
            assertThat(state.lists().lost).isEmpty();
        }
    }

    @Test
    void aSourceThatTerminatesOrTurnsToPreviewIsNotLost() {
        Source desk = monitored.desk("Desk");
        IntStream.of(1, 2).forEach(universe -> desk.universe(universe).setLevels(1));
        monitored.pass(2000);
        desk.removeUniverse(1);
        desk.universe(2).setPreview(true);
        monitored.pass(5000);

        assertThat(state.lists().lost).isEmpty();
        assertThat(state.lists().sources().rows())
                .extracting(Row::previewUniverses)
                .containsExactly("2");
    }

    @Test
    void aSourceThatTurnsToPreviewOnAnUnlistedUniverseIsNotLost() {
        Universe unlisted = monitored.unicastDesk("Desk").universe(900);
        unlisted.setLevels(1);
        monitored.pass(2000);
        unlisted.setPreview(true);
        monitored.pass(5000);

        assertThat(state.lists().lost).isEmpty();
        assertThat(state.lists().sources().rows())
                .extracting(Row::previewUniverses)
                .containsExactly("900");
    }

    private VirtualHost startMain() {
        VirtualHost host = monitored.network.addHost();
        Source main = host.open().source("Main");
        IntStream.of(1, 2).forEach(universe -> main.universe(universe).setLevels(9));
        monitored.pass(2000);
        return host;
    }
}
