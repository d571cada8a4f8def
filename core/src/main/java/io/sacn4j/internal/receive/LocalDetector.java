package io.sacn4j.internal.receive;

import io.sacn4j.Registration;
import io.sacn4j.SacnException.Code;
import io.sacn4j.SourceDetector;
import io.sacn4j.internal.delivery.EventQueue;
import io.sacn4j.internal.delivery.TimedListener;
import io.sacn4j.internal.loop.ListenerList;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.discovery.DiscoveryTracker;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** A detector as its user sees it: a tracker in the state machine, and its listeners. */
public final class LocalDetector extends PortUser implements SourceDetector {
    private final ListenerList<TimedListener<Consumer<DiscoveredSource>>> updateListeners = new ListenerList<>();
    private final ListenerList<TimedListener<Consumer<DiscoveredSource>>> expiryListeners = new ListenerList<>();
    private final EventQueue events;
    private final DiscoveryTracker tracker;

    private LocalDetector(EventLoop loop, ReceivePort port) {
        super(loop, port, List.of(), false);
        this.events = new EventQueue(loop.dispatcher, this::isOpen, universe -> true);
        this.tracker = new DiscoveryTracker(
                loop.services.settings().maxDiscoveredSources(), new TrackerListener(), loop.machine.clock());
    }

    public static SourceDetector open(EventLoop loop, ReceivePort port) {
        LocalDetector detector = new LocalDetector(loop, port);
        BitSet group = new BitSet();
        group.set(E131.DISCOVERY_UNIVERSE);
        port.open(detector.lease, group);
        loop.post(now -> loop.machine.add(detector.tracker));
        port.settingsCheck().checkPort(true);
        return detector;
    }

    @Override
    public SourceDetector onUpdate(Consumer<DiscoveredSource> listener) {
        addUpdateListener(listener);
        return this;
    }

    @Override
    public SourceDetector onExpired(Consumer<DiscoveredSource> listener) {
        addExpiryListener(listener);
        return this;
    }

    @Override
    public Registration addUpdateListener(Consumer<DiscoveredSource> listener) {
        requireOpen();
        TimedListener<Consumer<DiscoveredSource>> added = events.newListener("onUpdate", listener, updateListeners);
        return addAndReplay(added, () -> tracker.sources().forEach(source -> tell(List.of(added), source)));
    }

    @Override
    public Registration addExpiryListener(Consumer<DiscoveredSource> listener) {
        requireOpen();
        return events.newListener("onExpired", listener, expiryListeners).add();
    }

    @Override
    public List<DiscoveredSource> sources() {
        return isOpen() ? loop.read(tracker::sources) : List.of();
    }

    @Override
    void detach() {
        loop.machine.remove(tracker);
    }

    @Override
    public String toString() {
        return "source detector";
    }

    private void tell(List<TimedListener<Consumer<DiscoveredSource>>> listeners, DiscoveredSource source) {
        events.send(E131.DISCOVERY_UNIVERSE, listeners, Consumer::accept, source);
    }

    private final class TrackerListener implements DiscoveryTracker.Listener {
        @Override
        public boolean hears(int interfaceIndex) {
            return lease.hears(interfaceIndex);
        }

        @Override
        public void updated(DiscoveredSource source) {
            tell(updateListeners.all(), source);
        }

        @Override
        public void expired(DiscoveredSource source) {
            tell(expiryListeners.all(), source);
        }

        @Override
        public void limitReached() {
            String message = "a source's announcement was ignored: the limits are "
                    + loop.services.settings().maxDiscoveredSources() + " sources and "
                    + DiscoveryTracker.MAX_PENDING_PAGES + " pages of unfinished lists";
            loop.services.problems().report(Code.LIMIT_REACHED, message, null);
        }
    }
}
