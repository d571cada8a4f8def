package io.sacn4j.artnet;

import io.sacn4j.SacnException;
import io.sacn4j.artnet.machine.ArtNetLink;
import io.sacn4j.artnet.machine.Outbox;
import io.sacn4j.artnet.machine.OutgoingPort;
import io.sacn4j.artnet.machine.ReceivingMachine;
import io.sacn4j.artnet.machine.SendingMachine;
import io.sacn4j.internal.EnginePort;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.loop.EngineClock;
import io.sacn4j.internal.loop.OwnerLock;
import io.sacn4j.internal.loop.Worker;
import io.sacn4j.internal.send.PortRoutes;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link SendingMachine} on the engine's sending thread. That thread owns it, and callers and the event thread visit
 * it under an {@link OwnerLock}, so none of them can hold up the wire. No socket is touched under that lock.
 */
final class ArtNetSending implements Worker.Job, ReceivingMachine.SendingLock {
    /** What becomes of levels. */
    enum Mode {
        /** They go if they differ from the last. */
        CHANGE,
        /** They go. */
        FRAME,
        /** They go with the next ArtSync. */
        HOLD
    }

    final SendingMachine machine;

    private final EnginePort port;
    private final EngineClock time;
    private final OwnerLock lock = new OwnerLock();

    /** Guarded by the lock. */
    private boolean closed;

    /** Set by a visitor that has made work, so that the thread need not take the lock in turns that are sACN's. */
    private volatile boolean woken;

    // The sending thread's, under this monitor, until it is finished. Then they are the closer's.
    private final Object turn = new Object();
    private final PortRoutes routes;
    private final Outbox leaving = new Outbox();
    private final Outbox.Sink sink;
    private final LongSupplier poller = this::poll;
    private long dueNanos;
    private boolean finished;

    ArtNetSending(EnginePort port, ArtNetSettings settings, ArtNetLink link) {
        this.machine = new SendingMachine(settings, link);
        this.port = port;
        this.time = port.services().time();
        this.routes = port.routes();
        this.sink = routes::send;
    }

    ArtNetOutput output(int portAddress, List<InetSocketAddress> hosts) {
        try {
            lockOpen();
            requireNoConflict(portAddress, hosts);
            OutgoingPort output = machine.output(portAddress, hosts);
            if (output.handle == null) {
                output.handle = new ArtNetOutput(this, output);
            }
            return (ArtNetOutput) output.handle;
        } finally {
            unlock();
        }
    }

    /** Gives levels to an output, or with null to the port address's default one. */
    void set(int portAddress, @Nullable OutgoingPort chosen, byte[] levels, int offset, int count, Mode mode) {
        Require.slots(levels, offset, Require.range("slot count", count, 1, E131.SLOTS));
        try {
            lockOpen();
            OutgoingPort output = chosen == null ? machine.output(portAddress, List.of()) : requireOpen(chosen);
            if (mode == Mode.HOLD) {
                machine.hold(output, levels, offset, count);
            } else {
                machine.set(time.now(), output, levels, offset, count, mode == Mode.FRAME);
            }
        } finally {
            unlock();
        }
    }

    /** Opens consecutive outputs, all or none, and returns what sends a pixel buffer's slots to them as one frame. */
    Runnable openPixels(int first, List<InetSocketAddress> hosts, byte[] slots, int slotsEach) {
        int last = first + (slots.length - 1) / slotsEach;
        if (last > ArtNet.MAX_PORT_ADDRESS) {
            throw new IllegalArgumentException("the pixels from port address " + first + " end in port address " + last
                    + "; the limit is " + ArtNet.MAX_PORT_ADDRESS);
        }
        try {
            lockOpen();
            IntStream.rangeClosed(first, last).forEach(portAddress -> requireNoConflict(portAddress, hosts));
            OutgoingPort[] outputs = IntStream.rangeClosed(first, last)
                    .mapToObj(portAddress -> machine.output(portAddress, hosts))
                    .toArray(OutgoingPort[]::new);
            return () -> sendPixels(outputs, slots, slotsEach);
        } finally {
            unlock();
        }
    }

    void release() {
        try {
            lockOpen().release(time.now());
        } finally {
            unlock();
        }
    }

    /** Stops an output, or with null the port address's default one. */
    void stop(int portAddress, @Nullable OutgoingPort chosen) {
        try {
            lockOpen();
            OutgoingPort output = chosen == null ? machine.find(portAddress, List.of()) : requireOpen(chosen);
            if (output != null) {
                machine.stop(output);
            }
        } finally {
            unlock();
        }
    }

    void close(OutgoingPort output) {
        try {
            lock();
            if (!closed) {
                machine.close(time.now(), output);
            }
        } finally {
            unlock();
        }
    }

    void startPolling() {
        try {
            lockOpen().startPolling();
        } finally {
            unlock();
        }
    }

    List<ArtNetNode> nodes() {
        return lock.visit(machine::nodes);
    }

    /** Sends what is left on the caller's thread, since nobody may run a manual engine again. Call it once. */
    void close() {
        lock.change(() -> closed = true);
        synchronized (turn) {
            finished = true;
        }
        routes.followInterfaces();
        lock.change(() -> machine.poll(routes.readClock(), true, leaving));
        leaving.drainTo(sink);
        routes.close();
    }

    @Override
    public SendingMachine lock() {
        lock.startVisit();
        return machine;
    }

    @Override
    public void unlock() {
        boolean wake;
        try {
            wake = lock.isVisiting() && machine.takeNewWork() && !woken;
        } finally {
            lock.endVisit();
        }
        if (wake) {
            woken = true;
            port.wakeSender();
        }
    }

    @Override
    public long run() {
        synchronized (turn) {
            if (finished) {
                return Long.MAX_VALUE;
            }
            if (woken || routes.readClock() >= dueNanos || routes.hasNews()) {
                woken = false;
                // If the turn fails, the next must try again.
                dueNanos = 0;
                long deadline = lock.own(poller);
                leaving.drainTo(sink);
                dueNanos = Math.min(deadline, routes.flush());
            }
            return routes.hasNews() ? 0 : dueNanos;
        }
    }

    private long poll() {
        boolean moved = routes.followInterfaces();
        lock.acquire();
        if (moved) {
            machine.networkChanged();
        }
        if (routes.takeRecovery()) {
            machine.repeatAll();
        }
        return machine.poll(routes.readClock(), false, leaving);
    }

    private void sendPixels(OutgoingPort[] outputs, byte[] slots, int slotsEach) {
        try {
            lockOpen();
            for (OutgoingPort output : outputs) {
                requireOpen(output);
            }
            long now = time.now();
            for (int i = 0; i < outputs.length; i++) {
                int offset = i * slotsEach;
                machine.set(now, outputs[i], slots, offset, Math.min(slotsEach, slots.length - offset), true);
            }
        } finally {
            unlock();
        }
    }

    private SendingMachine lockOpen() {
        lock();
        if (closed) {
            throw ArtNet.closedException();
        }
        return machine;
    }

    private void requireNoConflict(int portAddress, List<InetSocketAddress> hosts) {
        InetSocketAddress taken = machine.conflict(portAddress, hosts);
        if (taken != null) {
            throw new SacnException(
                    SacnException.Code.EXISTS,
                    "port address " + portAddress + " goes to " + SocketAddresses.text(taken)
                            + " by another output; close that one first");
        }
    }

    private static OutgoingPort requireOpen(OutgoingPort output) {
        if (output.isClosed()) {
            throw new IllegalStateException("the output of port address " + output.portAddress + " is closed");
        }
        return output;
    }
}
