package io.sacn4j.tools.receive;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.NetworkAdapter;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterfaceAddressesTest {
    @ParameterizedTest
    @CsvSource({"2.0.0.0/8, 2.0.0.1", "2.0.0.1, 2.0.0.1", "10.0.0.0/8, 10.0.0.1", "eth0, 10.0.0.1", "fd00::1, 10.0.0.1"
    })
    void anAddressOrASubnetChoosesAmongTheAddressesOfAnInterface(String choice, String expected) throws IOException {
        List<NetworkAdapter.Address> addresses = List.of(
                new NetworkAdapter.Address(InetAddress.getByName("fd00::1"), 64),
                new NetworkAdapter.Address(InetAddress.getByName("10.0.0.1"), 8),
                new NetworkAdapter.Address(InetAddress.getByName("2.0.0.1"), 8));
        assertThat(InterfaceAddresses.ipv4(new NetworkAdapter("eth0", 2, "", addresses, true, false, true), choice))
                .contains(InetAddress.getByName(expected));
    }
}
