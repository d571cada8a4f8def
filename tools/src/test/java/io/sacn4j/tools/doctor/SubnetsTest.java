package io.sacn4j.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.doctor.check.CheckSuite;
import io.sacn4j.tools.doctor.measure.Thresholds;
import io.sacn4j.tools.doctor.report.LocalNetwork;
import io.sacn4j.tools.doctor.report.ReportTime;
import io.sacn4j.tools.doctor.traffic.TrafficTracker;
import io.sacn4j.tools.event.Blindness;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The listening machine has eth0 in 10.0.0.0/16 and fd00::/64, and eth1 in 10.1.0.0/16 and fd00:1::/64. */
class SubnetsTest {
    private static final int ETH0 = 2;
    private static final int ETH1 = 3;

    @ParameterizedTest
    @CsvSource({
        "10.0.9.9,239.255.0.1,''",
        "10.1.9.9,239.255.0.1,wrong-subnet",
        "fd00:1::99,ff18::8300:1,wrong-subnet",
        "192.168.1.5,239.255.0.1,other-subnet",
        "169.254.3.3,239.255.0.1,''",
        "fe80::99,ff18::8300:1,''",
        "10.1.9.9,10.0.0.1,''"
    })
    void aSenderIsJudgedByTheInterfaceThatItIsHeardOn(String sender, String destination, String code) {
        assertThat(findings(sender, destination, ETH0).stream()
                        .map(finding -> finding.code().id()))
                .isEqualTo(code.isEmpty() ? List.of() : List.of(code));
    }

    @Test
    void theMessageNamesBothInterfaces() {
        assertThat(findings("10.1.9.9", "239.255.0.1", ETH0).get(0).message())
                .contains("heard on eth0 (10.0.0.1/16), but 10.1.9.9 belongs on eth1 (10.1.0.1/16)");
    }

    @Test
    void aSenderThatIsHeardAtHomeTooIsRouted() {
        assertThat(findings("10.1.9.9", "239.255.0.1", ETH1, ETH0))
                .extracting(Finding::code)
                .containsExactly(FindingCode.DUPLICATE_PATH);
    }

    @Test
    void nobodyIsJudgedByAnInterfaceThatHasLostItsAddress() {
        NetworkAdapter bare = new NetworkAdapter("eth0", ETH0, "", List.of(), true, false, true);
        LocalNetwork without = new LocalNetwork(List.of(), List.of(bare), "", E131.PORT);
        assertThat(findings(found -> without, "10.0.9.9", "239.255.0.1", ETH0)).isEmpty();
    }

    private static List<Finding> findings(String sender, String destination, int... interfaces) {
        return findings(found -> found, sender, destination, interfaces);
    }

    private static List<Finding> findings(
            UnaryOperator<LocalNetwork> change, String sender, String destination, int... interfaces) {
        try (VirtualNetwork network = new VirtualNetwork()) {
            VirtualHost host = network.addHost();
            host.addInterface(1);
            Sacn sacn = host.open();
            TrafficTracker traffic = new TrafficTracker(UniverseSet.of(), 100, new Blindness(), false);
            PacketParser parser = new PacketParser();
            CheckSuite checks = new CheckSuite(traffic, 32);
            byte[] packet = PacketWriter.data(new UUID(1, 1), "Desk", 1, 0);
            int length = PacketWriter.setSlotCount(packet, 4);
            long nanos = 0;
            for (int sequence = 0; sequence < 20; sequence++) {
                packet[Layout.SEQUENCE] = (byte) sequence;
                nanos += 100 * Thresholds.MILLISECOND;
                for (int index : interfaces) {
                    InetSocketAddress from = new InetSocketAddress(Rig.address(sender), E131.PORT);
                    parser.parse(packet, length);
                    traffic.take(
                            parser.packet(), new Heard(packet, length, from, Rig.address(destination), index), nanos);
                }
            }
            return checks.findings(
                    new ReportTime(nanos, true), change.apply(new LocalNetwork.Finder(sacn).find(false, nanos)));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Heard(
            byte[] bytes, int length, InetSocketAddress sender, InetAddress destination, int interfaceIndex)
            implements Datagram {}
}
