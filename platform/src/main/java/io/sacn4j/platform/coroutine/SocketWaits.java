package io.sacn4j.platform.coroutine;

import io.sacn4j.platform.poll.PollEvent;
import io.sacn4j.platform.poll.Poller;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.NetSocket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The coroutines that wait for sockets, and a poller for each back end used. Needs the lock held, once. */
final class SocketWaits {
    // A socket that another thread closes leaves its poller without a word, so a long wait has to look.
    private static final long CLOSE_CHECK_NANOS = 100_000_000;
    // A thread can block in only one poller, so the other back end's is looked at between short waits.
    private static final long MIXED_CHECK_NANOS = 1_000_000;

    private final CoroutineSwitcher switcher;
    private final Map<Backend, Poller<List<Wait>>> pollers = new EnumMap<>(Backend.class);
    private final Map<NetSocket, List<Wait>> waits = new LinkedHashMap<>();
    private @Nullable Poller<?> blockedIn;

    SocketWaits(CoroutineSwitcher switcher) {
        this.switcher = switcher;
    }

    boolean isEmpty() {
        return waits.isEmpty();
    }

    Set<PollEvent> await(CoroutineRecord self, NetSocket socket, Set<PollEvent> events, long deadline)
            throws NetException {
        if (events.isEmpty() || events.contains(PollEvent.ERROR)) {
            throw new IllegalArgumentException(
                    "Cannot wait for " + events + "; name at least one event, and not ERROR, which is always reported");
        }
        self.unwindIfCancelled();
        Wait wait = new Wait(self, Set.copyOf(events));
        List<Wait> sharing = waits.computeIfAbsent(socket, unused -> new ArrayList<>(1));
        sharing.add(wait);
        try {
            if (sharing.size() == 1) {
                pollerFor(socket).add(socket, wait.wanted, sharing);
            } else {
                pollerFor(socket).modify(socket, wantedBy(sharing), sharing);
            }
            switcher.await(self, "a socket", deadline, () -> wait.failure != null || !wait.ready.isEmpty());
        } finally {
            sharing.remove(wait);
            watchForTheRest(socket, sharing);
        }
        if (wait.failure != null) {
            throw new NetException(wait.failure.code(), "Cannot wait: " + wait.failure.reason(), wait.failure);
        }
        return Collections.unmodifiableSet(wait.ready);
    }

    /** Wakes the coroutines whose sockets are ready or closed, without waiting. */
    void wakeReady() {
        if (waits.isEmpty()) {
            return;
        }
        waits.forEach((socket, sharing) -> {
            if (!socket.isOpen()) {
                fail(sharing, new NetException(ErrorCode.CLOSED, "The socket is closed"));
            }
        });
        try {
            for (Poller<List<Wait>> poller : pollers.values()) {
                poller.poll(0, this::deliver);
            }
        } catch (NetException e) {
            failAll(e);
        }
    }

    /** Waits, at most this long, until {@link #wakeReady()} may have work or {@link #unblock()} is called. */
    void block(long nanos) {
        NetSocket first = waits.keySet().iterator().next();
        boolean mixed =
                pollers.size() > 1 && waits.keySet().stream().anyMatch(other -> other.backend() != first.backend());
        long sliceNanos = Math.min(nanos, mixed ? MIXED_CHECK_NANOS : CLOSE_CHECK_NANOS);
        try {
            Poller<List<Wait>> poller = pollerFor(first);
            blockedIn = poller;
            // Events last until they are dealt with, so they can be left for wakeReady(), which has the lock.
            switcher.lock.without(() -> poller.poll(sliceNanos, (sharing, events) -> {}));
        } catch (NetException e) {
            failAll(e);
        } finally {
            blockedIn = null;
        }
    }

    void unblock() {
        if (blockedIn != null) {
            blockedIn.wakeUp();
        }
    }

    void close() {
        pollers.values().forEach(Poller::close);
        pollers.clear();
    }

    private Poller<List<Wait>> pollerFor(NetSocket socket) throws NetException {
        if (!pollers.containsKey(socket.backend())) {
            pollers.put(socket.backend(), Poller.open(socket.backend()));
        }
        return Objects.requireNonNull(pollers.get(socket.backend()));
    }

    private void watchForTheRest(NetSocket socket, List<Wait> sharing) {
        try {
            if (sharing.isEmpty()) {
                waits.remove(socket);
                pollerFor(socket).remove(socket);
            } else {
                pollerFor(socket).modify(socket, wantedBy(sharing), sharing);
            }
        } catch (NetException e) {
            fail(sharing, e);
        }
    }

    private static Set<PollEvent> wantedBy(List<Wait> sharing) {
        Set<PollEvent> all = EnumSet.noneOf(PollEvent.class);
        sharing.forEach(wait -> all.addAll(wait.wanted));
        return all;
    }

    private void deliver(List<Wait> sharing, Set<PollEvent> events) {
        for (Wait wait : sharing) {
            for (PollEvent event : events) {
                if (event == PollEvent.ERROR || wait.wanted.contains(event)) {
                    wait.ready.add(event);
                    switcher.wake(wait.coroutine);
                }
            }
        }
    }

    private void failAll(NetException failure) {
        waits.values().forEach(sharing -> fail(sharing, failure));
    }

    private void fail(List<Wait> sharing, NetException failure) {
        for (Wait wait : sharing) {
            wait.failure = failure;
            switcher.wake(wait.coroutine);
        }
    }

    private static final class Wait {
        final CoroutineRecord coroutine;
        final Set<PollEvent> wanted;
        final Set<PollEvent> ready = EnumSet.noneOf(PollEvent.class);

        @Nullable
        NetException failure;

        Wait(CoroutineRecord coroutine, Set<PollEvent> wanted) {
            this.coroutine = coroutine;
            this.wanted = wanted;
        }
    }
}
