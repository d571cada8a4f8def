package io.sacn4j.artnet;

import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnSettings;
import io.sacn4j.artnet.machine.ArtNetLink;
import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.internal.Engine;
import io.sacn4j.internal.EnginePort;
import io.sacn4j.internal.link.FailureText;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.pixel.PixelBuffer;
import io.sacn4j.pixel.PixelOutput;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Require;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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
 * <p>It runs on an sACN engine, its own or {@linkplain #open(Sacn) a given one}, and so follows links and addresses as that
 * does. Listeners run one at a time on the engine's event thread, with no lock held. One that blocks holds up the other
 * listeners, but no output, poll or reply. Level listeners that are too slow get the newest frame of each port
 * address, and no event is left out. What goes wrong later, an exception from a listener included, goes to {@link #onError}.
 *
 * <p>Thread-safe, from inside a listener too. After {@link #close()} a change throws {@link IllegalStateException}.
 */
public final class ArtNet implements AutoCloseable {
    /** The UDP port of all Art-Net traffic. */
    public static final int PORT = ArtNetParser.PORT;

    /** The highest port address; the lowest is 0. */
    public static final int MAX_PORT_ADDRESS = ArtNetParser.MAX_PORT_ADDRESS;

    private final Engine engine;
    private final boolean ownsEngine;
    private final @Nullable ManualNetwork manual;
    private final EnginePort port;
    private final ArtNetSending sending;
    private final ArtNetReceiving receiving;
    private final Runnable releaseTimer;
    private final AtomicBoolean closed = new AtomicBoolean();

    private ArtNet(Engine engine, boolean ownsEngine, ArtNetSettings settings, @Nullable ManualNetwork manual) {
        this.engine = engine;
        this.ownsEngine = ownsEngine;
        this.manual = manual;
        this.port = manual == null
                ? bind(engine, settings.bind(), settings.inputInterfaces(), settings.outputInterfaces())
                : bind(engine, settings.bind(), List.of(), List.of());
        ArtNetLink link = manual == null ? new EngineLink(port) : new ManualLink(settings.bind());
        this.sending = new ArtNetSending(port, settings, link);
        this.receiving = new ArtNetReceiving(port, settings, link, sending, () -> !closed.get());
        this.releaseTimer = settings.steady() ? port.services().network().requestFineTimer() : () -> {};
        port.start(receiving, sending, this::close);
    }

    /** Like {@link #open(ArtNetSettings)}, for port 6454 on every interface. */
    public static ArtNet open() {
        return open(ArtNetSettings.builder().build());
    }

    /**
     * Opens the port on this machine's network, with an engine of its own.
     *
     * @throws UncheckedIOException if it cannot be bound
     */
    public static ArtNet open(ArtNetSettings settings) {
        SacnSettings.Builder own = SacnSettings.builder();
        settings.backend().ifPresent(own::backend);
        Sacn sacn = Sacn.open(own.build());
        try {
            return new ArtNet((Engine) sacn, true, settings, null);
        } catch (RuntimeException failure) {
            sacn.close();
            throw failure;
        }
    }

    /** Like {@link #open(Sacn, ArtNetSettings)}, for port 6454 on the engine's interfaces. */
    public static ArtNet open(Sacn sacn) {
        return open(sacn, ArtNetSettings.builder().build());
    }

    /**
     * Opens the port on an engine: a live one, the test kit's or a capture's. It shares the engine's threads, interfaces and
     * back end, and closes with it. The engine's {@code bind}, {@code ipVersions} and {@code unicastOnly} are for sACN alone.
     *
     * @throws UncheckedIOException if it cannot be bound
     * @throws SacnException {@code CLOSED}
     */
    public static ArtNet open(Sacn sacn, ArtNetSettings settings) {
        if (!(Objects.requireNonNull(sacn, "sacn") instanceof Engine engine)) {
            throw new IllegalArgumentException(
                    "Art-Net needs an engine from Sacn.open(), the test kit or a capture, not a "
                            + sacn.getClass().getName());
        }
        return new ArtNet(engine, false, settings, null);
    }

    /**
     * Makes one without sockets or threads, for a transport or a test of your own. Give it datagrams with {@link #handle}, and call
     * {@link #process()} as time passes. Its address is the settings' {@code bind}, and it broadcasts to 2.255.255.255.
     *
     * @param wire takes each datagram that it sends, and its destination
     */
    public static ArtNet manual(ArtNetSettings settings, Clock clock, BiConsumer<byte[], InetSocketAddress> wire) {
        ManualNetwork network = new ManualNetwork(settings.bind(), clock, wire);
        return new ArtNet(network.engine, true, settings, network);
    }

    /**
     * Sends exactly these levels, 1 to 512 of them: at once if they are new, and then every 800 ms. Without {@linkplain
     * ArtNetSettings.Builder#destinations destinations} they go to the nodes that list the port address, each of which
     * may take a second to answer the first poll.
     */
    public void setLevels(int portAddress, int... levels) {
        setLevels(portAddress, Require.bytes("level", levels, 255), 0, levels.length);
    }

    /** Like {@link #setLevels(int, int...)}, for a part of an array, without allocating. */
    public void setLevels(int portAddress, byte[] levels, int offset, int count) {
        sending.set(requirePortAddress(portAddress), null, levels, offset, count, ArtNetSending.Mode.CHANGE);
    }

    /** Like {@link #setLevels(int, byte[], int, int)}, for levels that wait for {@link #sendSync()}. */
    public void holdLevels(int portAddress, byte[] levels, int offset, int count) {
        sending.set(requirePortAddress(portAddress), null, levels, offset, count, ArtNetSending.Mode.HOLD);
    }

    /**
     * Sends all held levels together, changed or not, and then an ArtSync to where they went. A node that has had one waits
     * for the next before it shows anything, so from then on one follows all that it is sent.
     */
    public void sendSync() {
        sending.release();
    }

    /** Stops sending a port address, after any change that has not gone out. Art-Net cannot tell nodes so, and most hold the look. */
    public void stopLevels(int portAddress) {
        sending.stop(requirePortAddress(portAddress), null);
    }

    /** Like {@link #output(int, List)}. */
    public ArtNetOutput output(int portAddress, InetSocketAddress... hosts) {
        return output(portAddress, List.of(hosts));
    }

    /**
     * Returns the output of a port address to some hosts or broadcast addresses, and opens it if need be. One port address can
     * have several, with different levels. With no hosts it is the one that {@link #setLevels} feeds, which goes to the
     * default destinations, less those that have an output of their own.
     *
     * @throws SacnException {@code EXISTS} if one of the hosts is in another output of this port address
     */
    public ArtNetOutput output(int portAddress, List<InetSocketAddress> hosts) {
        return sending.output(requirePortAddress(portAddress), ArtNetSettings.requireDestinations(hosts));
    }

    /**
     * Returns what lets a {@link PixelBuffer} fill the {@linkplain #output(int, List) outputs} of consecutive port addresses.
     * Each {@code send()} sends all of them, changed or not, as many controllers show a frame only once they have them all.
     */
    public PixelOutput pixelOutput(int firstPortAddress, InetSocketAddress... hosts) {
        requirePortAddress(firstPortAddress);
        List<InetSocketAddress> checked = ArtNetSettings.requireDestinations(List.of(hosts));
        return (slots, slotsPerUniverse) -> sending.openPixels(
                firstPortAddress, checked, slots, Require.range("slots per universe", slotsPerUniverse, 1, E131.SLOTS));
    }

    /**
     * Receives a port address. The listener gets each frame that arrives, changed or not. Two senders are merged, with the
     * highest level winning, and any more are ignored.
     */
    public ArtNet onLevels(int portAddress, Consumer<? super ArtNetFrame> listener) {
        addLevelsListener(portAddress, listener);
        return this;
    }

    /** Listens for the moment to show the frames that an ArtSync has released. */
    public ArtNet onSync(Runnable listener) {
        addSyncListener(listener);
        return this;
    }

    /** Listens for senders that come and go on the port addresses that are received. */
    public ArtNet onEvent(Consumer<ArtNetEvent> listener) {
        addEventListener(listener);
        return this;
    }

    /**
     * Like {@link #onLevels}, for a listener that can be removed. With its last listener a port address ceases to be
     * received: it leaves the poll replies, and its senders are forgotten without an event.
     */
    public Registration addLevelsListener(int portAddress, Consumer<? super ArtNetFrame> listener) {
        requirePortAddress(portAddress);
        requireOpen();
        return receiving.addLevelsListener(portAddress, listener);
    }

    /** Like {@link #onSync}, for a listener that can be removed. */
    public Registration addSyncListener(Runnable listener) {
        return receiving.addSyncListener(listener);
    }

    /** Like {@link #onEvent}, for a listener that can be removed. */
    public Registration addEventListener(Consumer<ArtNetEvent> listener) {
        return receiving.addEventListener(listener);
    }

    /** Listens for devices that are not getting through. While nobody does, all but {@code NOT_RECEIVED} go to {@link #onError}. */
    public Registration addNoticeListener(Consumer<ArtNetNotice> listener) {
        return receiving.addNoticeListener(listener);
    }

    /** The same as its engine's {@link Sacn#onError}, so on a shared engine the listener hears of sACN's failures too. */
    public Registration onError(Consumer<SacnException> listener) {
        requireOpen();
        return engine.onError(listener);
    }

    /** Receives a port address without a listener, for {@link #frame}, until the result is closed. */
    public Registration receive(int portAddress) {
        return addLevelsListener(portAddress, frame -> {});
    }

    /**
     * Returns a copy of what a port address shows now, or empty if nothing has arrived yet. After its last sender is lost,
     * {@link ArtNetSettings.Builder#onLoss} decides.
     *
     * @throws IllegalStateException if it is not received, as it has neither a listener nor a {@link #receive}
     */
    public Optional<ArtNetFrame> frame(int portAddress) {
        return receiving.frame(requirePortAddress(portAddress));
    }

    /** Polls every 2.75 s from now on: the destinations if there are any, and otherwise every network. */
    public void startPolling() {
        sending.startPolling();
    }

    /** Returns the nodes that have answered a poll in the last 10 s, in the order in which they were found. */
    public List<ArtNetNode> nodes() {
        return sending.nodes();
    }

    /** Returns the address and port that it is bound to. */
    public InetSocketAddress localAddress() {
        return port.address();
    }

    /** Gives a {@linkplain #manual manual} one a datagram. Listeners hear of it in the next {@link #process()}. */
    public void handle(byte[] datagram, InetSocketAddress sender) {
        ManualNetwork network = manualNetwork();
        SocketAddresses.requireResolved(sender);
        if (closed.get()) {
            return;
        }
        ArtNetParser parser = new ArtNetParser();
        if (parser.parse(datagram, 0, datagram.length) == ArtNetParser.Kind.POLL_REPLY) {
            receiving.takeReplyNow(sender, parser.reply());
        } else {
            network.offer(datagram, sender);
        }
    }

    /**
     * Has a {@linkplain #manual manual} one send what is due and call its listeners. Call it at least once a second: a longer
     * gap is taken for a pause of the process, in which no sender is lost.
     */
    public void process() {
        manualNetwork().process();
    }

    /**
     * Sends the changes that are waiting, and closes the port, and the engine if that is its own. A listener that is running
     * then gets a second to end. A second call is harmless.
     */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            try {
                sending.close();
            } finally {
                releaseTimer.run();
                port.close();
                if (ownsEngine) {
                    engine.close();
                }
            }
            if (manual != null) {
                manual.handOver();
            }
        }
    }

    static IllegalStateException closedException() {
        return new IllegalStateException("the Art-Net port is closed");
    }

    private static EnginePort bind(Engine engine, InetSocketAddress bind, List<String> input, List<String> output) {
        try {
            return engine.openPort("Art-Net", bind, input, output);
        } catch (IOException failure) {
            String why = failure instanceof NetException known && known.code() == ErrorCode.ADDRESS_IN_USE
                    ? FailureText.ofBind(failure, bind.getPort())
                            + ". Or give this and any other Art-Net program an address of its own"
                    : FailureText.ofBind(failure, bind.getPort());
            throw new UncheckedIOException(
                    "cannot open Art-Net at " + SocketAddresses.text(bind) + ": " + why, failure);
        }
    }

    private ManualNetwork manualNetwork() {
        if (manual == null) {
            throw new IllegalStateException(
                    "this one runs on an engine; only one from ArtNet.manual() is driven by hand");
        }
        return manual;
    }

    private void requireOpen() {
        if (closed.get()) {
            throw closedException();
        }
    }

    private static int requirePortAddress(int portAddress) {
        return Require.range("port address", portAddress, 0, MAX_PORT_ADDRESS);
    }
}
