package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SacnException.Code;
import io.sacn4j.testkit.VirtualInterface;
import java.net.InetSocketAddress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterfaceNameTest extends OnVirtualNetwork {
    private static final String USB = "Realtek USB 10/100 Adapter";

    private final VirtualInterface deskEth1 = deskHost.addInterface(1);
    private final VirtualInterface rigEth1 = rigHost.addInterface(1);

    InterfaceNameTest() {
        deskEth1.setDisplayName(USB);
        rigEth1.setDisplayName(USB);
    }

    @ParameterizedTest
    @ValueSource(strings = {"eth1", USB, "REALTEK usb 10/100 adapter", "10.1.0.0/16", "10.1.0.200/24", "fd00:1::/32"})
    void everyChoiceTakesEveryKindOfName(String text) {
        Source source = desk.source("Desk");
        source.addUniverse(1, on(text).build()).setLevels(1);
        source.addUniverse(2, on("eth0").build()).setLevels(2);
        Receiver receiver = rig.receiver(atOnce(1, 2).interfaces(text).build());
        advance(1000);
        assertThat(level(receiver, 1)).isEqualTo(1);
        assertThat(receiver.frame(2)).isEmpty();

        try (Sacn limited =
                deskHost.open(SacnSettings.builder().interfaces(text).build())) {
            assertThat(List.of(
                            limited.interfaces(),
                            limited.source("Other")
                                    .addUniverse(3, on("eth1").build())
                                    .interfaces(),
                            source.universe(2).setInterfaces(List.of(text, "eth1")),
                            receiver.interfaces(),
                            desk.resetNetworking(List.of(text))))
                    .allSatisfy(statuses -> assertThat(statuses).hasToString("[eth1 \"" + USB + "\" (IPv4)]"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "10.0.0.0/8|is ambiguous: it matches eth0 and eth1",
                "10.9.0.0/16|is a subnet in which no interface has an address",
                "10.1.0.0/33|is not a subnet such as 10.101.0.0/16",
                "10.1/16|is not a subnet such as",
                "10.1.0.0/|is not a subnet such as",
                "Realtek USB 10/100|does not exist"
            })
    void aTextThatNamesNoOneInterfaceIsRefusedWithTheReason(String text, String reason) {
        Source source = desk.source("Desk");
        UniverseSettings unicast = on(text).destinations(new InetSocketAddress(rigEth1.ipv4(), 5568))
                .build();
        assertRefused(Code.NO_INTERFACE, reason, () -> source.addUniverse(1, on(text).build()));
        assertRefused(Code.NO_INTERFACE, reason, () -> source.addUniverse(1, unicast));
        assertRefused(
                Code.NO_INTERFACE,
                reason,
                () -> rig.receiver(atOnce(1).interfaces(text).build()));
        assertRefused(Code.NO_INTERFACE, reason, () -> desk.resetNetworking(List.of(text)));
    }

    @Test
    void aReasonThatHoldsForBothVersionsOfIpIsGivenOnce() {
        try (Sacn both =
                deskHost.open(SacnSettings.builder().ipVersions(IpVersions.BOTH).build())) {
            assertRefused(
                    Code.NO_INTERFACE,
                    "interface: nope does not exist or has no address. Usable",
                    () -> both.resetNetworking(List.of("nope")));
        }
    }

    @Test
    void aDisplayNameThatTwoShareIsAmbiguousAndANameBeatsADisplayName() {
        deskHost.eth0().setDisplayName(USB);
        assertRefused(Code.NO_INTERFACE, "is ambiguous", () -> desk.resetNetworking(List.of(USB)));
        deskHost.eth0().setDisplayName("eth1");
        assertThat(desk.resetNetworking(List.of("eth1")))
                .extracting(InterfaceStatus::name)
                .containsExactly("eth1");
    }

    @Test
    void aDisplayNameIsFollowedWhenTheSystemRenumbersItsAdapters() {
        Universe universe = desk.source("Desk").addUniverse(1, on(USB).build());
        deskEth1.setDisplayName("VPN");
        deskHost.eth0().setDisplayName(USB);
        advance(1000);
        assertThat(universe.interfaces()).extracting(InterfaceStatus::name).containsExactly("eth0");
    }

    @Test
    void anAdapterWithoutADisplayNameShowsItsName() {
        assertThat(desk.adapters()).extracting(NetworkAdapter::displayName).containsExactly("eth0", USB);
        assertThat(new NetworkAdapter("en0", 1, "", List.of(), true, false, true).displayName())
                .isEqualTo("en0");
    }

    private static UniverseSettings.Builder on(String text) {
        return UniverseSettings.builder().interfaces(text);
    }
}
