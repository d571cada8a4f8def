package io.sacn4j.tools.capture;

import io.sacn4j.IpVersions;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.internal.Engine;
import io.sacn4j.protocol.E131;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the live engine on a capture, on the capture's clock. Make receivers, or an {@code ArtNet}, on {@link #sacn()}, then {@link #run()}.
 *
 * <p>The clock reads 0 at the file's first frame of any kind and stops at its last, where a sampling period that is
 * still running ends. Timers fire at their own times between frames. The engine cannot send, and its callbacks run on
 * the thread that runs the capture. One thread runs it; any may use the engine.
 */
public final class CaptureEngine implements Closeable {
    private final CaptureReader reader;
    private final CapturedDatagrams datagrams;
    private final CaptureNetwork network;
    private final Engine engine;
    private final List<Consumer<CaptureReader>> otherPortListeners = new CopyOnWriteArrayList<>();
    private @Nullable IOException damage;
    private volatile @Nullable IOException failure;
    private long dueNanos;
    private boolean readAhead;
    private boolean atEnd;
    private boolean finished;
    private volatile boolean ended;

    /** Takes over a reader, and hears what it holds for one port and some versions of IP. */
    public CaptureEngine(CaptureReader reader, int port, IpVersions versions) {
        this(reader, new InetSocketAddress(port), versions);
    }

    /**
     * Takes over a reader, and hears it as a socket that is bound to an address would. An address other than the
     * wildcard picks one host's unicast out of a capture that holds that of many.
     */
    public CaptureEngine(CaptureReader reader, InetSocketAddress local, IpVersions versions) {
        this.reader = reader;
        this.datagrams = new CapturedDatagrams(reader, local, versions);
        this.network = new CaptureNetwork(reader, datagrams, local.getPort());
        this.engine = new Engine(SacnSettings.builder().unicastOnly(true).build(), network);
    }

    /** Opens a file, to hear port 5568 on both versions of IP. */
    public static CaptureEngine open(Path file) throws IOException {
        return new CaptureEngine(CaptureReader.open(file), E131.PORT, IpVersions.BOTH);
    }

    public Sacn sacn() {
        return engine;
    }

    /** Returns the reader, for warnings and progress. During a datagram's callbacks it stands at that datagram. */
    public CaptureReader reader() {
        return reader;
    }

    /**
     * Adds a listener for each UDP datagram that was sent to another port, whole or cut short. It gets the reader, standing at
     * that datagram, when the clock has reached it. Add it before running.
     */
    public void onOtherPort(Consumer<CaptureReader> listener) {
        otherPortListeners.add(Objects.requireNonNull(listener, "listener"));
        datagrams.stopsAtOtherPorts = true;
    }

    /** Adds a listener as {@link CapturedDatagrams#onBlindSpell} does. It is ahead of the clock. Add it before running. */
    public void onBlindSpell(Consumer<BlindSpell> listener) {
        datagrams.onBlindSpell(listener);
    }

    /** Tells whether the run has come to the end of the file, or to its damage. */
    public boolean hasEnded() {
        return ended;
    }

    /** Runs to the end, as fast as it can. */
    public void run() throws IOException {
        runUntil(Duration.ofNanos(Long.MAX_VALUE));
    }

    /**
     * Runs until the clock reads this much, as fast as it can. Calling it as real time passes plays the file in real time.
     *
     * @return false once the file has ended
     * @throws CaptureFormatException if the file is damaged, after all before the damage has been delivered
     */
    public boolean runUntil(Duration elapsed) throws IOException {
        long limitNanos = Math.max(network.nowNanos, TimeUnit.NANOSECONDS.convert(elapsed));
        while (!finished) {
            if (!readAhead) {
                readNext();
            }
            advanceTo(Math.min(limitNanos, reader.elapsedNanos()));
            if (reader.elapsedNanos() > limitNanos) {
                return true;
            }
            if (atEnd) {
                finish();
                ended = true;
                if (damage != null) {
                    failure = damage;
                    throw damage;
                }
            } else if (datagrams.isAtOtherPort()) {
                readAhead = false;
                for (int i = 0; i < otherPortListeners.size(); i++) {
                    otherPortListeners.get(i).accept(reader);
                }
                if (network.offerToExtraPorts()) {
                    step();
                }
            } else {
                readAhead = false;
                network.offered = true;
                step();
            }
        }
        return false;
    }

    /** Returns why the run ended before the file did, once {@link #runUntil} has thrown that. */
    public Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Ends the run where it stands, as the end of the file would. */
    public void finish() {
        finished = true;
        engine.endSampling();
        advanceTo(network.nowNanos);
    }

    @Override
    public void close() throws IOException {
        engine.close();
        reader.close();
    }

    private void readNext() {
        readAhead = true;
        try {
            atEnd = !datagrams.next();
        } catch (IOException e) {
            // Time still has to run up to the last good frame, which may be long after the last datagram.
            damage = e;
            atEnd = true;
        }
    }

    private void advanceTo(long targetNanos) {
        while (engine.isWoken() || dueNanos <= targetNanos) {
            if (!engine.isWoken()) {
                network.nowNanos = dueNanos;
            }
            step();
        }
        network.nowNanos = targetNanos;
    }

    private void step() {
        long wait = engine.step();
        dueNanos = wait == Long.MAX_VALUE ? wait : network.nowNanos + wait;
    }
}
