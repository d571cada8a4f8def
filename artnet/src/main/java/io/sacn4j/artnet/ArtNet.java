package io.sacn4j.artnet;

import io.sacn4j.artnet.machine.ArtNetMachine;
import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * One device on an Art-Net network, which can send, receive and find nodes. It answers polls with the port addresses that
 * it uses. A port address is a number from 0 to 32767.
 *
 * <pre>{@code
 * try (ArtNet artNet = ArtNet.open()) {
 *     artNet.setLevels(0, 255, 128, 0);
 *     artNet.onLevels(1, frame -> System.out.println(frame.level(1)));
 *     Thread.sleep(10_000);
 * }
 * }</pre>
 *
 * <p>Thread-safe. Listeners run one at a time on a thread of their own, with no lock held, so one that blocks stops neither
 * sending nor receiving. A slow one gets the newest frame of each port address, and every event. What a listener throws,
 * and a destination that cannot be reached, are logged. After {@link #close()} a change throws {@link IllegalStateException}.
 */
public final class ArtNet implements AutoCloseable {
    /** The UDP port of all Art-Net traffic. */
    public static final int PORT = ArtNetParser.PORT;

    /** The highest port address; the lowest is 0. */
    public static final int MAX_PORT_ADDRESS = ArtNetParser.MAX_PORT_ADDRESS;

    private final ArtNetDriver driver;
    private final ArtNetMachine machine;

    private ArtNet(ArtNetDriver driver) {
        this.driver = driver;
        this.machine = driver.machine;
    }

    /** Like {@link #open(ArtNetSettings)}, for port 6454 on every interface. */
    public static ArtNet open() {
        return open(ArtNetSettings.builder().build());
    }

    /**
     * Opens the port on this machine's network.
     *
     * @throws UncheckedIOException if it cannot be bound
     */
    public static ArtNet open(ArtNetSettings settings) {
        return new ArtNet(ThreadedArtNetDriver.start(settings));
    }

    /**
     * Makes one without sockets or threads, for a test on a virtual clock. Give it datagrams with {@link #handle}, and call
     * {@link #process()} as time passes. Its address is the settings' {@code bind}, and it broadcasts to 2.255.255.255.
     *
     * @param wire takes each datagram that it sends, and its destination
     */
    public static ArtNet manual(ArtNetSettings settings, Clock clock, BiConsumer<byte[], InetSocketAddress> wire) {
        return new ArtNet(new ManualArtNetDriver(settings, clock, wire));
    }

    /**
     * Sends exactly these levels, 1 to 512 of them, at once and then every 800 ms. Without {@linkplain
     * ArtNetSettings.Builder#destinations destinations} they go to the nodes that list the port address, each of which
     * may take a second to answer the first poll.
     */
    public void setLevels(int portAddress, int... levels) {
        setLevels(portAddress, Require.bytes("level", levels, 255), 0, levels.length);
    }

    /** Like {@link #setLevels(int, int...)}, for a part of an array, without allocating. */
    public void setLevels(int portAddress, byte[] levels, int offset, int count) {
        set(portAddress, levels, offset, count, false);
        driver.wake();
    }

    /** Like {@link #setLevels(int, byte[], int, int)}, for levels that wait for {@link #sendSync()}. */
    public void holdLevels(int portAddress, byte[] levels, int offset, int count) {
        set(portAddress, levels, offset, count, true);
    }

    /**
     * Sends the held levels together, and then an ArtSync. Nodes now wait for an ArtSync before they show anything, so one
     * follows all that is sent, until these port addresses are stopped or given levels by {@code setLevels}.
     */
    public void sendSync() {
        synchronized (machine) {
            requireOpen();
            machine.release();
        }
        driver.wake();
    }

    /** Stops sending a port address, after any change that has not gone out. Art-Net cannot tell nodes so, and most hold the look. */
    public void stopLevels(int portAddress) {
        requirePortAddress(portAddress);
        synchronized (machine) {
            requireOpen();
            machine.stopLevels(portAddress);
        }
    }

    /**
     * Receives a port address. The listener gets each frame that arrives, changed or not. Two senders are merged, with the
     * highest level winning, and any more are ignored.
     */
    public ArtNet onLevels(int portAddress, Consumer<ArtNetFrame> listener) {
        requirePortAddress(portAddress);
        Objects.requireNonNull(listener, "listener");
        synchronized (machine) {
            requireOpen();
            driver.listeners.addLevels(portAddress, listener);
            machine.listen(portAddress);
        }
        return this;
    }

    /** Listens for the moment to show the frames that an ArtSync has released. */
    public ArtNet onSync(Runnable listener) {
        driver.listeners.syncListeners.add(Objects.requireNonNull(listener, "listener"));
        return this;
    }

    /** Listens for senders that come and go on the port addresses that are received. */
    public ArtNet onEvent(Consumer<ArtNetEvent> listener) {
        driver.listeners.eventListeners.add(Objects.requireNonNull(listener, "listener"));
        return this;
    }

    /** Polls every 2.75 s from now on: the destinations if there are any, and otherwise every network. */
    public void startPolling() {
        synchronized (machine) {
            requireOpen();
            machine.startPolling();
        }
        driver.wake();
    }

    /** Returns the nodes that have answered a poll in the last 10 s, in the order in which they were found. */
    public List<ArtNetNode> nodes() {
        synchronized (machine) {
            return machine.nodes();
        }
    }

    /** Returns the address and port that it is bound to. */
    public InetSocketAddress localAddress() {
        return driver.localAddress();
    }

    /** Gives a {@linkplain #manual manual} one a datagram. Listeners hear of it in the next {@link #process()}. */
    public void handle(byte[] datagram, InetSocketAddress sender) {
        manualDriver().handle(datagram, datagram.length, sender);
    }

    /**
     * Has a {@linkplain #manual manual} one send what is due and call its listeners. Call it at least once a second: a longer
     * gap is taken for a pause of the process, in which no sender is lost.
     */
    public void process() {
        manualDriver().process();
    }

    /** Sends the changes that are waiting, and closes the port. A listener that is running gets a second to end. */
    @Override
    public void close() {
        driver.close();
    }

    private void set(int portAddress, byte[] levels, int offset, int count, boolean held) {
        requirePortAddress(portAddress);
        Require.slots(levels, offset, Require.range("slot count", count, 1, E131.SLOTS));
        synchronized (machine) {
            requireOpen();
            machine.setLevels(portAddress, levels, offset, count, held);
        }
    }

    private ManualArtNetDriver manualDriver() {
        if (driver instanceof ManualArtNetDriver manual) {
            return manual;
        }
        throw new IllegalStateException("this one runs by itself; only one from ArtNet.manual() is driven by hand");
    }

    private void requireOpen() {
        if (driver.closed) {
            throw new IllegalStateException("the Art-Net port is closed");
        }
    }

    private static void requirePortAddress(int portAddress) {
        Require.range("port address", portAddress, 0, MAX_PORT_ADDRESS);
    }
}
