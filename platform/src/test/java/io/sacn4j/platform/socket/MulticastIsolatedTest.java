package io.sacn4j.platform.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Needs a network namespace of its own, where lab0 is one end of a veth pair with 10.77.0.1/24 and fd77::1/64. */
@EnabledIfEnvironmentVariable(named = "SACN4J_ISOLATED", matches = "1")
class MulticastIsolatedTest extends SocketContract {
    private int lab;

    @BeforeEach
    void findLab() throws IOException {
        lab = NetworkInterface.getByName("lab0").getIndex();
    }

    private static InetAddress group(Family family) throws IOException {
        return ip(family == Family.IPV4 ? "239.255.0.1" : "ff18::8300:1");
    }

    private UdpSocket receiver(Family family) throws IOException {
        UdpSocket socket = unbound(family);
        socket.bind(new InetSocketAddress(0));
        socket.set(Option.RECEIVE_TIMEOUT, LONG);
        return socket;
    }

    private UdpSocket sender(Family family) throws IOException {
        UdpSocket socket = unbound(family);
        socket.set(Option.MULTICAST_INTERFACE, lab);
        return socket;
    }

    private static InetSocketAddress at(InetAddress address, UdpSocket receiver) throws NetException {
        return new InetSocketAddress(address, receiver.localAddress().getPort());
    }

    private static void assertSilent(UdpSocket receiver) throws NetException {
        receiver.set(Option.RECEIVE_TIMEOUT, SHORT);
        assertFails(ErrorCode.TIMED_OUT, () -> read(receiver));
    }

    private <R> void assertJoinsAndLeaves(Family family, Option<R> join, Option<R> leave, R request) throws Exception {
        UdpSocket receiver = receiver(family);
        UdpSocket sender = sender(family);
        receiver.set(join, request);
        assertFails(ErrorCode.ADDRESS_IN_USE, () -> receiver.set(join, request));
        sender.send(text("in"), at(group(family), receiver));
        assertThat(read(receiver)).isEqualTo("in");

        receiver.set(leave, request);
        assertFails(ErrorCode.ADDRESS_NOT_AVAILABLE, () -> receiver.set(leave, request));
        sender.send(text("out"), at(group(family), receiver));
        assertSilent(receiver);
    }

    @ParameterizedTest
    @EnumSource
    void aGroupIsHeardFromJoiningUntilLeaving(Family family) throws Exception {
        assertJoinsAndLeaves(family, Option.JOIN_GROUP, Option.LEAVE_GROUP, new GroupRequest(group(family), lab));
    }

    @Test
    void anInterfaceCanBeNamedByItsAddress() throws Exception {
        var request = new MembershipRequest((Inet4Address) group(Family.IPV4), (Inet4Address) ip("10.77.0.1"));
        assertJoinsAndLeaves(Family.IPV4, Option.ADD_MEMBERSHIP, Option.DROP_MEMBERSHIP, request);
    }

    @Test
    void impossibleJoinsSayWhy() throws Exception {
        UdpSocket socket = unbound(Family.IPV4);
        assertFails(
                ErrorCode.NO_DEVICE, () -> socket.set(Option.JOIN_GROUP, new GroupRequest(group(Family.IPV4), 9999)));
        assertFails(
                ErrorCode.WRONG_FAMILY, () -> socket.set(Option.JOIN_GROUP, new GroupRequest(group(Family.IPV6), lab)));
        assertFails(ErrorCode.NO_BUFFERS, () -> {
            for (int i = 0; i < 65_536; i++) {
                socket.set(Option.JOIN_GROUP, new GroupRequest(ip("239.255." + i / 256 + "." + i % 256), lab));
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void withoutLoopTheHostDoesNotHearItself(Family family) throws Exception {
        UdpSocket receiver = receiver(family);
        UdpSocket sender = sender(family);
        receiver.set(Option.JOIN_GROUP, new GroupRequest(group(family), lab));
        sender.set(Option.MULTICAST_LOOP, false);
        sender.send(text("away"), at(group(family), receiver));
        assertSilent(receiver);
    }

    @ParameterizedTest
    @EnumSource
    void aBoundSocketHearsAnUnboundOnesGroupWithPacketInfo(Family family) throws Exception {
        assumeTrue(backend.supports(Feature.SHARED_MEMBERSHIP));
        UdpSocket receiver = receiver(family);
        receiver.set(UdpSocketTest.packetInfo(family), true);
        receiver.set(Option.RECEIVE_OFFLOAD, true);
        unbound(family).set(Option.JOIN_GROUP, new GroupRequest(group(family), lab));
        sender(family).send(batch(at(group(family), receiver), 3, 638), 3);

        ReceiveBatch in = new ReceiveBatch();
        for (int heard = 0; heard < 3; ) {
            receiver.receive(in);
            for (; in.next(); heard++) {
                assertThat(in.length()).isEqualTo(638);
                assertThat(in.destination()).isEqualTo(group(family));
                assertThat(in.interfaceIndex()).isEqualTo(lab);
            }
        }
    }

    @Test
    void broadcastNeedsItsOption() throws Exception {
        UdpSocket receiver = receiver(Family.IPV4);
        UdpSocket sender = unbound(Family.IPV4);
        InetSocketAddress everyone = at(ip("10.77.0.255"), receiver);
        assertFails(ErrorCode.PERMISSION_DENIED, () -> sender.send(text("all"), everyone));
        sender.set(Option.BROADCAST, true);
        sender.send(text("all"), everyone);
        assertThat(read(receiver)).isEqualTo("all");
    }

    @ParameterizedTest
    @EnumSource
    void segmentsLargerThanTheLinkFallBackToFragments(Family family) throws Exception {
        UdpSocket receiver = receiver(family);
        UdpSocket sender = sender(family);
        receiver.set(Option.JOIN_GROUP, new GroupRequest(group(family), lab));

        assertThat(sender.send(batch(at(group(family), receiver), 5, 2000), 5)).isEqualTo(5);

        assertThat(sender.isSegmentationOffload()).isFalse();
        for (int i = 0; i < 5; i++) {
            ByteBuffer data = ByteBuffer.allocate(9000);
            assertThat(receiver.receive(data).length()).isEqualTo(2000);
            assertThat(data.get(0)).isEqualTo((byte) i);
        }
        assertSilent(receiver);
    }

    @Test
    void aFullSocketTakesPartOfABatchAndKeepsTheRest() throws Exception {
        UdpSocket sender = unbound(Family.IPV4);
        sender.set(Option.SEND_BUFFER, 4096);
        sender.setSegmentationOffload(false);
        sender.setBlocking(false);
        // Nobody answers for this neighbour, so the datagrams wait in the socket's buffer.
        SendBatch batch = batch(new InetSocketAddress(ip("10.77.0.99"), 5568), 1000, 638);

        int sent = sender.send(batch, 1000);

        assertThat(sent).isBetween(1, 999).isEqualTo(1000 - batch.size());
        sender.setBlocking(true);
        sender.set(Option.SEND_TIMEOUT, SHORT);
        assertFails(ErrorCode.TIMED_OUT, () -> sender.send(batch, 1000));
    }

    @Test
    void onlyTheNativeLinkWatchFallsQuiet() throws Exception {
        LinkWatch watch = keep(backend.watchLinks());
        boolean quiet = IntStream.range(0, 100).anyMatch(i -> !watch.mayHaveChanged());
        assertThat(quiet).isEqualTo(backend == Backend.NATIVE);
    }

    private static SendBatch batch(InetSocketAddress address, int count, int length) {
        SendBatch batch = new SendBatch();
        Endpoint to = Endpoint.of(address);
        byte[] data = new byte[length];
        for (int i = 0; i < count; i++) {
            data[0] = (byte) i;
            batch.add(data, 0, length, to);
        }
        return batch;
    }
}
