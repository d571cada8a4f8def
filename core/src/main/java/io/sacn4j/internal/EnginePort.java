package io.sacn4j.internal;

import io.sacn4j.IpVersions;
import io.sacn4j.Registration;
import io.sacn4j.SacnException;
import io.sacn4j.internal.link.MulticastLink;
import io.sacn4j.internal.link.PortInterfaces;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.loop.Worker;
import io.sacn4j.internal.receive.EventLoop;
import io.sacn4j.internal.receive.PortReader;
import io.sacn4j.internal.send.PortRoutes;
import io.sacn4j.internal.send.SendLoop;
import io.sacn4j.internal.spi.ExtraPort;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that another protocol gets from an engine: a UDP port that follows the interfaces, a place on the event thread and
 * one on the sending thread. The protocol brings its own codec and state machines. Thread-safe.
 */
public final class EnginePort {
    private final String protocol;
    private final EngineServices services;
    private final EventLoop events;
    private final SendLoop sending;
    private final ExtraPort port;
    private final PortRoutes routes;
    private volatile PortInterfaces interfaces;

    // Guarded by this object's monitor, which neither of the two threads needs.
    private final List<Registration> parts = new ArrayList<>();
    private List<MulticastLink> links = List.of();

    private Runnable closeOwner = this::close;
    private boolean closed;

    EnginePort(
            String protocol,
            EngineServices services,
            EventLoop events,
            SendLoop sending,
            ExtraPort port,
            PortInterfaces interfaces) {
        this.protocol = protocol;
        this.services = services;
        this.events = events;
        this.sending = sending;
        this.port = port;
        this.interfaces = interfaces;
        this.routes = new PortRoutes(services, protocol, port, this::interfaces);
    }

    /**
     * Puts a protocol to work.
     *
     * @param sender runs in each turn of the sending thread, and alone may use the {@link #routes()}
     * @param close is called when the engine closes, and must end with {@link #close()}
     */
    public void start(PortReader reader, Worker.Job sender, Runnable close) {
        synchronized (this) {
            if (!closed) {
                closeOwner = close;
                parts.add(events.addReader(port, reader));
                parts.add(sending.addJob(sender));
                return;
            }
        }
        // The engine was closed in between.
        close.run();
    }

    public InetSocketAddress address() {
        return port.address();
    }

    public EngineServices services() {
        return services;
    }

    public EventLoop events() {
        return events;
    }

    public PortRoutes routes() {
        return routes;
    }

    /** Returns the interfaces as last seen. The same instance means that nothing has changed. */
    public PortInterfaces interfaces() {
        return interfaces;
    }

    public void wakeSender() {
        sending.wakeJobs();
    }

    public synchronized void close() {
        if (!closed) {
            closed = true;
            parts.forEach(Registration::close);
            links.forEach(MulticastLink::release);
            port.close();
        }
    }

    synchronized boolean isClosed() {
        return closed;
    }

    void closeWithOwner() {
        Runnable action;
        synchronized (this) {
            action = closeOwner;
        }
        action.run();
    }

    /** Moves to a topology, and has the sender follow. */
    synchronized void networkChanged(Topology topology) {
        if (!closed && topology != interfaces.topology()) {
            interfaces = interfaces.in(topology);
            useInterfaces();
            wakeSender();
        }
    }

    synchronized void useInterfaces() {
        Topology topology = interfaces.topology();
        interfaces.withBoundSubnet(port::hearBroadcasts);
        List<List<String>> choices = List.of(interfaces.input(), interfaces.output());

        // The tracker reports the loss of a link only while it is retained.
        links.forEach(MulticastLink::release);
        links = address().getAddress().isLoopbackAddress()
                ? List.of()
                : choices.stream()
                        .flatMap(chosen -> topology.select(chosen, IpVersions.IPV4).links().stream())
                        .toList();
        links.forEach(MulticastLink::retain);
    }

    /** At boot an interface may be yet to come, so its absence is no refusal. */
    void reportMissingInterfaces() {
        Topology topology = interfaces.topology();
        Stream.of(interfaces.input(), interfaces.output())
                .filter(chosen ->
                        topology.restricts(chosen) && topology.allowed(chosen).isEmpty())
                .map(chosen -> protocol + " waits for an interface: " + topology.whyNoneAllowed(chosen))
                .distinct()
                .forEach(message -> services.problems().report(SacnException.Code.NO_INTERFACE, message, null));
    }
}
