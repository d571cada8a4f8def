package io.sacn4j.platform.poll;

import io.sacn4j.platform.driver.Multiplexer;
import io.sacn4j.platform.driver.PollEventBits;
import io.sacn4j.platform.driver.SocketHandle;
import io.sacn4j.platform.driver.SocketWatch;
import io.sacn4j.platform.driver.choice.BackendDrivers;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.NetSocket;
import io.sacn4j.platform.socket.Option;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Waits for many sockets at once. One thread waits at a time; every other method may be called from any thread, a
 * handler included, and takes effect on a wait in progress. A socket that is closed leaves its pollers.
 *
 * @param <T> the user data that comes back with a socket's events
 */
public final class Poller<T> implements AutoCloseable {
    // Reaches the socket's insides without making them part of its API.
    private static final VarHandle HANDLE = findHandle();

    private final Backend backend;
    private final Multiplexer multiplexer;
    private final AtomicBoolean waiting = new AtomicBoolean();

    /**
     * Takes the events of {@link #poll}.
     *
     * @param <T> the user data
     */
    @FunctionalInterface
    public interface Handler<T> {
        /** Is called once for each ready socket, with a shared, immutable set. */
        void ready(T data, Set<PollEvent> events) throws NetException;
    }

    /**
     * The result of {@link #await}.
     *
     * @param <T> the user data
     * @param socket the socket that is ready
     * @param events what it is ready for
     * @param data what it was added with
     * @param error with {@link PollEvent#ERROR}, the error that was taken from the socket
     */
    public record Ready<T>(NetSocket socket, Set<PollEvent> events, T data, Optional<ErrorCode> error) {}

    private record Entry<T>(NetSocket socket, T data) {}

    private Poller(Backend backend) throws NetException {
        this.backend = backend;
        this.multiplexer = new Multiplexer(BackendDrivers.of(backend).openSelector());
    }

    /** Opens a poller for the sockets of one back end. */
    public static <T> Poller<T> open(Backend backend) throws NetException {
        return new Poller<>(backend);
    }

    /** Starts to watch a socket, blocking or not. Fails with {@link ErrorCode#EXISTS} if it is watched already. */
    public void add(NetSocket socket, Set<PollEvent> events, T data) throws NetException {
        if (socket.backend() != backend) {
            throw new IllegalArgumentException(
                    "A " + backend + " poller cannot watch a " + socket.backend() + " socket");
        }
        multiplexer.add(handle(socket), bits(events), new Entry<>(socket, data));
    }

    /** Replaces a socket's events and data. Fails with {@link ErrorCode#NOT_FOUND} if it is not watched. */
    public void modify(NetSocket socket, Set<PollEvent> events, T data) throws NetException {
        multiplexer.modify(handle(socket), bits(events), new Entry<>(socket, data));
    }

    /** Stops watching a socket, and returns whether it was watched. */
    public boolean remove(NetSocket socket) {
        return multiplexer.remove(handle(socket));
    }

    /**
     * Waits until sockets are ready and passes each to a handler; on the native back end without allocating. With no
     * sockets it is a sleep that {@link #wakeUp()} can end. It does not wait while the thread's interrupt flag is set,
     * and leaves the flag alone. If the handler throws, the other sockets are reported by the next call.
     *
     * @param timeoutNanos negative for ever, 0 not to wait; rounded up to whole milliseconds
     * @return the number of sockets handled, 0 after a timeout, a wake-up or an interrupt
     */
    public int poll(long timeoutNanos, Handler<T> handler) throws NetException {
        Objects.requireNonNull(handler, "handler");
        beginWait();
        try {
            List<SocketWatch> ready = multiplexer.select(timeoutNanos, false);
            int handled = 0;
            for (int i = 0; i < ready.size(); i++) {
                SocketWatch watch = ready.get(i);
                int events = watch.events();
                if (events != 0) {
                    handled++;
                    handler.ready(entry(watch).data(), PollEventBits.toSet(events));
                }
            }
            return handled;
        } finally {
            waiting.set(false);
        }
    }

    /** Waits for one ready socket without a timeout, and is otherwise like {@link #await(Duration)}. */
    public Ready<T> await() throws NetException {
        return await(ChronoUnit.FOREVER.getDuration());
    }

    /**
     * Waits for one ready socket. Ready sockets take turns, so a busy one starves no other.
     *
     * @throws NetException with {@link ErrorCode#NO_SOCKETS} at once if none is watched, {@link ErrorCode#TIMED_OUT},
     *     or {@link ErrorCode#INTERRUPTED} after a wake-up or an interrupt
     */
    public Ready<T> await(Duration timeout) throws NetException {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("A timeout of " + timeout + " must be zero or more");
        }
        beginWait();
        try {
            if (multiplexer.isEmpty()) {
                throw new NetException(ErrorCode.NO_SOCKETS, "The poller has no sockets: add one first");
            }
            if (multiplexer.select(TimeUnit.NANOSECONDS.convert(timeout), true).isEmpty()) {
                throw multiplexer.endedByWakeUp()
                        ? new NetException(ErrorCode.INTERRUPTED, "The wait was ended by a wake-up or an interrupt")
                        : new NetException(ErrorCode.TIMED_OUT, "No socket was ready in " + timeout);
            }
            SocketWatch watch = multiplexer.nextInTurn();
            Entry<T> entry = entry(watch);
            Set<PollEvent> events = PollEventBits.toSet(watch.ready);
            return new Ready<>(entry.socket(), events, entry.data(), takeError(entry.socket(), events));
        } finally {
            waiting.set(false);
        }
    }

    /** Ends the wait in progress, or else the next one. Wake-ups do not add up. Never waits, and does nothing after closing. */
    public void wakeUp() {
        multiplexer.wakeUp();
    }

    /** Ends a wait in progress with {@link ErrorCode#CLOSED}. The sockets stay open. Closing again does nothing. */
    @Override
    public void close() {
        multiplexer.close();
    }

    private void beginWait() {
        if (!waiting.compareAndSet(false, true)) {
            throw new IllegalStateException("The poller is already being waited on: use one poller for each thread");
        }
    }

    private static Optional<ErrorCode> takeError(NetSocket socket, Set<PollEvent> events) {
        try {
            return events.contains(PollEvent.ERROR) ? socket.get(Option.ERROR) : Optional.empty();
        } catch (NetException e) {
            return Optional.of(e.code());
        }
    }

    @SuppressWarnings("unchecked") // Only add and modify store data, and both take a T.
    private Entry<T> entry(SocketWatch watch) {
        return (Entry<T>) watch.data;
    }

    private static int bits(Set<PollEvent> events) {
        if (events.isEmpty() || events.contains(PollEvent.ERROR)) {
            throw new IllegalArgumentException("Cannot watch for " + events
                    + ": choose at least one of IN, OUT, CONNECT and OUT_OF_BAND. ERROR is always reported");
        }
        int bits = 0;
        for (PollEvent event : events) {
            bits |= PollEventBits.bit(event);
        }
        return bits;
    }

    private static SocketHandle handle(NetSocket socket) {
        return (SocketHandle) HANDLE.get(socket);
    }

    private static VarHandle findHandle() {
        try {
            return MethodHandles.privateLookupIn(NetSocket.class, MethodHandles.lookup())
                    .findVarHandle(NetSocket.class, "handle", SocketHandle.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("NetSocket.handle is missing", e);
        }
    }
}
