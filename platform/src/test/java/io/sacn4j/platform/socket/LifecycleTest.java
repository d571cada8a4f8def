package io.sacn4j.platform.socket;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.platform.poll.PollEvent;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class LifecycleTest extends SocketContract {
    private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

    @Test
    void closingWakesEveryBlockedCall() throws Exception {
        UdpSocket udp = udp();
        TcpSocket listener = listener(Family.IPV4);
        TcpSocket client = pair().client();
        client.set(Option.SEND_BUFFER, 10_000);
        List<Blocked> calls = new ArrayList<>();
        for (Action call : List.<Action>of(
                () -> read(udp),
                () -> udp.receive(new ReceiveBatch()),
                listener::accept,
                () -> read(client),
                () -> client.send(ByteBuffer.allocate(20_000_000)))) {
            calls.add(new Blocked(() -> assertFails(ErrorCode.CLOSED, call)));
        }

        List.of(udp, listener, client).forEach(NetSocket::close);

        for (Blocked call : calls) {
            call.join();
        }
    }

    @Test
    void anInterruptEndsABlockedCallAndLeavesTheSocketUsable() throws Exception {
        UdpSocket socket = udp();
        Blocked receiver = new Blocked(() -> {
            assertFails(ErrorCode.INTERRUPTED, () -> read(socket));
            socket.send(text("alive"), socket.localAddress());
            assertThat(Thread.interrupted()).isTrue();
        });
        receiver.interrupt();
        receiver.join();
        assertThat(read(socket)).isEqualTo("alive");
    }

    @Test
    void aClosedSocketNeverTouchesTheNextOwnerOfItsDescriptor() throws Exception {
        UdpSocket old = udp();
        old.close();
        UdpSocket next = udp();
        next.send(text("mine"), next.localAddress());

        old.close();

        assertThat(old.isOpen()).isFalse();
        for (Action call : List.<Action>of(
                () -> read(old),
                () -> old.receive(new ReceiveBatch()),
                () -> old.send(text("x"), next.localAddress()),
                () -> old.send(new SendBatch(), 1),
                () -> old.bind(loopback(Family.IPV4, 0)),
                () -> old.connect(next.localAddress()),
                () -> old.set(Option.SEND_BUFFER, 1),
                () -> old.get(Option.SEND_BUFFER),
                () -> old.setBlocking(false),
                old::localAddress,
                old::receiveDrops)) {
            assertFails(ErrorCode.CLOSED, call);
        }
        assertThat(read(next)).isEqualTo("mine");
    }

    @Test
    void closingMayRaceWithAnyStageOfAReceive() throws Exception {
        for (int i = 0; i < 200; i++) {
            UdpSocket socket = udp();
            FutureTask<Boolean> receiver =
                    new FutureTask<>(() -> assertFails(ErrorCode.CLOSED, () -> read(socket)), true);
            new Thread(receiver).start();
            LockSupport.parkNanos(i * 1000L);
            socket.close();
            assertThat(receiver.get(60, TimeUnit.SECONDS)).isTrue();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void noDescriptorOutlivesItsOwner() throws Exception {
        openOneOfEach();
        closeResources();
        Set<Path> before = descriptors().keySet();
        for (int i = 0; i < 50; i++) {
            openOneOfEach();
            closeResources();
        }
        assertThat(descriptors().keySet()).isSubsetOf(before);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void noDescriptorPassesToAChildProcess() throws Exception {
        Set<Path> before = descriptors().keySet();
        openOneOfEach();
        Map<Path, Path> opened = descriptors();
        opened.keySet().removeAll(before);
        assertThat(opened).hasSizeGreaterThan(5);

        Process child = new ProcessBuilder("ls", "-l", "/proc/self/fd").start();
        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .doesNotContain("socket:", "anon_inode");
        assertThat(child.waitFor()).isZero();

        // The JDK closes descriptors for its own children. The flag also covers those of native code.
        if (backend == Backend.NATIVE) {
            for (Path descriptor : opened.keySet()) {
                List<String> info =
                        Files.readAllLines(Path.of("/proc/self/fdinfo").resolve(descriptor));
                int flags = Integer.parseInt(info.get(1).replace("flags:", "").strip(), 8);
                assertThat(flags & 0x80000)
                        .as("O_CLOEXEC of %s", opened.get(descriptor))
                        .isNotZero();
            }
        }
    }

    private void openOneOfEach() throws Exception {
        UdpSocket socket = udp();
        socket.set(Option.RECEIVE_TIMEOUT, Duration.ofMillis(1));
        assertFails(ErrorCode.TIMED_OUT, () -> read(socket));
        this.<String>poller().add(pair().server(), Set.of(PollEvent.IN), "");
        assertFails(ErrorCode.CONNECTION_REFUSED, () -> tcp().connect(refusingPort()));
        keep(backend.watchLinks());
    }

    /** Returns the numbers of the sockets, pollers and event counters of this process, and what each is. */
    private static Map<Path, Path> descriptors() throws IOException {
        Map<Path, Path> found = new HashMap<>();
        try (Stream<Path> links = Files.list(DESCRIPTORS)) {
            for (Path link : links.toList()) {
                try {
                    Path target = Files.readSymbolicLink(link);
                    if (target.toString().matches("(socket|anon_inode):.*")) {
                        found.put(link.getFileName(), target);
                    }
                } catch (NoSuchFileException e) {
                    // Another thread has closed it since the listing.
                }
            }
        }
        return found;
    }

    @Test
    void aClosedLinkWatchCanRuleNothingOut() {
        LinkWatch watch = backend.watchLinks();
        watch.close();
        watch.close();
        assertThat(watch.mayHaveChanged()).isTrue();
    }
}
