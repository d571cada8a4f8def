package io.sacn4j.platform.driver.linux;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.platform.driver.EncodedAddress;
import io.sacn4j.platform.driver.SendChunk;
import io.sacn4j.platform.poll.PollEvent;
import io.sacn4j.platform.poll.Poller;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Endpoint;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.LinkWatch;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.ReceiveBatch;
import io.sacn4j.platform.socket.SendBatch;
import io.sacn4j.platform.socket.UdpSocket;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

@EnabledIf("nativeLoads")
class NativeTest {
    private static final int SO_NO_CHECK = 11;
    private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    static boolean nativeLoads() {
        return Backend.NATIVE.isAvailable();
    }

    @Test
    void refusedOffloadLosesAndRepeatsNothing() throws Exception {
        LinuxDatagram sender = new LinuxDatagram(Family.IPV4);
        try (UdpSocket receiver = Backend.NATIVE.openUdp(Family.IPV4)) {
            receiver.bind(LOOPBACK);
            // The kernel will not segment without checksums.
            NativeMemory on = new NativeMemory(Integer.BYTES);
            on.bytes.putInt(0, 1);
            assertThat(on.after(Libc.setsockopt(sender.fd, Libc.SOL_SOCKET, SO_NO_CHECK, on.address, 4)))
                    .isZero();
            SendChunk chunk = new SendChunk(2048);
            EncodedAddress to = new EncodedAddress(receiver.localAddress());
            for (int i = 0; i < 100; i++) {
                // The first three grow in length, so they go singly before the run that is refused.
                chunk.add(new byte[] {(byte) i, 0, 0, 0}, 0, Math.min(i + 1, 4), to);
            }

            assertThat(sender.send(chunk, 100, false)).isTrue();

            assertThat(sender.isSegmentationOffload()).isFalse();
            for (int i = 0; i < 100; i++) {
                ByteBuffer data = ByteBuffer.allocate(9);
                assertThat(receiver.receive(data).length()).isEqualTo(Math.min(i + 1, 4));
                assertThat(data.get(0)).isEqualTo((byte) i);
            }
            receiver.setBlocking(false);
            assertThat(receiver.receive(new ReceiveBatch())).isZero();
        } finally {
            sender.close();
        }
    }

    @Test
    void theDataPathAllocatesNothing() throws Exception {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (UdpSocket socket = Backend.NATIVE.openUdp(Family.IPV4);
                Poller<String> poller = Poller.open(Backend.NATIVE);
                LinkWatch links = Backend.NATIVE.watchLinks()) {
            socket.bind(LOOPBACK);
            socket.setBlocking(false);
            socket.set(Option.RECEIVE_PACKET_INFO_V4, true);
            poller.add(socket, Set.of(PollEvent.IN), "");
            Endpoint self = Endpoint.of(socket.localAddress());
            SendBatch out = new SendBatch();
            ReceiveBatch in = new ReceiveBatch();
            byte[] data = new byte[638];
            AtomicInteger heard = new AtomicInteger();
            Poller.Handler<String> drain = (name, events) -> {
                while (socket.receive(in) > 0) {
                    while (in.next() && in.interfaceIndex() > 0 && in.senderFamily() == Family.IPV4) {
                        in.copyTo(data, in.length());
                        heard.incrementAndGet();
                    }
                }
            };
            long least = Long.MAX_VALUE;
            // The first rounds grow the buffers, and the JIT allocates now and then.
            for (int round = 0; round < 10; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int turn = 0; turn < 100; turn++) {
                    for (int i = 0; i < 8; i++) {
                        out.add(data, 0, data.length, self);
                    }
                    socket.send(out, 8);
                    poller.poll(-1, drain);
                    poller.wakeUp();
                    poller.poll(-1, drain);
                    links.mayHaveChanged();
                    socket.receiveDrops();
                }
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(heard).hasValue(8000);
            assertThat(least).isZero();
        }
    }
}
