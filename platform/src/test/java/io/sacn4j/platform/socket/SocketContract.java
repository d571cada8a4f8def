package io.sacn4j.platform.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sacn4j.platform.poll.PollEvent;
import io.sacn4j.platform.poll.Poller;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The base of the contract suite: each subclass runs once for every back end that loads. */
@ParameterizedClass
@MethodSource("backends")
public abstract class SocketContract {
    protected static final Duration LONG = Duration.ofSeconds(60);
    protected static final Duration SHORT = Duration.ofMillis(20);

    @Parameter
    protected Backend backend;

    private final Deque<AutoCloseable> resources = new ArrayDeque<>();

    protected interface Action {
        void run() throws Exception;
    }

    protected record Pair(TcpSocket client, TcpSocket server) {}

    protected static Stream<Backend> backends() {
        return Stream.of(Backend.values()).filter(Backend::isAvailable);
    }

    @AfterEach
    protected void closeResources() throws Exception {
        while (!resources.isEmpty()) {
            resources.pop().close();
        }
    }

    protected <C extends AutoCloseable> C keep(C resource) {
        resources.push(resource);
        return resource;
    }

    protected static InetAddress ip(String literal) throws UnknownHostException {
        return InetAddress.getByName(literal);
    }

    /** Skips the test on a host without that loopback address. */
    protected static InetSocketAddress loopback(Family family, int port) throws IOException {
        InetAddress address = ip(family == Family.IPV4 ? "127.0.0.1" : "::1");
        assumeTrue(family == Family.IPV4 || NetworkInterface.getByInetAddress(address) != null);
        return new InetSocketAddress(address, port);
    }

    protected static int loopbackIndex() throws IOException {
        return NetworkInterface.getByInetAddress(ip("127.0.0.1")).getIndex();
    }

    protected UdpSocket udp() throws IOException {
        return udp(Family.IPV4);
    }

    protected UdpSocket udp(Family family) throws IOException {
        InetSocketAddress local = loopback(family, 0);
        UdpSocket socket = keep(backend.openUdp(family));
        socket.bind(local);
        return socket;
    }

    protected UdpSocket unbound(Family family) throws IOException {
        loopback(family, 0);
        return keep(backend.openUdp(family));
    }

    protected TcpSocket tcp() throws IOException {
        return keep(backend.openTcp(Family.IPV4));
    }

    protected TcpSocket listener(Family family) throws IOException {
        InetSocketAddress local = loopback(family, 0);
        TcpSocket socket = keep(backend.openTcp(family));
        socket.bind(local);
        socket.listen(16);
        return socket;
    }

    protected Pair pair() throws IOException {
        return pair(Family.IPV4);
    }

    protected Pair pair(Family family) throws IOException {
        TcpSocket listener = listener(family);
        TcpSocket client = keep(backend.openTcp(family));
        assertThat(client.connect(listener.localAddress())).isTrue();
        return new Pair(client, keep(listener.accept()));
    }

    /** Returns a TCP port that this test holds but does not listen on. */
    protected InetSocketAddress refusingPort() throws IOException {
        TcpSocket holder = tcp();
        holder.bind(loopback(Family.IPV4, 0));
        return holder.localAddress();
    }

    /** Returns a socket connected to a UDP port that this test holds for another peer, so that it refuses. */
    protected UdpSocket refusedUdp() throws IOException {
        UdpSocket holder = udp();
        holder.connect(udp().localAddress());
        UdpSocket socket = udp();
        socket.connect(holder.localAddress());
        return socket;
    }

    protected <T> Poller<T> poller() throws IOException {
        return keep(Poller.<T>open(backend));
    }

    protected void awaitEvent(NetSocket socket, PollEvent event) throws IOException {
        try (Poller<String> poller = Poller.open(backend)) {
            poller.add(socket, Set.of(event), "");
            assertThat(poller.poll(LONG.toNanos(), (data, events) -> {})).isOne();
        }
    }

    protected static ByteBuffer text(String text) {
        return ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
    }

    protected static String read(NetSocket socket, ReceiveFlag... flags) throws NetException {
        ByteBuffer buffer = ByteBuffer.allocate(100);
        int length = socket instanceof UdpSocket udp
                ? udp.receive(buffer, flags).length()
                : ((TcpSocket) socket).receive(buffer, flags);
        assertThat(buffer.position()).isEqualTo(length);
        return StandardCharsets.UTF_8.decode(buffer.flip()).toString();
    }

    protected static void assertFails(ErrorCode code, Action action) {
        assertThatThrownBy(action::run)
                .isInstanceOfSatisfying(
                        NetException.class,
                        e -> assertThat(e.code()).as("%s", e).isEqualTo(code));
    }

    protected static void assertRefused(String messagePart, Action action) {
        assertThatThrownBy(action::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(messagePart);
    }

    /** Runs the action where the feature exists, and elsewhere expects it to fail as unsupported. */
    protected void needing(Feature feature, Action action) throws Exception {
        if (backend.supports(feature)) {
            action.run();
        } else {
            assertFails(ErrorCode.UNSUPPORTED, action);
        }
    }

    /** An action on another thread. Creating one returns when that thread has reached a wait for sockets. */
    protected static final class Blocked {
        private final FutureTask<Boolean> task;
        private final Thread thread;

        public Blocked(Action action) throws InterruptedException {
            task = new FutureTask<>(() -> {
                action.run();
                return true;
            });
            thread = new Thread(task);
            thread.setDaemon(true);
            thread.start();
            while (!task.isDone()
                    && Stream.of(thread.getStackTrace())
                            .noneMatch(frame -> frame.getMethodName().equals("selectOnce"))) {
                Thread.sleep(1);
            }
        }

        public void interrupt() {
            thread.interrupt();
        }

        public void join() throws Exception {
            assertThat(task.get(LONG.toSeconds(), TimeUnit.SECONDS)).isTrue();
        }
    }
}
