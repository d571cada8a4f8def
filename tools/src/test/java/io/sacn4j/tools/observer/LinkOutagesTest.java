package io.sacn4j.tools.observer;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.tools.event.Blindness;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkOutagesTest {
    private static final long SECOND = 1_000_000_000;

    private final Blindness blindness = new Blindness();
    private final LinkOutages links = new LinkOutages(blindness);

    @ParameterizedTest
    @CsvSource({
        "2, IPV4, fe80::1, false",
        "0, IPV4, fe80::1, false",
        "2, IPV6, 10.0.0.1, false",
        "2, IPV6, fe80::1, true",
        "2, IPV4, 10.0.0.2, true"
    })
    void aSilenceIsSeenOnlyWithAnAddressOfItsFamily(int index, Family family, String left, boolean seen)
            throws UnknownHostException {
        links.heard(index, family, 0);
        links.update(eth0("10.0.0.1", "fe80::1"), 0);
        for (int second = 1; second <= 10; second++) {
            links.update(eth0(left), second * SECOND);
        }
        assertThat(blindness.hasSeen(0, 10 * SECOND, 3 * SECOND, index)).isEqualTo(seen);
    }

    @Test
    void anInterfaceThatHearsWithoutAnAddressIsNotBlind() throws UnknownHostException {
        links.heard(2, Family.IPV4, 0);
        links.update(eth0("10.0.0.1"), 0);
        for (int second = 1; second <= 10; second++) {
            links.heard(2, Family.IPV4, Math.min(second, 4) * SECOND);
            links.update(eth0(), second * SECOND);
        }
        assertThat(blindness.hasSeen(4 * SECOND, 10 * SECOND, 5 * SECOND, 2)).isTrue();
    }

    private static List<NetworkAdapter> eth0(String... literals) throws UnknownHostException {
        List<NetworkAdapter.Address> addresses = new ArrayList<>();
        for (String literal : literals) {
            addresses.add(new NetworkAdapter.Address(InetAddress.getByName(literal), 8));
        }
        return List.of(new NetworkAdapter("eth0", 2, "", addresses, true, false, true));
    }
}
