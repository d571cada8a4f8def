package io.sacn4j;

import io.sacn4j.internal.Engine;
import io.sacn4j.internal.system.SystemNetwork;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * An sACN engine: the sockets and threads behind any number of sources and receivers. Engines share nothing.
 *
 * <p><b>Threads.</b> Every method here, and on what it returns, is safe from any thread and from inside a callback.
 * Receiver, detector and error callbacks run one at a time on the engine's event thread, with no lock held. The thread
 * that sends runs no user code and waits for none, so a callback, an update or a renderer that blocks leaves the last whole
 * look on the wire. The threads keep the JVM alive until {@link #close()}, unless they are
 * {@linkplain SacnSettings.Builder#daemonThreads daemons}. A {@linkplain SacnSettings.Builder#manual manual} engine has no threads.
 *
 * <p><b>Errors.</b> A bad argument throws {@link IllegalArgumentException} with the value and the limit. Any other
 * refusal is a {@link SacnException}. A call that throws changes nothing. What goes wrong later, an exception from a
 * callback included, goes to {@link #onError}.
 */
public interface Sacn extends AutoCloseable {
    /** Opens an engine for IPv4 on every usable interface. It touches the network only once it has work. */
    static Sacn open() {
        return open(SacnSettings.builder().build());
    }

    /** Opens an engine on this machine's network. */
    static Sacn open(SacnSettings settings) {
        return new Engine(settings, SystemNetwork.open(settings));
    }

    /** Starts a source with a random CID and default settings. The name has at most 63 bytes of UTF-8. */
    default Source source(String name) {
        return source(SourceSettings.builder(name).build());
    }

    /** Starts a source. It sends no data until one of its universes has levels. */
    Source source(SourceSettings settings);

    /** Starts to receive and merge these universes with default settings. */
    default Receiver receiver(int... universes) {
        if (universes.length == 0) {
            throw new IllegalArgumentException("name at least one universe from 1 to 63999");
        }
        return receiver(ReceiverSettings.builder(UniverseSet.of(universes)).build());
    }

    /**
     * Starts to receive and merge. The socket is bound and the groups are joined when this returns.
     *
     * @throws SacnException {@code NO_INTERFACE}; {@code JOIN_FAILED} if a universe's group cannot be joined on any
     *     interface; {@code SYSTEM} if the port cannot be bound
     */
    Receiver receiver(ReceiverSettings settings);

    /**
     * Starts to listen for the universes that sources announce.
     *
     * @throws SacnException as {@link #receiver(ReceiverSettings)} does
     */
    SourceDetector detector();

    /** Adds a listener for failures that have no caller to throw to. While there is none, they are logged. */
    Registration onError(Consumer<SacnException> listener);

    /**
     * Adds a listener for every datagram that reaches the port, well-formed or not, before any receiver sees it. The
     * port is open only while there is a receiver or a detector. A listener that is too slow gets only the latest 16.
     */
    Registration onDatagram(Consumer<Datagram> listener);

    /**
     * Adds a listener that runs once, on the thread that closes the engine, before its sources and receivers are closed.
     * It is the place to wake threads that wait for the engine.
     */
    Registration onClose(Runnable listener);

    /**
     * Makes a timer whose task runs like a receiver's callbacks, one at a time with them and on the engine's clock. So it
     * works on the virtual network too. It does nothing until it is {@linkplain EventTimer#runWithin set}.
     */
    default EventTimer timer(Runnable task) {
        throw new UnsupportedOperationException("only an engine from Sacn.open() has this");
    }

    /**
     * Returns all the machine's interfaces as they are now, usable or not. That can take over a second on Windows. Where
     * it is slow, a callback, a renderer or an update gets the engine's last list instead.
     */
    List<NetworkAdapter> adapters();

    /** Returns the interfaces that this engine uses for multicast, or was asked to, with the state of each. */
    List<InterfaceStatus> interfaces();

    /** Returns the address on which it receives, or empty while it has no receiver or detector. */
    Optional<InetSocketAddress> localAddress();

    /**
     * Reopens the sending sockets, joins all groups again and sends every universe as if it had just changed. A link
     * that comes and goes does not need this: the engine follows it by itself.
     *
     * @throws SacnException {@code NO_INTERFACE}
     */
    List<InterfaceStatus> resetNetworking();

    /**
     * Resets networking and moves the engine, and every universe of every source, to other interfaces. Receivers move
     * too; one that was given interfaces of its own keeps those that the engine still has.
     *
     * @param interfaces names, display names, addresses or subnets; empty for every usable interface
     * @throws SacnException {@code NO_INTERFACE}
     */
    List<InterfaceStatus> resetNetworking(List<String> interfaces);

    /**
     * Resets networking and moves the engine to other interfaces. Each universe that was given interfaces of its own keeps that
     * choice, and uses those of them that the engine now has.
     *
     * @param interfaces names, display names, addresses or subnets; empty for every usable interface
     * @throws SacnException {@code NO_INTERFACE} if the engine, or any multicast universe, would be left without one
     */
    default List<InterfaceStatus> setInterfaces(List<String> interfaces) {
        throw new UnsupportedOperationException("only an engine from Sacn.open() has this");
    }

    /**
     * Resets networking, moves the engine to other interfaces, and gives each universe its own choice among them.
     *
     * @param perUniverse an entry for every universe of every source and nothing else; an empty list means all of
     *     {@code interfaces}
     * @throws SacnException {@code NO_INTERFACE} if the engine, or any multicast universe, would be left without one
     */
    List<InterfaceStatus> resetNetworking(List<String> interfaces, Map<Universe, List<String>> perUniverse);

    /**
     * Does the work that is due, without blocking: everything in a manual engine, and otherwise the sending of manual
     * sources. Call it at least as often as frames should go out. With about one call a frame, each call sends a whole
     * frame and its sync packet, without pacing or the sync delay. From inside a callback or an update it only
     * counts.
     *
     * @return the number of manual sources, counting closed ones until their terminated packets are sent
     */
    int process();

    /** Returns the counts of what has been received since the engine was opened. They stay readable after closing. */
    ReceiveStatistics statistics();

    /** Returns the counts of what was received and not delivered because a listener was too slow. */
    default SkipStatistics skipped() {
        return new SkipStatistics(0, 0);
    }

    /** Returns the clock that the engine runs on: the system's, a test's, or a capture file's. */
    Clock clock();

    /**
     * Terminates every stream, closes every source, receiver and socket, and waits for the threads to end, which takes
     * about four frames. From inside a callback or an update it returns without waiting. A second call is harmless.
     *
     * <p>A callback or a renderer that is still running after a second is left to end by itself, since it may be waiting
     * for a lock that the caller holds. So it returns in bounded time, from a shutdown hook too. A manual source sends its terminated packets at once, without pauses.
     */
    @Override
    void close();
}
