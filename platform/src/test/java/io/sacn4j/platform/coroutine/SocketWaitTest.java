package io.sacn4j.platform.coroutine;

import static io.sacn4j.platform.poll.PollEvent.CONNECT;
import static io.sacn4j.platform.poll.PollEvent.ERROR;
import static io.sacn4j.platform.poll.PollEvent.IN;
import static io.sacn4j.platform.poll.PollEvent.OUT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.NetSocket;
import io.sacn4j.platform.socket.TcpSocket;
import io.sacn4j.platform.socket.UdpSocket;
import io.sacn4j.platform.sync.Background;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Backend.class)
class SocketWaitTest extends OnVirtualTime {
    @Parameter
    Backend backend;

    private final List<NetSocket> opened = new ArrayList<>();
    private UdpSocket socket;

    @BeforeEach
    void openASocket() throws NetException {
        assumeTrue(backend.isAvailable());
        socket = onLoopback(backend.openUdp(Family.IPV4));
    }

    @AfterEach
    void closeTheSockets() {
        opened.forEach(NetSocket::close);
    }

    private <S extends NetSocket> S onLoopback(S fresh) throws NetException {
        opened.add(fresh);
        fresh.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        fresh.setBlocking(false);
        return fresh;
    }

    private static void makeReadable(UdpSocket target) throws NetException {
        target.send(ByteBuffer.allocate(1), target.localAddress());
    }

    /** Joins on another thread, and returns when that thread has run out of work and is in the poller. */
    private <T> Background<T> joinInBackground(Coroutine<T> coroutine) throws InterruptedException {
        List<Thread> runner = new CopyOnWriteArrayList<>();
        Background<T> joined = Background.start(() -> {
            runner.add(Thread.currentThread());
            return coroutine.join();
        });
        while (!joined.isDone() && runner.stream().noneMatch(SocketWaitTest::isInThePoller)) {
            Thread.sleep(1);
        }
        return joined;
    }

    private static boolean isInThePoller(Thread thread) {
        return List.of(thread.getStackTrace()).toString().contains("SocketWaits.block");
    }

    private void assertWaitEndsAsClosed() {
        assertThatThrownBy(() -> scheduler.awaitSocket(socket, IN))
                .isInstanceOfSatisfying(
                        NetException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.CLOSED));
    }

    @Test
    void twoCoroutinesTalkOverTcp() throws Exception {
        TcpSocket server = onLoopback(backend.openTcp(Family.IPV4));
        server.listen(1);
        scheduler.spawn(() -> {
            scheduler.awaitSocket(server, IN);
            try (TcpSocket peer = server.accept()) {
                scheduler.sleep(seconds(2));
                peer.send(UTF_8.encode("!"));
            }
        });
        run(() -> {
            TcpSocket client = onLoopback(backend.openTcp(Family.IPV4));
            if (!client.connect(server.localAddress())) {
                scheduler.awaitSocket(client, CONNECT);
                assertThat(client.finishConnect()).isTrue();
            }
            scheduler.awaitSocket(client, IN);
            ByteBuffer reply = ByteBuffer.allocate(8);
            client.receive(reply);
            note(UTF_8.decode(reply.flip()));
        });
        assertThat(events).containsExactly("!@2");
    }

    @Test
    void busyCoroutinesDoNotStarveASocketWaiter() throws Exception {
        var reader = scheduler.spawn(() -> scheduler.awaitSocket(socket, IN));
        for (int i = 0; i < 3; i++) {
            scheduler.spawn(() -> {
                while (!reader.isDone()) {
                    scheduler.yieldNow();
                }
            });
        }
        run(() -> makeReadable(socket));
        assertThat(reader.join()).containsExactly(IN);
    }

    @Test
    void aSocketThatIsAlwaysReadyDoesNotStarveOtherCoroutines() throws Exception {
        var writer = scheduler.spawn(() -> {
            while (true) {
                scheduler.awaitSocket(socket, OUT);
                note("writable");
            }
        });
        run(() -> {
            while (events.size() < 50) {
                scheduler.yieldNow();
            }
            writer.cancelAndJoin();
        });
        assertThat(events).hasSizeBetween(50, 51);
    }

    @Test
    void aTimedWaitGivesUpOnTheSchedulersClock() throws Exception {
        run(() -> {
            note(scheduler.awaitSocket(socket, Set.of(IN), seconds(60)));
            note(scheduler.awaitSocket(socket, Set.of(IN, OUT), Duration.ZERO));
        });
        assertThat(events).containsExactly("[]@60", "[OUT]@60");
    }

    @Test
    void aSleeperWakesOnTheSystemClockWhileASocketIsSilent() throws Exception {
        try (Scheduler real = Scheduler.open()) {
            var reader = real.spawn(() -> real.awaitSocket(socket, IN));
            real.spawn(() -> {
                real.sleep(Duration.ofMillis(5));
                makeReadable(socket);
            });
            assertThat(reader.join()).containsExactly(IN);
        }
    }

    @Test
    void coroutinesShareASocketAndEachGetsItsOwnEvents() throws Exception {
        var cancelled = scheduler.spawn(() -> note(scheduler.awaitSocket(socket, IN)));
        scheduler.spawn(() -> note(scheduler.awaitSocket(socket, IN)));
        scheduler.spawn(() -> note(scheduler.awaitSocket(socket, OUT)));
        after(1, cancelled::cancel);
        after(2, () -> makeReadable(socket));
        scheduler.run();
        assertThat(events).containsExactly("[OUT]@0", "[IN]@2");
    }

    @Test
    void socketsOfBothBackEndsCanBeAwaitedTogether() throws Exception {
        assumeTrue(Backend.NATIVE.isAvailable());
        UdpSocket other = onLoopback((backend == Backend.NIO ? Backend.NATIVE : Backend.NIO).openUdp(Family.IPV4));
        scheduler.spawn(() -> scheduler.awaitSocket(socket, IN));
        var reader = joinInBackground(scheduler.spawn(() -> scheduler.awaitSocket(other, IN)));
        makeReadable(other);
        assertThat(reader.get()).containsExactly(IN);
    }

    @Test
    void closingTheSocketEndsTheWaitAndRefusesTheNext() throws Exception {
        after(1, socket::close);
        run(() -> {
            assertWaitEndsAsClosed();
            assertWaitEndsAsClosed();
        });
        assertThat(elapsed()).isEqualTo(seconds(1));
    }

    @Test
    void closingTheSocketFromAnotherThreadEndsTheWait() throws Exception {
        var reader = joinInBackground(scheduler.spawn(this::assertWaitEndsAsClosed));
        socket.close();
        assertThat(reader.get()).isNull();
    }

    @Test
    void otherThreadsReachASchedulerThatIsInThePoller() throws Exception {
        var reader = waiter("unwound", () -> scheduler.awaitSocket(socket, IN));
        var runner = joinInBackground(reader);
        assertThat(scheduler.spawn(() -> 42).join()).isEqualTo(42);
        runner.interrupt();
        assertThatThrownBy(runner::get).hasCauseInstanceOf(InterruptedException.class);

        var second = joinInBackground(reader);
        scheduler.close();
        assertThatThrownBy(second::get).hasMessageContaining("was cancelled");
        assertThat(events).containsExactly("unwound@0");
        assertThat(socket.isOpen()).isTrue();
    }

    @Test
    void aRefusedWaitLeavesNothingBehindToHideADeadlock() {
        scheduler.spawn(() -> {
            assertThatThrownBy(() -> scheduler.awaitSocket(socket, ERROR)).hasMessageContaining("always reported");
            socket.close();
            assertWaitEndsAsClosed();
            scheduler.newSignal().await();
        });
        assertThatThrownBy(scheduler::run).isInstanceOf(DeadlockException.class);
    }
}
