package io.sacn4j.internal.receive;

import io.sacn4j.SacnException.Code;
import io.sacn4j.SourceDetector;
import io.sacn4j.internal.loop.Callback;
import io.sacn4j.internal.loop.Listeners;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.discovery.DiscoveryTracker;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** A detector as its user sees it: a tracker in the state machine, and its listeners. */
public final class LocalDetector extends Listening implements SourceDetector {
    private final Listeners<Callback<Consumer<DiscoveredSource>>> updateListeners = new Listeners<>();
    private final Listeners<Callback<Consumer<DiscoveredSource>>> expiryListeners = new Listeners<>();
    private final DiscoveryTracker tracker;

    private LocalDetector(EventLoop loop, Port port) {
        super(loop, port, List.of(), false);
        this.tracker = new DiscoveryTracker(loop.services.settings().maxDiscoveredSources(), new Relay());
    }

    public static SourceDetector open(EventLoop loop, Port port) {
        LocalDetector detector = new LocalDetector(loop, port);
        BitSet group = new BitSet();
        group.set(E131.DISCOVERY_UNIVERSE);
        port.open(detector.claim, group);
        loop.post(() -> loop.machine.add(detector.tracker));
        return detector;
    }

    @Override
    public SourceDetector onUpdate(Consumer<DiscoveredSource> listener) {
        addAfterReplay(
                "onUpdate", listener, updateListeners, each -> tracker.sources().forEach(each));
        return this;
    }

    @Override
    public SourceDetector onExpired(Consumer<DiscoveredSource> listener) {
        expiryListeners.add(callback("onExpired", listener));
        return this;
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

    private final class Relay implements DiscoveryTracker.Listener {
        @Override
        public boolean hears(int interfaceIndex) {
            return claim.hears(interfaceIndex);
        }

        @Override
        public void updated(DiscoveredSource source) {
            tell(updateListeners, source);
        }

        @Override
        public void expired(DiscoveredSource source) {
            tell(expiryListeners, source);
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
