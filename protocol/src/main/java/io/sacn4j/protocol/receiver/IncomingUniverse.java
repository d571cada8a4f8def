package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.merge.Merger;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.receiver.IncomingStream.State;
import io.sacn4j.protocol.time.ListeningClock;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One universe of one subscription: keeps its streams and its output, and takes each packet and deadline to the rules. */
final class IncomingUniverse extends TimerHeap.Timer implements SyncHold.Target {
    private static final IncomingStream[] NO_STREAMS = {};

    /** The same universe in another subscription. Set by {@link ReceiveMachine} alone. */
    @Nullable
    IncomingUniverse next;

    private final SubscriptionContext context;
    private final MergedOutput output;

    /** Oldest first. Replaced, never changed, so a loop may remove from it. */
    private IncomingStream[] streams = NO_STREAMS;

    private @Nullable LateCopyFilter lateCopies;
    private @Nullable SamplingPeriod sampling;
    private long turn;
    private int lostCount;

    /** Whether a source has been found since the listener was last told that none is left. */
    private boolean hadSource;

    private boolean deserted;

    /** The {@link #syncStates()} that the listener was last told of. */
    private int toldSyncStates;

    IncomingUniverse(SubscriptionContext context, int number) {
        this.context = context;
        this.output = new MergedOutput(context.rules(), number);
    }

    int number() {
        return output.universe();
    }

    /** Returns a view of the output, or null if there is none yet. */
    @Nullable
    Frame frame() {
        return output.frame();
    }

    /** Acts on a data packet and returns null, or returns why not. */
    @Nullable
    DropReason handle(long now, Packet packet, Datagram datagram) {
        DropReason reason = context.filter().check(packet, datagram);
        if (reason != null) {
            return reason;
        }
        IncomingStream stream = find(packet, false);
        if (stream == null || stream.isLost()) {
            if (packet.isTerminated()) {
                return null;
            }
            if (lateCopies != null && lateCopies.matches(context.clock().earliestArrival(now), packet, datagram)) {
                return DropReason.DUPLICATE;
            }
        }
        if (stream == null) {
            if (lostCount > 0 && streams.length < Merger.MAX_INPUTS && find(packet, true) != null) {
                context.limit().admitRestart();
            } else if (!context.limit().admitSource(now, number(), streams.length)) {
                return DropReason.SOURCE_LIMIT;
            }
            stream = add(now, packet, datagram);
        }
        int gaps = context.clock().gaps();
        reason = stream.sequence().check(packet.sequence(), context.rules().stuckSequences(), gaps);
        if (reason == null) {
            accept(now, stream, packet, datagram);
        } else if (reason == DropReason.DUPLICATE
                && packet.startCode() == E131.START_CODE_LEVELS
                && stream.isPresent()
                && stream.sequence().repeatShowsStuck(context.clock().stamp(now) - stream.heardStamp())) {
            context.listener().sequenceStuck(packet, datagram);
        }
        return reason;
    }

    private void accept(long now, IncomingStream stream, Packet packet, Datagram datagram) {
        if (packet.isTerminated()) {
            if (stream.sequence().hadLateCopies()) {
                ListeningClock clock = context.clock();
                lateCopies =
                        new LateCopyFilter(clock.earliestArrival(now), clock.stamp(now), packet, datagram, lateCopies);
            }
            stream.markTerminated();
            lose(now, stream, LossReason.TERMINATED);
            settle(now);
            return;
        }
        stream.notePacket(context.clock().stamp(now), packet);
        if (packet.isPreview() && !context.rules().preview()) {
            return;
        }
        int startCode = packet.startCode();
        if (startCode == E131.START_CODE_LEVELS) {
            acceptLevels(now, stream, packet, datagram);
        } else if (startCode == E131.START_CODE_PRIORITIES
                && context.priorities().accept(now, stream)) {
            context.sync().takePriorities(stream, packet, datagram.bytes());
        }
        update(now);
        context.listener().packet(stream.source(), packet);
        publish();
    }

    private void acceptLevels(long now, IncomingStream stream, Packet packet, Datagram datagram) {
        boolean found = !stream.isPresent();
        stream.noteLevels(context.clock().stamp(now), ++turn, context.names(), packet, datagram.bytes());
        if (stream.state() != State.LIVE) {
            arrive(now, stream, packet, datagram);
        }
        context.sync().takeLevels(now, stream, this, packet, datagram.bytes());
        if (found) {
            hadSource = true;
            context.listener().event(new ReceiverEvent.SourceFound(stream.source()));
        }
        if (context.priorities().noteLevels(now, stream)) {
            // Left to the timer, as the priorities may be the next packet in the socket.
            context.timers().fireBy(this, now);
        }
    }

    private void arrive(long now, IncomingStream stream, Packet packet, Datagram datagram) {
        if (stream.isLost()) {
            // Its levels never left the merge, so there is nothing to wait for.
            lostCount--;
            stream.markReturned(datagram);
            context.priorities().renew(now, stream);
        } else if (stream.isWaiting()) {
            context.priorities().endWaitIfDue(now, stream);
        } else {
            // A restart takes its old stream's place at once, unless that shows that priorities are to be expected.
            IncomingStream ended = find(packet, true);
            boolean resumes = ended != null && !ended.offer().hasAddressPriorities();
            context.priorities().admit(now, stream, sampling == null && anyPresent() && !resumes);
        }
        schedule(now);
    }

    private void lose(long now, IncomingStream stream, LossReason reason) {
        boolean announced = stream.isPresent();
        context.sync().forget(stream);
        if (stream.isInMerge() && sampling == null) {
            context.loss().startLeaving(now, turn, stream, streams);
            lostCount++;
        } else {
            remove(stream);
        }
        if (announced) {
            context.listener().event(new ReceiverEvent.SourceLost(stream.source(), reason));
        }
    }

    private void settle(long now) {
        update(now);
        publish();
    }

    @Override
    public void update(long now) {
        if (sampling != null) {
            return;
        }
        if (lostCount > 0) {
            releaseLost(now);
        }
        for (IncomingStream stream : streams) {
            if (stream.isInMerge()) {
                output.merge();
                return;
            }
        }
        if (anyPresent()) {
            output.pauseFade();
        } else {
            deserted |= hadSource;
            hadSource = false;
            output.abandon(now);
            context.timers().fireBy(this, output.nextDeadline());
        }
    }

    @Override
    public void publish() {
        int syncStates = syncStates();
        if (syncStates != toldSyncStates) {
            toldSyncStates = syncStates;
            context.listener().syncStatesChanged(number());
        }
        if (deserted) {
            deserted = false;
            context.listener().noSource(number());
        }
        Frame changed = output.takeChange();
        if (changed != null) {
            context.listener().levels(changed);
        }
    }

    /** Returns a bit for each state that a stream with a sync address is in. */
    private int syncStates() {
        int states = 0;
        for (IncomingStream stream : streams) {
            states |= stream.syncHold == null ? 0 : stream.syncHold.stateBit();
        }
        return states;
    }

    private void releaseLost(long now) {
        LossRule loss = context.loss();
        long allHeardTurn = loss.allHeardTurn(now, streams);
        boolean anyStays = false;
        for (IncomingStream stream : streams) {
            anyStays |= stream.isInMerge() && !loss.mayLeave(now, stream, allHeardTurn);
        }
        if (!anyStays) {
            output.freeze();
        }
        for (IncomingStream stream : streams) {
            if (loss.mayLeave(now, stream, allHeardTurn) || isFollowed(stream, IncomingStream::isInMerge)) {
                lostCount--;
                remove(stream);
            } else if (stream.isLost()) {
                context.timers().fireBy(this, loss.deadline(now, stream));
            }
        }
    }

    @Override
    void fire(long now) {
        for (IncomingStream stream : streams) {
            if (stream.isLost()) {
                continue;
            }
            if (context.loss().hasTimedOut(now, stream)) {
                lose(now, stream, LossReason.TIMEOUT);
            } else {
                context.priorities().expireIfDue(now, stream);
                context.priorities().endWaitIfDue(now, stream);
            }
        }
        if (sampling != null && sampling.isOver(now)) {
            endSampling(now);
        }
        settle(now);
        schedule(now);
    }

    private void schedule(long now) {
        long deadline = Math.min(sampling == null ? Long.MAX_VALUE : sampling.deadline(), output.nextDeadline());
        for (IncomingStream stream : streams) {
            deadline = Math.min(deadline, context.loss().deadline(now, stream));
            deadline = Math.min(deadline, context.priorities().deadline(now, stream));
        }
        context.timers().fireBy(this, deadline);
    }

    void startSampling(SamplingPeriod period) {
        sampling = period;
        context.timers().fireBy(this, period.deadline());
        context.listener().event(new ReceiverEvent.SamplingStarted(number()));
    }

    /** Swaps a sampling period that is running for another, without events. */
    void replaceSampling(SamplingPeriod period) {
        if (sampling != null) {
            sampling = period;
            context.timers().fireBy(this, period.deadline());
        }
    }

    void endSampling(long now) {
        if (sampling != null) {
            sampling = null;
            context.listener().event(new ReceiverEvent.SamplingEnded(number()));
            settle(now);
        }
    }

    boolean isActive() {
        return output.frame() != null || anyPresent();
    }

    List<SourceStatus> statuses(long now) {
        return Arrays.stream(streams)
                .filter(stream -> stream.state() != State.UNSEEN && !isFollowed(stream, IncomingStream::isPresent))
                .map(stream -> StatusSnapshot.of(
                        stream, context.rules(), context.clock().stamp(now)))
                .toList();
    }

    void replayEvents(Consumer<ReceiverEvent> consumer) {
        if (sampling != null) {
            consumer.accept(new ReceiverEvent.SamplingStarted(number()));
        }
        for (IncomingStream stream : streams) {
            if (stream.isPresent()) {
                consumer.accept(new ReceiverEvent.SourceFound(stream.source()));
            }
        }
    }

    void clear() {
        context.timers().cancel(this);
        context.limit().release(streams.length);
        for (IncomingStream stream : streams) {
            context.sync().leave(stream);
        }
        streams = NO_STREAMS;
    }

    private boolean anyPresent() {
        for (IncomingStream stream : streams) {
            if (stream.isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a stream was terminated, and has a restart in some state. */
    private boolean isFollowed(IncomingStream ended, Predicate<IncomingStream> state) {
        for (int i = 0; ended.isTerminated() && i < streams.length; i++) {
            if (streams[i].follows(ended) && state.test(streams[i])) {
                return true;
            }
        }
        return false;
    }

    /** A CID has at most one stream that is terminated, and one that is not. */
    private @Nullable IncomingStream find(Packet packet, boolean terminated) {
        long high = packet.cidHigh();
        long low = packet.cidLow();
        for (IncomingStream stream : streams) {
            if (stream.hasCid(high, low) && stream.isTerminated() == terminated) {
                return stream;
            }
        }
        return null;
    }

    private IncomingStream add(long now, Packet packet, Datagram datagram) {
        IncomingStream stream = new IncomingStream(output, context.names(), packet, datagram);
        streams = Arrays.copyOf(streams, streams.length + 1);
        streams[streams.length - 1] = stream;
        context.timers().fireBy(this, now + LossRule.TIMEOUT_NANOS);
        return stream;
    }

    private void remove(IncomingStream gone) {
        gone.leaveMerge();
        streams = streams.length == 1
                ? NO_STREAMS
                : Arrays.stream(streams).filter(stream -> stream != gone).toArray(IncomingStream[]::new);
        context.limit().release(1);
    }

    void save(ByteBuffer out) {
        out.putInt(streams.length);
        for (IncomingStream stream : streams) {
            stream.save(out);
            AddressPriorityRule.save(out, stream);
            context.sync().saveHold(out, stream);
        }
        output.save(out);
        LateCopyFilter.save(out, lateCopies);
        SamplingPeriod.save(out, sampling);
        out.putLong(turn).putInt(lostCount);
        SavedValues.putFlag(out, hadSource);
        context.timers().save(out, this);
    }

    void restore(ByteBuffer in) {
        streams = new IncomingStream[in.getInt()];
        for (int i = 0; i < streams.length; i++) {
            streams[i] = new IncomingStream(output, in);
            AddressPriorityRule.restore(in, streams[i]);
            context.sync().restoreHold(in, streams[i], this);
        }
        output.restore(in);
        lateCopies = LateCopyFilter.restore(in);
        sampling = SamplingPeriod.restore(in, context.clock());
        turn = in.getLong();
        lostCount = in.getInt();
        hadSource = SavedValues.getFlag(in);
        context.timers().restore(in, this);
        toldSyncStates = syncStates();
    }
}
