package io.sacn4j.tools.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.IpVersions;
import io.sacn4j.protocol.E131;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CapturedDatagramsTest {
    private final Tape tape = new Tape();

    @Test
    void onlyTheChosenPortAndVersionsOfIpComeThrough() throws IOException {
        tape.otherTraffic(0);
        byte[] four = tape.levels(1, 1, 1, 4);
        byte[] six = tape.add(2, new InetSocketAddress("ff18::8300:1", E131.PORT), tape.packet(1, 1, 0, 6));

        assertThat(read(IpVersions.BOTH)).containsExactly(four, six);
        assertThat(read(IpVersions.IPV4)).containsExactly(four);
        assertThat(read(IpVersions.IPV6)).containsExactly(six);
    }

    @Test
    void anOffloadedRunIsSplitAndItsLastPacketMayBeShorter() throws IOException {
        byte[] first = tape.packet(1, 1, 0, new int[512]);
        byte[] second = tape.packet(1, 2, 0, new int[512]);
        byte[] last = tape.packet(1, 3, 0, 9);
        tape.add(0, Tape.group(1), Captures.join(first, second, last));
        byte[] after = tape.levels(1, 1, 1, 7);

        assertThat(read(IpVersions.BOTH)).containsExactly(first, second, last, after);
    }

    @Test
    void trailingBytesAndEmptyDatagramsAreGivenAsTheyAre() throws IOException {
        byte[] padded = tape.add(0, Tape.group(1), Arrays.copyOf(tape.packet(1, 1, 0, 5), 638));
        byte[] empty = tape.add(1, Tape.group(1), new byte[0]);
        byte[] after = tape.levels(2, 1, 1, 7);

        assertThat(read(IpVersions.BOTH)).containsExactly(padded, empty, after);
    }

    @Test
    void itGivesTheAddressesAndStaysAtItsEnd() throws IOException {
        tape.levels(0, 1, 258, 1);
        tape.otherTraffic(70);
        try (CaptureReader reader = tape.reader()) {
            CapturedDatagrams datagrams = new CapturedDatagrams(reader, E131.PORT, IpVersions.BOTH);

            assertThat(datagrams.next()).isTrue();
            assertThat(datagrams.sender()).isEqualTo(Tape.SENDER);
            assertThat(datagrams.destination().getHostAddress()).isEqualTo("239.255.1.2");
            assertThat(datagrams.interfaceIndex()).isEqualTo(1);
            assertThat(datagrams.next()).isFalse();
            assertThat(datagrams.next()).isFalse();
            assertThat(reader.elapsedNanos()).isEqualTo(70_000_000);
        }
    }

    private List<byte[]> read(IpVersions versions) throws IOException {
        List<byte[]> found = new ArrayList<>();
        try (CaptureReader reader = tape.reader()) {
            CapturedDatagrams datagrams = new CapturedDatagrams(reader, E131.PORT, versions);
            while (datagrams.next()) {
                found.add(Arrays.copyOf(datagrams.bytes(), datagrams.length()));
            }
        }
        return found;
    }
}
