package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.UniverseTable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some universes that are received under one set of rules, for one listener. Not thread-safe. */
public final class Subscription {

    private final ReceiveMachine machine;
    private final SubscriptionContext context;
    private final UniverseTable<IncomingUniverse> universes = new UniverseTable<>();
    private int universeCount;
    private UniverseSet listed = UniverseSet.of();

    /** Universes that were not listed have been listened to from the start, so they share its period. */
    private @Nullable SamplingPeriod firstSampling;

    /** Makes a subscription without changing the machine, so any thread may. */
    public Subscription(ReceiveMachine machine, ReceiverRules rules, ReceiverListener listener) {
        this.machine = machine;
        this.context = machine.newContext(rules, listener, new SourceLimit(rules, listener));
    }

    /** Starts to listen. */
    public void open(UniverseSet initial, long now) {
        firstSampling = samplingFrom(now);
        machine.offerUnlisted(this, context.rules().unlisted());
        setUniverses(initial, now);
    }

    /** Forgets every universe, without events. */
    public void close() {
        machine.offerUnlisted(this, false);
        universes.forEach(universe -> forget(universe.number()));
    }

    /** Forgets the universes that are no longer listed, without events, and starts sampling the new ones. */
    public void setUniverses(UniverseSet next, long now) {
        listed.minus(next).forEach(this::forget);
        UniverseSet added = next.minus(listed);
        listed = next;
        context.limit().setListedUniverses(next.size());
        SamplingPeriod sampling = samplingFrom(now);
        for (int number : added) {
            if (!has(number)) {
                start(number, sampling, now);
            }
        }
    }

    /** Keeps those of some universes that are sampling from ending it, because their sources cannot be heard yet. */
    public void holdSampling(BitSet numbers) {
        replaceSampling(numbers, SamplingPeriod.held(context.clock()));
    }

    /** Gives those of some universes that are sampling a whole period from now. */
    public void restartSampling(BitSet numbers, long now) {
        replaceSampling(numbers, samplingFrom(now));
    }

    /** Returns the universes that have output, or a source that sends levels. */
    public UniverseSet activeUniverses() {
        IntStream.Builder active = IntStream.builder();
        universes.forEach(universe -> {
            if (universe.isActive()) {
                active.add(universe.number());
            }
        });
        return UniverseSet.of(active.build().toArray());
    }

    /** Returns a view of a universe's output, or null if it has none yet. */
    public @Nullable Frame frame(int number) {
        IncomingUniverse universe = universes.get(number);
        return universe == null ? null : universe.frame();
    }

    public List<SourceStatus> sources(int number, long now) {
        IncomingUniverse universe = universes.get(number);
        return universe == null ? List.of() : universe.statuses(now);
    }

    /** Gives the current frames to a listener that missed them. */
    public void replayFrames(Consumer<Frame> consumer) {
        universes.forEach(universe -> {
            Frame frame = universe.frame();
            if (frame != null) {
                consumer.accept(frame);
            }
        });
    }

    /** Tells a listener that missed it which universes are sampling and which sources are present. */
    public void replayEvents(Consumer<ReceiverEvent> consumer) {
        universes.forEach(universe -> universe.replayEvents(consumer));
    }

    /** See {@link ReceiveMachine#save}. */
    public void save(ByteBuffer out) {
        out.putInt(listed.size());
        listed.forEach(number -> out.putChar((char) number.intValue()));
        SamplingPeriod.save(out, firstSampling);
        context.limit().save(out);
        context.sync().save(out);
        out.putInt(universeCount);
        universes.forEach(universe -> universe.save(out.putInt(universe.number())));
    }

    /** Starts to listen, in place of {@link #open}, in the saved state of a subscription with the same rules. */
    public void restore(ByteBuffer in) {
        int[] numbers = new int[in.getInt()];
        Arrays.setAll(numbers, each -> in.getChar());
        listed = UniverseSet.of(numbers);
        firstSampling = SamplingPeriod.restore(in, context.clock());
        machine.offerUnlisted(this, context.rules().unlisted());
        context.limit().setListedUniverses(listed.size());
        context.limit().restore(in);
        context.sync().restore(in);
        for (int left = in.getInt(); left > 0; left--) {
            add(in.getInt()).restore(in);
        }
    }

    int streamCount() {
        return context.limit().streams();
    }

    boolean has(int number) {
        return universes.get(number) != null;
    }

    /** Starts on a universe that was not listed; false if there is no room for it. */
    boolean takeUp(long now, Packet packet, Datagram datagram) {
        if (context.filter().check(packet, datagram) != null) {
            return true;
        }
        boolean admitted = context.limit().admitUniverse(now, packet.universe(), universeCount);
        if (admitted) {
            start(packet.universe(), firstSampling, now);
        }
        return admitted;
    }

    private void replaceSampling(BitSet numbers, SamplingPeriod period) {
        for (int number = numbers.nextSetBit(0); number >= 0; number = numbers.nextSetBit(number + 1)) {
            IncomingUniverse universe = universes.get(number);
            if (universe != null) {
                universe.replaceSampling(period);
            }
        }
    }

    private SamplingPeriod samplingFrom(long now) {
        return new SamplingPeriod(context.clock(), now, context.rules().samplingNanos());
    }

    private void start(int number, @Nullable SamplingPeriod sampling, long now) {
        IncomingUniverse universe = add(number);
        if (sampling != null && !sampling.isOver(now)) {
            universe.startSampling(sampling);
        }
    }

    private IncomingUniverse add(int number) {
        IncomingUniverse universe = new IncomingUniverse(context, number);
        universes.put(number, universe);
        universeCount++;
        machine.link(universe);
        return universe;
    }

    private void forget(int number) {
        IncomingUniverse universe = universes.get(number);
        if (universe != null) {
            universes.put(number, null);
            universeCount--;
            machine.unlink(universe);
            universe.clear();
        }
    }
}
