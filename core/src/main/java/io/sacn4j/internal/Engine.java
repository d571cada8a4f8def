package io.sacn4j.internal;

import io.sacn4j.EventTimer;
import io.sacn4j.InterfaceStatus;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnSettings;
import io.sacn4j.SkipStatistics;
import io.sacn4j.Source;
import io.sacn4j.SourceDetector;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.internal.link.InterfaceTracker;
import io.sacn4j.internal.link.PortInterfaces;
import io.sacn4j.internal.link.Topology;
import io.sacn4j.internal.loop.EngineClock;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.internal.loop.OwnCids;
import io.sacn4j.internal.loop.ProblemQueue;
import io.sacn4j.internal.loop.UserCallback;
import io.sacn4j.internal.loop.Worker;
import io.sacn4j.internal.receive.EventLoop;
import io.sacn4j.internal.receive.LocalDetector;
import io.sacn4j.internal.receive.LocalReceiver;
import io.sacn4j.internal.receive.ReceivePort;
import io.sacn4j.internal.send.SendLoop;
import io.sacn4j.internal.source.InterfaceChoices;
import io.sacn4j.internal.source.SourceRegistry;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.Network;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.receiver.ReceiverRules;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Puts the sending, receiving and watching parts of one engine together, on any {@link Network}. */
public final class Engine implements Sacn {
    private final EngineServices services;
    private final InterfaceTracker interfaces;
    private final EventLoop events;
    private final SourceRegistry sources;
    private final SendLoop sending;
    private final ReceivePort port;
    private final NetworkWatcher watcher;
    private final Worker watching;

    /** The thread that is doing the manual work. Set under {@link #processing}, and cleared without a call that could fail. */
    private volatile @Nullable Thread processor;

    private final Object processing = new Object();

    /** Orders opening things and moving them to other interfaces against closing. Not the engine's own monitor, which a user could hold. */
    private final Object lifeCycle = new Object();

    private final ListenerList<UserCallback<Runnable>> closeListeners = new ListenerList<>();
    private final List<EnginePort> extraPorts = new CopyOnWriteArrayList<>();
    private final @Nullable ExitHook exitHook;
    private volatile boolean hasWork;
    private volatile boolean closed;

    /** Starts an engine that owns the network. */
    public Engine(SacnSettings settings, Network network) {
        ProblemQueue problems = new ProblemQueue(settings.maxQueuedErrors(), this::wakeEvents);
        services = new EngineServices(settings, network, new EngineClock(network.clock()), problems, new OwnCids());
        interfaces = new InterfaceTracker(services, this::wakeWatcher, this::isCalledBack);
        events = new EventLoop(services);
        sources = new SourceRegistry(services, interfaces);
        sending = sources.loop();
        port = new ReceivePort(services, interfaces, events, this::wakeWatcher);
        watcher = new NetworkWatcher(services, interfaces, this::moveSources, port, this::readExtraPortsIfStalled);
        watching = new Worker("sacn4j-network", services, services.isThreaded(), watcher);
        exitHook = settings.terminateOnExit() && !network.isDriven() ? ExitHook.add(this::close) : null;
    }

    @Override
    public Source source(SourceSettings settings) {
        return source(settings, false);
    }

    /**
     * Starts a source for library code that runs on the event thread, such as the router. Its calls neither wait for the
     * program's updates nor become part of them. With {@code repeatUnchanged}, the same levels again are one more packet.
     */
    public static Source independentSource(Sacn sacn, SourceSettings settings) {
        return sacn instanceof Engine engine ? engine.source(settings, true) : sacn.source(settings);
    }

    private Source source(SourceSettings settings, boolean independent) {
        refreshIfIdle();
        sources.prepare(settings);
        return start(() -> sources.open(settings, independent));
    }

    @Override
    public Receiver receiver(ReceiverSettings settings) {
        refreshIfIdle();
        return start(() -> LocalReceiver.open(events, port, settings));
    }

    @Override
    public SourceDetector detector() {
        refreshIfIdle();
        return start(() -> LocalDetector.open(events, port));
    }

    /**
     * Opens a port for another protocol, on some interfaces for input and some for output.
     *
     * @throws IOException if it cannot be bound
     */
    public EnginePort openPort(String protocol, InetSocketAddress bind, List<String> input, List<String> output)
            throws IOException {
        refreshIfIdle();
        interfaces.current();
        ExtraPort bound = services.network().openPort(bind);
        try {
            return start(() -> {
                PortInterfaces chosen = new PortInterfaces(interfaces.current(), bound.address(), input, output);
                EnginePort opened = new EnginePort(protocol, services, events, sending, bound, chosen);
                opened.useInterfaces();
                opened.reportMissingInterfaces();
                extraPorts.removeIf(EnginePort::isClosed);
                extraPorts.add(opened);
                return opened;
            });
        } catch (RuntimeException failure) {
            bound.close();
            throw failure;
        }
    }

    /** Interfaces are watched only from the first source or receiver on, so merely listing them starts no thread. */
    private void refreshIfIdle() {
        requireOpen();
        if (!hasWork && interfaces.isWatched()) {
            interfaces.scan();
        }
    }

    private <T> T start(Supplier<T> opener) {
        synchronized (lifeCycle) {
            requireOpen();
            T started = opener.get();
            hasWork = true;
            if (interfaces.isWatched()) {
                watching.wake();
            }
            return started;
        }
    }

    @Override
    public Registration onClose(Runnable listener) {
        synchronized (lifeCycle) {
            requireOpen();
            return new UserCallback<>("onClose", listener, services).addTo(closeListeners);
        }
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
    public EventTimer timer(Runnable task) {
        requireOpen();
        return events.timer(task);
    }

    @Override
    public List<NetworkAdapter> adapters() {
        requireOpen();
        return interfaces.scan().adapters();
    }

    @Override
    public List<InterfaceStatus> interfaces() {
        requireOpen();
        return services.settings().unicastOnly() ? List.of() : statuses(interfaces.scan());
    }

    private List<InterfaceStatus> statuses(Topology topology) {
        return topology.select(List.of(), services.settings().ipVersions()).statuses(link -> null);
    }

    @Override
    public Optional<InetSocketAddress> localAddress() {
        return port.address();
    }

    @Override
    public List<InterfaceStatus> resetNetworking() {
        return reset(UnaryOperator.identity(), () -> InterfaceChoices.UNCHANGED);
    }

    @Override
    public List<InterfaceStatus> setInterfaces(List<String> chosen) {
        return reset(topology -> topology.limitedTo(List.copyOf(chosen)), () -> InterfaceChoices.UNCHANGED);
    }

    @Override
    public List<InterfaceStatus> resetNetworking(List<String> chosen) {
        return reset(topology -> topology.limitedTo(List.copyOf(chosen)), () -> (universe, before) -> List.of());
    }

    @Override
    public List<InterfaceStatus> resetNetworking(List<String> chosen, Map<Universe, List<String>> perUniverse) {
        return reset(topology -> topology.limitedTo(List.copyOf(chosen)), () -> sources.exactly(perUniverse));
    }

    private List<InterfaceStatus> reset(UnaryOperator<Topology> limit, Supplier<InterfaceChoices> choose) {
        requireOpen();
        boolean unicastOnly = services.settings().unicastOnly();
        interfaces.scan();
        synchronized (lifeCycle) {
            Topology topology = limit.apply(interfaces.current());
            InterfaceChoices choices = choose.get();
            if (!unicastOnly
                    || (topology.restricts(List.of())
                            && topology.allowed(List.of()).isEmpty())) {
                topology.select(List.of(), services.settings().ipVersions()).requireUsable();
            }
            sources.reset(topology, choices);
            moveExtraPorts();
        }
        port.networkChanged();
        return unicastOnly ? List.of() : statuses(interfaces.current());
    }

    @Override
    public int process() {
        if (!isCalledBack()) {
            work(false);
            if (services.network().isDriven()) {
                // The network has not seen the new deadlines.
                sending.wake();
            }
        }
        return sending.manualSources();
    }

    /**
     * Does the manual work that is due, for a network that drives its engines.
     *
     * @return the nanoseconds until there is more, 0 if there already is, or {@link Long#MAX_VALUE}
     */
    public long step() {
        return work(true);
    }

    private long work(boolean punctual) {
        Thread self = Thread.currentThread();
        synchronized (processing) {
            if (processor != null) {
                return Long.MAX_VALUE;
            }
            processor = self;
        }
        try {
            long deadline = Long.MAX_VALUE;
            if (!services.isThreaded()) {
                deadline = watching.turn();
            }
            deadline = Math.min(deadline, punctual ? sending.step() : sending.process());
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
            processor = null;
        }
    }

    /** Returns the rules by which a receiver with these settings works, for a tool that runs the state machine itself. */
    public static ReceiverRules rules(ReceiverSettings settings) {
        return LocalReceiver.rules(settings);
    }

    /** Returns the settings of a receiver that an engine has made, for the same tool. */
    public static Optional<ReceiverSettings> settings(Receiver receiver) {
        return receiver instanceof LocalReceiver local ? Optional.of(local.settings) : Optional.empty();
    }

    /** Gives a tool's problem to the engine's {@code onError} listeners. It takes no lock, and logs it for any other {@code Sacn}. */
    public static void report(Sacn sacn, SacnException.Code code, String message) {
        if (sacn instanceof Engine engine) {
            engine.services.problems().report(code, message, null);
        } else {
            System.getLogger("io.sacn4j").log(System.Logger.Level.WARNING, message);
        }
    }

    /** Tells whether a CID is that of one of the engine's sources. It takes no lock. */
    public boolean isOwn(long cidHigh, long cidLow) {
        return services.ownCids().contains(cidHigh, cidLow);
    }

    /** Returns the interfaces as they were last seen. The first call lists them and starts to watch; no later one waits. */
    public List<NetworkAdapter> knownAdapters() {
        return interfaces.current().adapters();
    }

    /** Tells whether a call has made work since the last {@link #step()}. */
    public boolean isWoken() {
        return watching.isWoken() || sending.isWoken() || events.worker().isWoken();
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
    public SkipStatistics skipped() {
        return events.skipped();
    }

    @Override
    public Clock clock() {
        return services.network().clock();
    }

    @Override
    public void close() {
        boolean first;
        synchronized (lifeCycle) {
            first = !closed;
            closed = true;
        }
        if (first) {
            closeListeners.all().forEach(callback -> callback.call((listener, engine) -> listener.run(), this));
        }
        extraPorts.forEach(EnginePort::closeWithOwner);
        watcher.close();
        watching.stop();
        port.close();
        boolean mayWait = !isCalledBack();
        sources.close(mayWait);
        if (mayWait) {
            watching.join(() -> false);
        }
        events.close();
        services.network().close();
        if (mayWait) {
            events.join();
        }
        if (exitHook != null) {
            // A close that could not wait leaves streams to terminate, and an exit must still wait for those.
            sending.whenFinished(exitHook::remove);
        }
    }

    /** Tells whether the engine is waiting for the caller, in a callback, a renderer or an update. */
    private boolean isCalledBack() {
        return sources.isInside() || events.worker().isCurrent() || processor == Thread.currentThread();
    }

    private void requireOpen() {
        if (closed) {
            throw new SacnException(SacnException.Code.CLOSED, "the engine is closed");
        }
    }

    private void moveSources() {
        synchronized (lifeCycle) {
            sources.networkChanged();
            moveExtraPorts();
        }
    }

    private boolean readExtraPortsIfStalled() {
        return services.isThreaded() && !extraPorts.isEmpty() && events.readExtraPortsIfStalled();
    }

    private void moveExtraPorts() {
        extraPorts.forEach(extra -> extra.networkChanged(interfaces.current()));
    }

    private void wakeEvents() {
        events.wake();
    }

    private void wakeWatcher() {
        if (hasWork) {
            watching.wake();
        }
    }
}
