package io.sacn4j.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.spi.ReceiveSocket.Memberships;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.GroupRequest;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.PacketWriter;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Groups are held on interface A, and the senders' addresses are in the subnets of B. */
class IngressGuessTest {
    private static final int A = 2;
    private static final int B = 3;
    private static final UUID CID = new UUID(1, 1);

    @TempDir
    Path proc;

    private long nanos;
    private int open;
    private boolean multicast = true;
    private boolean canBindToGroups = true;
    private IngressProbes probes;
    private IngressGuess guess;
    private Memberships four;

    @BeforeEach
    void join() throws IOException {
        List<NetworkAdapter> adapters = List.of(adapter(A), adapter(B));
        probes = new IngressProbes(this::probe, new ProcFiles(proc), () -> nanos);
        guess = new IngressGuess(() -> adapters, probes);
        four = probes.follow(new Unrefused(), A, Family.IPV4, false);
        four.join(1);
        four.join(E131.DISCOVERY_UNIVERSE);
        probes.follow(new Unrefused(), A, Family.IPV6, true).join(1);
    }

    @Test
    void multicastIsPutRightFromItsSecondPacket() {
        assertThat(List.of(data("10.3.0.9", A, 1), data("10.3.0.9", A, 1), data("10.3.0.9", A, 1)))
                .containsExactly(B, A, A);
        assertThat(open).isZero();
    }

    @Test
    void unicastThatLandsOnTheGroupsSocketStaysWithItsSubnet() {
        multicast = false;
        assertThat(List.of(data("10.3.0.9", A, 1), data("10.3.0.9", A, 1))).containsExactly(B, B);
        assertThat(open).isEqualTo(1);
        nanos += 3_000_000_000L;
        probes.closeExpired();
        assertThat(open).isZero();
    }

    @Test
    void noProbeIsOpenedWithoutADoubtOrForAGroupThatIsNotHeld() {
        assertThat(List.of(
                        data("10.2.0.9", A, 1),
                        data("192.168.0.9", A, 1),
                        data("10.3.0.9", 0, 1),
                        data("10.3.0.9", A, 2)))
                .containsExactly(A, A, B, B);
        assertThat(open).isZero();
    }

    @Test
    void probesAreFewAndLeaveWithTheirGroup() {
        for (int host = 1; host < 200; host++) {
            data("10.3.0." + host, A, 1);
        }
        assertThat(open).isEqualTo(16);
        four.leave(1);
        assertThat(open).isZero();
    }

    @Test
    void anAnnouncementAndASystemWithoutProbesAreTakenOnTrust() {
        byte[] page = PacketWriter.discovery(CID, "Desk", new int[] {1})[0];
        assertThat(guess.interfaceOf(address("10.3.0.9"), A, page, page.length)).isEqualTo(A);
        canBindToGroups = false;
        assertThat(data("10.3.0.9", A, 1)).isEqualTo(A);
    }

    @Test
    void sharedIpv6IsPutRightUnlessAnotherProgramHasJoinedOnTheSubnetsInterface() throws IOException {
        assertThat(List.of(data("fd00:3::8", 0, 1), data("fd00:3::8", 0, 1))).containsExactly(B, A);
        Files.writeString(
                Files.createDirectories(proc.resolve("net")).resolve("igmp6"),
                "3    eth3            ff180000000000000000000083000001     1 00000004 0\n");
        nanos += 1_000_000_000;
        assertThat(List.of(data("fd00:3::9", 0, 1), data("fd00:3::9", 0, 1))).containsExactly(B, B);
    }

    private int data(String sender, int socketInterface, int universe) {
        nanos += 23_000_000;
        byte[] packet = PacketWriter.data(CID, "Desk", universe, 0);
        return guess.interfaceOf(address(sender), socketInterface, packet, PacketWriter.setSlotCount(packet, 4));
    }

    private IngressProbe probe(GroupRequest group) throws IOException {
        if (!canBindToGroups) {
            throw new IOException("cannot bind to " + group);
        }
        open++;
        return new IngressProbe() {
            @Override
            public boolean hasHeard(InetAddress sender) {
                return multicast;
            }

            @Override
            public void close() {
                open--;
            }
        };
    }

    private static NetworkAdapter adapter(int index) {
        List<NetworkAdapter.Address> own = List.of(
                new NetworkAdapter.Address(address("10." + index + ".0.1"), 24),
                new NetworkAdapter.Address(address("fd00:" + index + "::1"), 64));
        return new NetworkAdapter("eth" + index, index, "", own, true, false, true);
    }

    private static InetAddress address(String text) {
        return SocketAddresses.parseLiteral(text).orElseThrow();
    }

    private static final class Unrefused implements Memberships {
        @Override
        public void join(int universe) {}

        @Override
        public void leave(int universe) {}

        @Override
        public void close() {}
    }
}
