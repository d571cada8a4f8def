package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.ReceiverEvent.SourceLost;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualInterface;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkChangeTest extends OnVirtualNetwork {
    enum Mishap {
        DOWN_AND_UP,
        RENUMBERED,
        RECREATED
    }

    private final Source source = desk.source("Desk");

    @ParameterizedTest
    @CsvSource({
        "DOWN_AND_UP, true",
        "DOWN_AND_UP, false",
        "RENUMBERED, true",
        "RENUMBERED, false",
        "RECREATED, true",
        "RECREATED, false"
    })
    void aBrokenLinkIsOneErrorAndResumesWhileTheOtherGoesOn(Mishap mishap, boolean atTheDesk) {
        deskHost.addInterface(1);
        rigHost.addInterface(1);
        List<SourceLost> losses = new ArrayList<>();
        Receiver first = rig.receiver(atOnce(1).interfaces("eth0").build());
        rig.receiver(atOnce(1).interfaces("eth1").build()).onEvent(SourceLost.class, losses::add);
        source.universe(1).setLevels(1);
        advance(1000);

        VirtualInterface link = (atTheDesk ? deskHost : rigHost).eth0();
        switch (mishap) {
            case DOWN_AND_UP -> {
                link.setLinkUp(false);
                advance(10_000);
                link.setLinkUp(true);
            }
            case RENUMBERED -> link.renumber();
            case RECREATED -> link.recreate();
        }
        source.universe(1).setLevels(2);
        advance(3000);

        assertThat(level(first, 1)).isEqualTo(2);
        advance(10_000);
        assertThat(takeError(Code.INTERFACE_LOST)).hasMessageContaining("eth0");
        assertThat(losses).isEmpty();
    }

    @Test
    void anInterfaceThatAppearsLaterIsUsed() {
        source.universe(1).setLevels(1);
        listen(1);
        settle();
        deskHost.addInterface(1);
        VirtualInterface added = rigHost.addInterface(1);
        advance(3000);
        assertThat(added.hasJoined(1)).isTrue();
        assertThat(data(datagram -> datagram.interfaceName().equals("eth1"))).isNotEmpty();
    }

    @Test
    void interfacesThatChangeBeforeTheFirstSourceAreSeen() {
        VirtualHost host = network.addHost();
        Sacn engine = host.open();
        assertThat(engine.interfaces()).hasSize(1);
        host.addInterface(1);
        assertThat(engine.source("Late").universe(1).interfaces()).hasSize(2);
    }

    @Test
    void aDeadDestinationIsReportedOnceDelaysNoOtherAndIsServedAgain() {
        VirtualInterface way = deskHost.addInterface(1);
        InetSocketAddress far =
                new InetSocketAddress(network.addHost().addInterface(1).ipv4(), E131.PORT);
        way.setLinkUp(false);
        source.addUniverse(
                        1,
                        UniverseSettings.builder()
                                .unicastOnly(true)
                                .destinations(far, rigHost.address())
                                .build())
                .setLevels(1);
        advance(0);
        assertThat(dataTo(rigHost.address())).hasSize(1);
        advance(10_000);
        assertThat(takeError(Code.SEND_FAILED)).hasMessageContaining("10.1.0.3:5568");
        assertThat(source.statistics().unsent())
                .isEqualTo(dataTo(rigHost.address()).size());
        way.setLinkUp(true);
        advance(1000);
        assertThat(dataTo(far)).isNotEmpty();
    }
}
