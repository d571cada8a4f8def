package io.sacn4j.platform.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BatchTest extends SocketContract {
    private final SendBatch out = new SendBatch();
    private final ReceiveBatch in = new ReceiveBatch();
    private final Random random = new Random(1);

    private List<ByteBuffer> add(Endpoint to, int... lengths) {
        List<ByteBuffer> added = new ArrayList<>();
        for (int length : lengths) {
            byte[] data = new byte[length + 3];
            random.nextBytes(data);
            out.add(data, 2, length, to);
            added.add(ByteBuffer.wrap(data, 2, length));
        }
        return added;
    }

    private static int[] times(int count, int length) {
        return IntStream.range(0, count).map(i -> length).toArray();
    }

    private List<ByteBuffer> take(UdpSocket socket, int count) throws NetException {
        socket.set(Option.RECEIVE_TIMEOUT, LONG);
        List<ByteBuffer> taken = new ArrayList<>();
        while (taken.size() < count) {
            socket.receive(in);
            while (in.next()) {
                byte[] data = new byte[in.length()];
                in.copyTo(data, data.length);
                taken.add(ByteBuffer.wrap(data));
            }
        }
        return taken;
    }

    private UdpSocket coalescing(Family family) throws IOException {
        UdpSocket socket = udp(family);
        if (backend.supports(Feature.SEGMENTATION_OFFLOAD)) {
            socket.set(Option.RECEIVE_OFFLOAD, true);
        }
        return socket;
    }

    @ParameterizedTest
    @EnumSource
    void mixedLengthsAndDestinationsArriveWholeAndInOrder(Family family) throws Exception {
        UdpSocket from = udp(family);
        UdpSocket plain = udp(family);
        UdpSocket joined = coalescing(family);
        Endpoint toPlain = Endpoint.of(plain.localAddress());
        Endpoint toJoined = Endpoint.of(joined.localAddress());
        int[] sizes = {0, 1, 49, 638, 638, 638, 638, 1144};
        for (int round = 0; round < 40; round++) {
            List<ByteBuffer> forPlain = new ArrayList<>();
            List<ByteBuffer> forJoined = new ArrayList<>();
            for (int run = 0; run < 8; run++) {
                int[] lengths = random.ints(random.nextInt(9), 0, sizes.length)
                        .map(i -> sizes[i])
                        .toArray();
                (run % 2 == 0 ? forPlain : forJoined).addAll(add(run % 2 == 0 ? toPlain : toJoined, lengths));
            }
            while (out.size() > 0) {
                int before = out.size();
                int max = random.nextInt(30);
                assertThat(from.send(out, max)).isEqualTo(Math.min(max, before)).isEqualTo(before - out.size());
            }
            assertThat(take(plain, forPlain.size())).isEqualTo(forPlain);
            assertThat(take(joined, forJoined.size())).isEqualTo(forJoined);
        }
        assertThat(from.isSegmentationOffload()).isEqualTo(backend.supports(Feature.SEGMENTATION_OFFLOAD));
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void reportingErrorsLosesNothingToAClosedPortAndStillRefusesWhatIsTooLong(Family family) throws Exception {
        assumeTrue(backend.supports(Feature.PENDING_ERRORS));
        UdpSocket sender = udp(family);
        UdpSocket receiver = udp(family);
        UdpSocket deaf = udp(family);
        // Connected to somebody else, it keeps its port but is as good as closed to the sender.
        deaf.connect(receiver.localAddress());
        sender.set(Option.REPORT_SEND_ERRORS, true);
        List<ByteBuffer> expected = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            add(Endpoint.of(deaf.localAddress()), 10);
            assertThat(sender.send(out, 1)).isOne();
            expected.addAll(add(Endpoint.of(receiver.localAddress()), 10));
            assertThat(sender.send(out, 1)).isOne();
        }
        assertThat(take(receiver, 20)).isEqualTo(expected);

        add(Endpoint.of(receiver.localAddress()), 65_535);
        assertFails(ErrorCode.MESSAGE_TOO_LONG, () -> sender.send(out, 1));
    }

    @Test
    void runsEndAt64SegmentsAndBelowTheDatagramLimit() throws Exception {
        UdpSocket socket = coalescing(Family.IPV4);
        Endpoint self = Endpoint.of(socket.localAddress());
        assumeTrue(socket.isSegmentationOffload());

        assertThat(runs(socket, self, times(130, 10))).containsExactly(640, 640, 20);
        assertThat(runs(socket, self, times(60, 1144))).containsExactly(57 * 1144, 3 * 1144);
        assertThat(runs(socket, self, 9, 9, 5, 5, 9, 0, 9)).containsExactly(23, 5, 9, 0, 9);
        socket.setSegmentationOffload(false);
        assertThat(runs(socket, self, 9, 9)).containsExactly(9, 9);
    }

    private List<Integer> runs(UdpSocket socket, Endpoint self, int... lengths) throws NetException {
        add(self, lengths);
        socket.send(out, lengths.length);
        List<Integer> runs = new ArrayList<>();
        for (int left = IntStream.of(lengths).sum(); left > 0; ) {
            Message message = socket.receive(ByteBuffer.allocate(65_535));
            assertThat(message.controls())
                    .isEqualTo(
                            message.length() > lengths[0]
                                    ? List.of(new ControlMessage.Coalesced(lengths[0]))
                                    : List.of());
            runs.add(message.length());
            left -= message.length();
        }
        return runs;
    }

    @Test
    void aFailedDatagramStaysAtTheHeadAndOffloadStaysOn() throws Exception {
        UdpSocket socket = udp();
        Endpoint self = Endpoint.of(socket.localAddress());
        List<ByteBuffer> expected = add(self, 5, 5, 5);
        add(Endpoint.of(loopback(Family.IPV4, 0)), 5, 5);
        add(self, 65_535);
        add(Endpoint.of(new InetSocketAddress(ip("::1"), self.address().getPort())), 5);
        expected.addAll(add(self, 7, 7));

        assertFails(ErrorCode.INVALID, () -> socket.send(out, 99));
        assertThat(out.size()).isEqualTo(6);
        out.drop(2);
        assertFails(ErrorCode.MESSAGE_TOO_LONG, () -> socket.send(out, 99));
        out.drop(1);
        assertFails(ErrorCode.WRONG_FAMILY, () -> socket.send(out, 99));
        out.drop(1);

        assertThat(socket.send(out, 99)).isEqualTo(2);
        assertThat(take(socket, 5)).isEqualTo(expected);
        assertThat(socket.isSegmentationOffload()).isEqualTo(backend.supports(Feature.SEGMENTATION_OFFLOAD));
    }

    @Test
    void aLongQueueKeepsItsOrderWhileItIsFedAndDrained() throws Exception {
        UdpSocket socket = coalescing(Family.IPV4);
        Endpoint self = Endpoint.of(socket.localAddress());
        List<ByteBuffer> expected = add(self, times(1000, 1144));
        List<ByteBuffer> taken = new ArrayList<>();
        for (int round = 0; out.size() > 0; round++) {
            taken.addAll(take(socket, socket.send(out, 40)));
            if (round < 30) {
                expected.addAll(add(self, times(35, 638)));
            }
        }
        assertThat(taken).isEqualTo(expected);
    }

    @Test
    void droppingAndClearingTakeFromTheHead() throws Exception {
        UdpSocket socket = udp();
        Endpoint self = Endpoint.of(socket.localAddress());
        add(self, times(9000, 1));
        out.clear();
        add(self, times(9000, 0));
        List<ByteBuffer> last = add(self, 4);
        out.drop(9000);

        assertRefused("0 to 1", () -> out.drop(2));
        assertRefused("65536", () -> add(self, 65_536));
        assertThat(socket.send(out, Integer.MAX_VALUE)).isOne();
        assertThat(take(socket, 1)).isEqualTo(last);
    }

    @ParameterizedTest
    @EnumSource
    void theLargestDatagramArrivesWhole(Family family) throws Exception {
        UdpSocket socket = udp(family);
        socket.set(Option.SEND_BUFFER, 100_000);
        List<ByteBuffer> expected = add(Endpoint.of(socket.localAddress()), family == Family.IPV4 ? 65_507 : 65_527);
        socket.send(out, 1);
        assertThat(take(socket, 1)).isEqualTo(expected);
    }

    @Test
    void aReceiveBatchGrowsWhenItIsFilled() throws Exception {
        UdpSocket socket = udp();
        socket.setSegmentationOffload(false);
        add(Endpoint.of(socket.localAddress()), times(150, 1));
        socket.send(out, 150);
        for (int expected : new int[] {4, 16, 64, 64, 2}) {
            assertThat(socket.receive(in)).isEqualTo(expected);
            assertThat(in.isFull()).isEqualTo(expected != 2);
        }
    }

    @Test
    void aReceiveBatchWithOffloadedRunsAmongItsDatagramsStaysSmall() throws Exception {
        assumeTrue(backend.supports(Feature.SEGMENTATION_OFFLOAD));
        UdpSocket socket = coalescing(Family.IPV4);
        Endpoint to = Endpoint.of(socket.localAddress());
        for (int run = 0; run < 40; run++) {
            int datagrams = 1 + run % 2;
            add(to, times(datagrams, 1));
            socket.send(out, datagrams);
        }
        for (int expected : new int[] {4, 16, 16, 4}) {
            assertThat(socket.receive(in)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theCursorIsValidOnlyOnADatagram(Family family) throws Exception {
        UdpSocket socket = udp(family);
        assertThat(in.next()).isFalse();
        socket.send(text("abc"), socket.localAddress());
        socket.receive(in);
        assertThatThrownBy(in::length).isInstanceOf(IllegalStateException.class);

        assertThat(in.next()).isTrue();
        assertThat(in.sender()).isEqualTo(socket.localAddress());
        assertThat(in.senderFamily()).isEqualTo(family);
        assertThat(in.interfaceIndex()).isZero();
        assertThat(in.destination()).isNull();
        assertThatThrownBy(() -> in.copyTo(new byte[9], 4)).isInstanceOf(IndexOutOfBoundsException.class);

        assertThat(in.next()).isFalse();
        assertThat(in.next()).isFalse();
        assertThatThrownBy(in::sender).isInstanceOf(IllegalStateException.class);
    }
}
