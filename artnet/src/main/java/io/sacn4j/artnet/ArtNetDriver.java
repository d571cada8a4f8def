package io.sacn4j.artnet;

import io.sacn4j.artnet.machine.ArtNetMachine;
import io.sacn4j.platform.Clock;
import java.net.InetSocketAddress;

/** Gives the machine its datagrams and its time. The machine's monitor guards it, and is never held while user code runs. */
abstract class ArtNetDriver {
    /** A longer gap between turns is a pause of the process. Nobody was listening, so it is no sender's silence. */
    private static final long LONGEST_TURN_NANOS = 1_250_000_000;

    final ArtNetMachine machine;
    final ArtNetListeners listeners;
    volatile boolean closed;

    private final Clock clock;
    private long readingNanos;
    private long nowNanos;

    ArtNetDriver(ArtNetMachine machine, Clock clock) {
        this.machine = machine;
        this.listeners = new ArtNetListeners(machine, () -> !closed);
        this.clock = clock;
        this.readingNanos = clock.nanoTime();
    }

    abstract InetSocketAddress localAddress();

    /** Has {@link #poll} called soon. */
    abstract void wake();

    abstract void close();

    final void handle(byte[] bytes, int length, InetSocketAddress sender) {
        synchronized (machine) {
            machine.handle(now(), bytes, length, sender);
        }
    }

    /** Does what is due, and returns the time until there is more. */
    final long poll() {
        synchronized (machine) {
            long now = now();
            return Math.max(0, machine.poll(now, closed) - now);
        }
    }

    private long now() {
        long reading = clock.nanoTime();
        nowNanos += Math.min(reading - readingNanos, LONGEST_TURN_NANOS);
        readingNanos = reading;
        return nowNanos;
    }
}
