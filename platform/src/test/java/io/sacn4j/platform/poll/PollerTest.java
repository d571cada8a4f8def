package io.sacn4j.platform.poll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Feature;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.SocketContract;
import io.sacn4j.platform.socket.TcpSocket;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PollerTest extends SocketContract {
    private static final Set<PollEvent> IN = Set.of(PollEvent.IN);
    private static final Set<PollEvent> OUT = Set.of(PollEvent.OUT);
    private static final Set<PollEvent> CONNECT = Set.of(PollEvent.CONNECT);

    private Poller<String> poller;

    @BeforeEach
    void openPoller() throws IOException {
        poller = poller();
    }

    private UdpSocket readable() throws IOException {
        UdpSocket socket = udp();
        socket.send(text("x"), socket.localAddress());
        awaitEvent(socket, PollEvent.IN);
        return socket;
    }

    private List<String> poll(long timeoutNanos) throws NetException {
        List<String> seen = new ArrayList<>();
        int count = poller.poll(timeoutNanos, (data, events) -> seen.add(data + events));
        assertThat(seen).hasSize(count);
        return seen;
    }

    @Test
    void aReadableSocketIsReportedWithItsDataUntilItIsRead() throws Exception {
        UdpSocket socket = readable();
        poller.add(udp(), IN, "quiet");
        poller.add(socket, IN, "busy");

        assertThat(poller.await()).isEqualTo(new Poller.Ready<>(socket, IN, "busy", Optional.empty()));
        assertThat(poll(0)).containsExactly("busy[IN]");
        read(socket);
        assertThat(poll(0)).isEmpty();
    }

    @Test
    void modifyReplacesEventsAndData() throws Exception {
        UdpSocket socket = readable();
        poller.add(socket, IN, "old");
        poller.modify(socket, OUT, "new");
        assertThat(poll(0)).containsExactly("new[OUT]");
        poller.modify(socket, Set.of(PollEvent.IN, PollEvent.OUT), "both");
        assertThat(poll(0)).containsExactly("both[IN, OUT]");
    }

    @Test
    void aRemovedSocketIsSilentAndCanBeAddedAgain() throws Exception {
        UdpSocket socket = readable();
        poller.add(socket, IN, "first");
        assertThat(poller.remove(socket)).isTrue();
        poller.add(socket, IN, "second");
        assertThat(poll(0)).containsExactly("second[IN]");
        poller.remove(socket);
        assertThat(poller.remove(socket)).isFalse();
        assertThat(poll(0)).isEmpty();
    }

    @Test
    void noSocketsExistsAndNotFoundAreTold() throws Exception {
        UdpSocket socket = udp();
        assertFails(ErrorCode.NO_SOCKETS, poller::await);
        assertFails(ErrorCode.NOT_FOUND, () -> poller.modify(socket, IN, ""));
        poller.add(socket, IN, "");
        assertFails(ErrorCode.EXISTS, () -> poller.add(socket, OUT, ""));
        socket.close();
        assertFails(ErrorCode.NO_SOCKETS, poller::await);
        assertFails(ErrorCode.CLOSED, () -> poller.add(socket, IN, ""));
    }

    @Test
    void badArgumentsAreRefused() {
        assertRefused("ERROR is always reported", () -> poller.add(udp(), Set.of(PollEvent.ERROR), ""));
        assertRefused("at least one", () -> poller.add(udp(), Set.of(), ""));
        assertRefused("zero or more", () -> poller.await(Duration.ofNanos(-1)));
        backends()
                .filter(other -> other != backend)
                .forEach(other ->
                        assertRefused("cannot watch", () -> poller.add(keep(other.openUdp(Family.IPV4)), IN, "")));
    }

    @Test
    void aTimeoutNeverEndsEarly() throws Exception {
        for (long nanos : new long[] {1, 300_000, 1_500_000}) {
            long start = System.nanoTime();
            assertThat(poll(nanos)).isEmpty();
            assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(nanos);
        }
        poller.add(udp(), IN, "");
        assertFails(ErrorCode.TIMED_OUT, () -> poller.await(Duration.ZERO));
        assertFails(ErrorCode.TIMED_OUT, () -> poller.await(SHORT));
    }

    @Test
    void aWakeUpEndsTheWaitInProgressOrElseTheNext() throws Exception {
        Blocked sleeper = new Blocked(() -> assertThat(poll(-1)).isEmpty());
        poller.wakeUp();
        sleeper.join();

        poller.add(udp(), IN, "");
        poller.wakeUp();
        poller.wakeUp();
        assertFails(ErrorCode.INTERRUPTED, poller::await);
        assertFails(ErrorCode.TIMED_OUT, () -> poller.await(SHORT));
    }

    @Test
    void noWakeUpIsLostWhileSocketsComeAndGo() throws Exception {
        Semaphore woken = new Semaphore(0);
        UdpSocket socket = udp();
        Blocked sleeper = new Blocked(() -> {
            for (int i = 0; i < 500; i++) {
                assertThat(poll(-1)).isEmpty();
                woken.release();
            }
        });
        for (int i = 0; i < 500; i++) {
            poller.add(socket, IN, "");
            poller.wakeUp();
            poller.remove(socket);
            assertThat(woken.tryAcquire(60, TimeUnit.SECONDS)).isTrue();
        }
        sleeper.join();
    }

    @Test
    void anInterruptEndsTheWaitAndStaysSet() throws Exception {
        Blocked sleeper = new Blocked(() -> {
            assertThat(poll(-1)).isEmpty();
            assertThat(Thread.interrupted()).isTrue();
        });
        sleeper.interrupt();
        sleeper.join();
    }

    @Test
    void addingAndModifyingReachAWaitInProgress() throws Exception {
        Blocked first = new Blocked(() -> assertThat(poll(-1)).containsExactly("added[IN]"));
        assertThatThrownBy(() -> poll(0)).isInstanceOf(IllegalStateException.class);
        UdpSocket socket = readable();
        poller.add(socket, IN, "added");
        first.join();

        read(socket);
        Blocked second = new Blocked(() -> assertThat(poll(-1)).containsExactly("changed[OUT]"));
        poller.modify(socket, OUT, "changed");
        second.join();
    }

    @Test
    void closingAWatchedSocketFreesItsPortAtOnce() throws Exception {
        UdpSocket socket = udp();
        InetSocketAddress address = socket.localAddress();
        poller.add(socket, IN, "");
        Blocked waiter = new Blocked(() -> assertThat(poll(-1)).isEmpty());
        socket.close();
        unbound(Family.IPV4).bind(address);
        poller.wakeUp();
        waiter.join();
    }

    @Test
    void closingEndsTheWaitAndLeavesTheSocketsOpen() throws Exception {
        UdpSocket socket = udp();
        poller.add(socket, IN, "");
        Blocked waiter = new Blocked(() -> assertFails(ErrorCode.CLOSED, poller::await));
        poller.close();
        waiter.join();
        poller.close();
        poller.wakeUp();

        assertFails(ErrorCode.CLOSED, () -> poll(0));
        assertThat(poller.remove(socket)).isFalse();
        socket.send(text("open"), socket.localAddress());
        assertThat(read(socket)).isEqualTo("open");
    }

    @Test
    void aHandlerMayCloseASocketThatIsReadyToo() throws Exception {
        List<UdpSocket> sockets = List.of(readable(), readable());
        for (UdpSocket socket : sockets) {
            poller.add(socket, IN, "");
        }
        assertThat(poller.poll(0, (data, events) -> sockets.forEach(UdpSocket::close)))
                .isOne();
    }

    @Test
    void busySocketsTakeTurns() throws Exception {
        int count = 150;
        for (int i = 0; i < count; i++) {
            poller.add(udp(), OUT, "socket " + i);
        }
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < count; i++) {
            seen.add(poller.await(Duration.ZERO).data());
        }
        assertThat(seen).hasSize(count);

        seen.clear();
        seen.addAll(poll(0));
        seen.addAll(poll(0));
        assertThat(seen).hasSize(count);
    }

    @Test
    void aSocketAddedBeforeItListensReportsItsFirstCaller() throws Exception {
        TcpSocket listener = tcp();
        poller.add(listener, IN, "listener");
        assertThat(poll(0)).isEmpty();
        listener.bind(loopback(Family.IPV4, 0));
        listener.listen(1);
        tcp().connect(listener.localAddress());
        assertThat(poll(-1)).containsExactly("listener[IN]");
    }

    @Test
    void aNonBlockingConnectIsReported() throws Exception {
        TcpSocket client = tcp();
        client.setBlocking(false);
        poller.add(client, CONNECT, "client");
        client.connect(listener(Family.IPV4).localAddress());

        assertThat(poll(-1)).containsExactly("client[CONNECT]");
        assertThat(client.finishConnect()).isTrue();
        assertThat(client.get(Option.ERROR)).isEmpty();
    }

    @Test
    void aFailedConnectIsReportedWithItsError() throws Exception {
        TcpSocket client = tcp();
        client.setBlocking(false);
        assumeTrue(startsInBackground(client, refusingPort()));
        poller.add(client, CONNECT, "client");

        Poller.Ready<String> ready = poller.await(LONG);

        assertThat(ready.events()).containsExactly(PollEvent.CONNECT, PollEvent.ERROR);
        assertThat(ready.error()).contains(ErrorCode.CONNECTION_REFUSED);
        assertThat(client.get(Option.ERROR)).isEmpty();
        assertFails(ErrorCode.CONNECTION_REFUSED, client::finishConnect);
    }

    /** Some systems refuse a loopback connect in the call itself. */
    private static boolean startsInBackground(TcpSocket client, InetSocketAddress peer) {
        try {
            return !client.connect(peer);
        } catch (NetException e) {
            return false;
        }
    }

    @Test
    void anErrorIsReportedWithoutBeingAskedFor() throws Exception {
        UdpSocket socket = refusedUdp();
        poller.add(socket, IN, "");
        socket.send(text("anyone?"));

        Poller.Ready<String> ready = poller.await(LONG);

        if (backend.supports(Feature.PENDING_ERRORS)) {
            assertThat(ready.events()).containsExactly(PollEvent.ERROR);
            assertThat(ready.error()).contains(ErrorCode.CONNECTION_REFUSED);
        } else {
            assertThat(ready.events()).isEqualTo(IN);
            assertFails(ErrorCode.CONNECTION_REFUSED, () -> read(socket));
        }
    }

    @Test
    void urgentDataIsReportedApartFromTheStream() throws Exception {
        Pair pair = pair();
        needing(Feature.OUT_OF_BAND, () -> poller.add(pair.server(), Set.of(PollEvent.OUT_OF_BAND), "server"));
        needing(Feature.OUT_OF_BAND, () -> {
            pair.client().sendOutOfBand((byte) 200);
            assertThat(poll(-1)).containsExactly("server[OUT_OF_BAND]");
            assertThat(pair.server().receiveOutOfBand()).isEqualTo(200);
            assertThat(pair.server().receiveOutOfBand()).isEqualTo(-1);
        });
    }
}
