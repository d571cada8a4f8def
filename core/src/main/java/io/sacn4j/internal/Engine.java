package io.sacn4j.internal;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnSettings;
import io.sacn4j.Source;
import io.sacn4j.SourceDetector;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.internal.link.Interfaces;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.Problems;
import io.sacn4j.internal.loop.Services;
import io.sacn4j.internal.loop.Timeline;
import io.sacn4j.internal.loop.Worker;
import io.sacn4j.internal.receive.EventLoop;
import io.sacn4j.internal.receive.LocalDetector;
import io.sacn4j.internal.receive.LocalReceiver;
import io.sacn4j.internal.receive.Port;
import io.sacn4j.internal.send.SendLoop;
import io.sacn4j.internal.spi.Network;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.packet.Datagram;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;

/** Puts the sending, receiving and watching parts of one engine together, on any {@link Network}. */
public final class Engine implements Sacn {
    private final Services services;
    private final Interfaces interfaces;
    private final EventLoop events;
    private final SendLoop sending;
    private final Port port;
    private final Watcher watcher;
    private final Worker watching;

    /** Held by the thread that does the manual work. */
    private final ReentrantLock processing = new ReentrantLock();

    private volatile boolean closed;

    /** Starts an engine that owns the network. */
    public Engine(SacnSettings settings, Network network) {
        Problems problems = new Problems(settings.maxQueuedErrors(), this::wakeEvents);
        services = new Services(settings, network, new Timeline(network.clock()), problems);
        interfaces = new Interfaces(services, this::wakeWatcher);
        events = new EventLoop(services);
        sending = new SendLoop(services, interfaces);
        port = new Port(services, interfaces, this::wakeWatcher);
        watcher = new Watcher(services, interfaces, sending, port);
        watching = new Worker("sacn4j-network", services.time(), services.isThreaded(), watcher);
    }

    @Override
    public synchronized Source source(SourceSettings settings) {
        requireOpen();
        return sending.open(settings);
    }

    @Override
    public synchronized Receiver receiver(ReceiverSettings settings) {
        requireOpen();
        return LocalReceiver.open(events, port, settings);
    }

    @Override
    public synchronized SourceDetector detector() {
        requireOpen();
        return LocalDetector.open(events, port);
    }

    @Override
    public Registration onError(Consumer<SacnException> listener) {
        requireOpen();
        return services.problems().listen(listener);
    }

    @Override
    public Registration onDatagram(Consumer<Datagram> listener) {
        requireOpen();
        return events.tap(listener);
    }

    @Override
    public List<NetworkAdapter> adapters() {
        requireOpen();
        return interfaces.scan().adapters();
    }

    @Override
    public List<InterfaceStatus> interfaces() {
        requireOpen();
        if (services.settings().unicastOnly()) {
            return List.of();
        }
        return interfaces
                .scan()
                .select(List.of(), services.settings().ipVersions())
                .statuses(link -> null);
    }

    @Override
    public Optional<InetSocketAddress> localAddress() {
        return port.address();
    }

    @Override
    public List<InterfaceStatus> resetNetworking() {
        requireOpen();
        return reset(interfaces.scan(), SendLoop::ownChoice);
    }

    @Override
    public List<InterfaceStatus> resetNetworking(List<String> chosen) {
        requireOpen();
        return reset(interfaces.scan().limitedTo(chosen), universe -> List.of());
    }

    @Override
    public List<InterfaceStatus> resetNetworking(List<String> chosen, Map<Universe, List<String>> perUniverse) {
        requireOpen();
        return reset(interfaces.scan().limitedTo(chosen), sending.exactly(perUniverse));
    }

    private List<InterfaceStatus> reset(Topology topology, Function<Universe, List<String>> choices) {
        if (!services.settings().unicastOnly()) {
            topology.select(List.of(), services.settings().ipVersions()).requireUsable();
        }
        sending.requireUsableIn(topology, choices);
        interfaces.reset(topology);
        sending.reset(choices);
        port.networkChanged();
        return interfaces();
    }

    @Override
    public int process() {
        step();
        return sending.manualSources();
    }

    /**
     * Does the manual work that is due, for a network that drives its engines.
     *
     * @return the nanoseconds until there is more, 0 if there already is, or {@link Long#MAX_VALUE}
     */
    public long step() {
        if (processing.isHeldByCurrentThread() || !processing.tryLock()) {
            return Long.MAX_VALUE;
        }
        try {
            long deadline = Long.MAX_VALUE;
            if (!services.isThreaded()) {
                deadline = watching.turn();
            }
            deadline = Math.min(deadline, sending.manualWorker().turn());
            if (!services.isThreaded()) {
                deadline = Math.min(deadline, events.worker().turn());
            }
            if (isWoken()) {
                return 0;
            }
            return deadline == Long.MAX_VALUE
                    ? deadline
                    : Math.max(0, deadline - services.time().now());
        } finally {
            processing.unlock();
        }
    }

    /** Tells whether a call has made work since the last {@link #step()}. */
    public boolean isWoken() {
        return watching.isWoken()
                || sending.manualWorker().isWoken()
                || events.worker().isWoken();
    }

    /** Ends every sampling period at the next step, because no more packets will come. */
    public void endSampling() {
        events.endSampling();
    }

    @Override
    public ReceiveStatistics statistics() {
        return events.statistics();
    }

    @Override
    public Clock clock() {
        return services.network().clock();
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        watcher.close();
        watching.stop();
        port.close();
        sending.close();
        boolean mayWait = !sending.isInside() && !events.worker().isCurrent();
        if (mayWait) {
            sending.join();
            watching.join();
        }
        events.close();
        services.network().close();
        if (mayWait) {
            events.worker().join();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new SacnException(SacnException.Code.CLOSED, "the engine is closed");
        }
    }

    private void wakeEvents() {
        events.wake();
    }

    private void wakeWatcher() {
        watching.wake();
    }
}
