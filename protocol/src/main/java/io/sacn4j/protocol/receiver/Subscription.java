package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Some universes that are received under one set of rules, for one listener. Not thread-safe. */
public final class Subscription {
    private static final int SOURCES_PER_LISTED_UNIVERSE = 4;
    private static final int SOURCES_AT_LEAST = 4096;
    private static final int SOURCES_WITH_UNLISTED = 16_384;

    final ReceiveMachine machine;
    final ReceiverRules rules;
    final ReceiverListener listener;

    /** The sources that are tracked, summed over all universes. */
    int streamCount;

    private final NavigableMap<Integer, IncomingUniverse> universes = new TreeMap<>();
    private long startedNanos;
    private UniverseSet listed = UniverseSet.of();
    private int maxSources;
    private long crowdedUntilNanos;

    /** Makes a subscription without touching the machine, so any thread may. */
    public Subscription(ReceiveMachine machine, ReceiverRules rules, ReceiverListener listener) {
        this.machine = machine;
        this.rules = rules;
        this.listener = listener;
    }

    /** Starts to listen. */
    public void open(UniverseSet initial, long now) {
        startedNanos = now;
        if (rules.unlisted()) {
            machine.takingUnlisted.add(this);
        }
        setUniverses(initial, now);
    }

    /** Forgets every universe, without events. */
    public void close() {
        machine.takingUnlisted.remove(this);
        List.copyOf(universes.keySet()).forEach(this::forget);
    }

    /** Forgets the universes that are no longer listed, without events, and starts sampling the new ones. */
    public void setUniverses(UniverseSet next, long now) {
        listed.minus(next).forEach(this::forget);
        UniverseSet added = next.minus(listed);
        listed = next;
        maxSources = sourceLimit();
        for (int number : added) {
            if (!universes.containsKey(number)) {
                start(number, now + rules.samplingNanos(), now);
            }
        }
    }

    /** Returns the universes that have output, or a source that sends levels. */
    public UniverseSet activeUniverses() {
        return UniverseSet.of(universes.values().stream()
                .filter(IncomingUniverse::isActive)
                .mapToInt(universe -> universe.number)
                .toArray());
    }

    /** Returns a view of a universe's output, or null if it has none yet. */
    public @Nullable Frame frame(int number) {
        IncomingUniverse universe = machine.find(this, number);
        return universe == null ? null : universe.output.frame();
    }

    public List<SourceStatus> sources(int number, long now) {
        IncomingUniverse universe = machine.find(this, number);
        return universe == null ? List.of() : universe.statuses(now);
    }

    /** Gives the current frames to a listener that missed them. */
    public void replayFrames(Consumer<Frame> consumer) {
        for (IncomingUniverse universe : universes.values()) {
            Frame frame = universe.output.frame();
            if (frame != null) {
                consumer.accept(frame);
            }
        }
    }

    /** Tells a listener that missed it which universes are sampling and which sources are present. */
    public void replayEvents(Consumer<ReceiverEvent> consumer) {
        universes.values().forEach(universe -> universe.replayEvents(consumer));
    }

    /** Starts on a universe that was not listed; false if there is no room for it. */
    boolean takeUp(long now, Packet packet, Datagram datagram) {
        if (screen(packet, datagram) != null) {
            return true;
        }
        // A universe outlives its sources, to hold their last look, so universes need the limit too.
        if (universes.size() >= maxSources) {
            refuse(now, packet.universe(), maxSources);
            return false;
        }
        start(packet.universe(), startedNanos + rules.samplingNanos(), now);
        return true;
    }

    /** Returns why this subscription does not want a well-formed packet, or null. */
    @Nullable
    DropReason screen(Packet packet, Datagram datagram) {
        if (!listener.hears(datagram.interfaceIndex())) {
            return DropReason.OTHER_INTERFACE;
        }
        return rules.strict() && !packet.anomalies().isEmpty() ? DropReason.STRICT : null;
    }

    /** Tells whether a universe may track one more source, and reports it if not. */
    boolean admit(long now, int universe, int sourcesThere) {
        boolean universeFull = sourcesThere >= rules.maxSourcesPerUniverse();
        if (!universeFull && streamCount < maxSources) {
            return true;
        }
        refuse(now, universe, universeFull ? rules.maxSourcesPerUniverse() : maxSources);
        return false;
    }

    /** Tells whether sources are being refused, as they are in a flood. */
    boolean isCrowded(long now) {
        return now < crowdedUntilNanos;
    }

    private void refuse(long now, int universe, int limit) {
        boolean reported = isCrowded(now);
        crowdedUntilNanos = now + ReceiveMachine.LOSS_NANOS;
        if (!reported) {
            listener.event(new ReceiverEvent.SourceLimitReached(universe, limit));
        }
    }

    private int sourceLimit() {
        if (rules.maxSources() > 0) {
            return rules.maxSources();
        }
        int floor = rules.unlisted() ? SOURCES_WITH_UNLISTED : SOURCES_AT_LEAST;
        return Math.max(floor, SOURCES_PER_LISTED_UNIVERSE * listed.size());
    }

    private void start(int number, long samplingEndNanos, long now) {
        IncomingUniverse universe = new IncomingUniverse(this, number);
        universes.put(number, universe);
        machine.link(universe);
        if (samplingEndNanos > now) {
            universe.startSampling(samplingEndNanos);
        }
    }

    private void forget(int number) {
        IncomingUniverse universe = universes.remove(number);
        if (universe != null) {
            machine.unlink(universe);
            universe.clear();
        }
    }
}
