package io.sacn4j.protocol.receiver;

import static io.sacn4j.protocol.receiver.ReceiveMachine.LOSS_NANOS;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.receiver.Stream.State;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One universe of one subscription: decides when its sources enter and leave the merge. */
final class IncomingUniverse extends Timers.Timer {
    private static final long PRIORITY_WAIT_NANOS = 1_500_000_000;

    /** Longer than a keep-alive: levels this long after the last priorities show that only the priorities stopped. */
    private static final long OUTLIVED_NANOS = 1_250_000_000;

    private static final Stream[] NO_STREAMS = {};

    final Subscription subscription;
    final int number;
    final Output output;

    /** The same universe in another subscription. */
    @Nullable
    IncomingUniverse next;

    /** Oldest first. Replaced, never changed, so a loop may remove from it. */
    private Stream[] streams = NO_STREAMS;

    private @Nullable Echo echo;
    private long samplingEndNanos = Long.MAX_VALUE;
    private long turn;
    private int lostCount;

    IncomingUniverse(Subscription subscription, int number) {
        this.subscription = subscription;
        this.number = number;
        this.output = new Output(subscription, number);
    }

    /** Acts on a data packet and returns null, or returns why not. */
    @Nullable
    DropReason handle(long now, Packet packet, Datagram datagram) {
        DropReason reason = subscription.screen(packet, datagram);
        if (reason != null) {
            return reason;
        }
        Stream stream = find(packet);
        if (stream == null || stream.state == State.LOST) {
            if (packet.isTerminated()) {
                return null;
            }
            if (echo != null && echo.matches(now, packet, datagram)) {
                return DropReason.DUPLICATE;
            }
        }
        if (stream == null) {
            if (!subscription.admit(now, number, streams.length)) {
                return DropReason.SOURCE_LIMIT;
            }
            stream = add(now, packet, datagram);
        }
        reason = stream.reception.check(packet.sequence(), subscription.rules.stuckSequences());
        if (reason == null) {
            accept(now, stream, packet, datagram);
        }
        return reason;
    }

    private void accept(long now, Stream stream, Packet packet, Datagram datagram) {
        if (packet.isTerminated()) {
            if (stream.reception.hasStragglers()) {
                echo = new Echo(now, packet, datagram, echo);
            }
            lose(now, stream, LossReason.TERMINATED);
            settle(now);
            return;
        }
        if (stream.state == State.UNSEEN) {
            stream.heardNanos = now;
        }
        stream.preview = packet.isPreview();
        if (stream.preview && !subscription.rules.preview()) {
            return;
        }
        int startCode = packet.startCode();
        if (startCode == E131.START_CODE_LEVELS) {
            acceptLevels(now, stream, packet, datagram);
        } else if (startCode == E131.START_CODE_PRIORITIES
                && subscription.rules.addressPriorities()
                && stream.state != State.LOST) {
            stream.takePriorities(now, packet, datagram.bytes());
        }
        subscription.listener.packet(stream.source, packet);
        settle(now);
    }

    private void acceptLevels(long now, Stream stream, Packet packet, Datagram datagram) {
        stream.heardNanos = now;
        stream.heardTurn = ++turn;
        boolean found = !stream.isPresent();
        if (stream.state != State.LIVE) {
            arrive(now, stream, datagram);
        }
        stream.takeLevels(now, packet, datagram.bytes());
        if (found) {
            subscription.listener.event(new ReceiverEvent.SourceFound(stream.source));
        }
        if (stream.prioritiesNanos >= 0 && now - stream.prioritiesNanos >= LOSS_NANOS) {
            // Left to the timer: after a stall in the receiver, the priorities may be the next packet in its socket.
            subscription.machine.timers.fireBy(this, now);
        }
    }

    private void arrive(long now, Stream stream, Datagram datagram) {
        if (stream.state == State.LOST) {
            // Its levels never left the merge, so there is nothing to wait for.
            lostCount--;
            stream.revive(now, datagram);
        } else if (stream.state == State.WAITING) {
            endWait(now, stream);
        } else if (isSampling()
                || !subscription.rules.addressPriorities()
                || stream.input.hasAddressPriorities()
                || !anyPresent()) {
            stream.goLive();
        } else {
            stream.state = State.WAITING;
            stream.untilNanos = now + PRIORITY_WAIT_NANOS;
        }
        schedule(now);
    }

    private void endWait(long now, Stream stream) {
        if (now >= stream.untilNanos && !isSuspect(now, stream)) {
            stream.goLive();
        }
    }

    /** A flood of random CIDs sends one packet for each, and none of them may win the merge or hold up a handover. */
    private boolean isSuspect(long now, Stream stream) {
        return stream.state == State.WAITING && stream.reception.packets == 1 && subscription.isCrowded(now);
    }

    /** When a cable is pulled the priorities often time out first, and must not hand slots to a backup meanwhile. */
    private void expirePriorities(long now, Stream stream) {
        if (stream.prioritiesNanos >= 0
                && now - stream.prioritiesNanos >= LOSS_NANOS
                && (stream.state == State.UNSEEN || stream.heardNanos - stream.prioritiesNanos >= OUTLIVED_NANOS)) {
            stream.dropPriorities();
            if (stream.isPresent()) {
                subscription.listener.event(new ReceiverEvent.AddressPrioritiesLost(stream.source));
            }
        }
    }

    private void lose(long now, Stream stream, LossReason reason) {
        boolean announced = stream.isPresent();
        if (stream.sync != null) {
            stream.sync.group.forgetSender(stream.cidHigh, stream.cidLow);
        }
        stream.leaveSync();
        if (stream.isInMerge() && !isSampling()) {
            // An earlier loss that was waiting to hear from this stream must now leave with it, or this one would show.
            for (Stream earlier : streams) {
                if (earlier.state == State.LOST && stream.heardTurn <= earlier.lostTurn) {
                    earlier.lostTurn = turn;
                    earlier.untilNanos = now + subscription.rules.lossDelayNanos();
                }
            }
            stream.state = State.LOST;
            stream.reception = new Reception();
            stream.lostTurn = turn;
            stream.untilNanos = now + subscription.rules.lossDelayNanos();
            lostCount++;
            schedule(now);
        } else {
            remove(stream);
        }
        if (announced) {
            subscription.listener.event(new ReceiverEvent.SourceLost(stream.source, reason));
        }
    }

    /** Brings the output up to date after any change. */
    void settle(long now) {
        if (isSampling()) {
            return;
        }
        if (lostCount > 0) {
            releaseLost(now);
        }
        for (Stream stream : streams) {
            if (stream.isInMerge()) {
                output.publish();
                return;
            }
        }
        if (anyPresent()) {
            output.pauseFade();
        } else {
            output.abandon(now);
            subscription.machine.timers.fireBy(this, output.nextDeadline());
        }
    }

    /** ETC: a lost source stays in the merge until each other one proves alive, so a pulled cable shows no backup. */
    private void releaseLost(long now) {
        long allHeardTurn = Long.MAX_VALUE;
        int staying = 0;
        for (Stream stream : streams) {
            if (stream.isPresent() && !isSuspect(now, stream)) {
                allHeardTurn = Math.min(allHeardTurn, stream.heardTurn);
                staying += stream.isInMerge() ? 1 : 0;
            }
        }
        for (Stream stream : streams) {
            if (stream.state == State.LOST && !mayLeave(now, stream, allHeardTurn)) {
                staying++;
            }
        }
        if (staying == 0) {
            output.freeze();
        }
        for (Stream stream : streams) {
            if (stream.state == State.LOST && mayLeave(now, stream, allHeardTurn)) {
                lostCount--;
                remove(stream);
            }
        }
    }

    private static boolean mayLeave(long now, Stream lost, long allHeardTurn) {
        return allHeardTurn > lost.lostTurn && now >= lost.untilNanos;
    }

    @Override
    void fire(long now) {
        for (Stream stream : streams) {
            if (stream.state == State.LOST) {
                continue;
            }
            if (now - stream.heardNanos >= LOSS_NANOS) {
                lose(now, stream, LossReason.TIMEOUT);
            } else {
                expirePriorities(now, stream);
                if (stream.state == State.WAITING) {
                    endWait(now, stream);
                }
            }
        }
        if (now >= samplingEndNanos) {
            endSampling(now);
        }
        settle(now);
        schedule(now);
    }

    private void schedule(long now) {
        long deadline = Math.min(samplingEndNanos, output.nextDeadline());
        for (Stream stream : streams) {
            if (stream.state != State.LOST) {
                deadline = Math.min(deadline, stream.heardNanos + LOSS_NANOS);
                if (stream.prioritiesNanos >= 0 && stream.prioritiesNanos + LOSS_NANOS > now) {
                    deadline = Math.min(deadline, stream.prioritiesNanos + LOSS_NANOS);
                }
            }
            if (stream.state != State.LIVE && stream.untilNanos > now) {
                deadline = Math.min(deadline, stream.untilNanos);
            }
        }
        subscription.machine.timers.fireBy(this, deadline);
    }

    void startSampling(long endNanos) {
        samplingEndNanos = endNanos;
        subscription.machine.timers.fireBy(this, endNanos);
        subscription.listener.event(new ReceiverEvent.SamplingStarted(number));
    }

    void endSampling(long now) {
        if (isSampling()) {
            samplingEndNanos = Long.MAX_VALUE;
            subscription.listener.event(new ReceiverEvent.SamplingEnded(number));
            settle(now);
        }
    }

    boolean isActive() {
        return output.frame() != null || anyPresent();
    }

    List<SourceStatus> statuses(long now) {
        return Arrays.stream(streams)
                .filter(stream -> stream.state != State.UNSEEN)
                .map(stream -> StatusSnapshot.of(stream, now))
                .toList();
    }

    void replayEvents(Consumer<ReceiverEvent> consumer) {
        if (isSampling()) {
            consumer.accept(new ReceiverEvent.SamplingStarted(number));
        }
        for (Stream stream : streams) {
            if (stream.isPresent()) {
                consumer.accept(new ReceiverEvent.SourceFound(stream.source));
            }
        }
    }

    void clear() {
        subscription.machine.timers.cancel(this);
        subscription.streamCount -= streams.length;
        for (Stream stream : streams) {
            stream.leaveSync();
        }
        streams = NO_STREAMS;
    }

    private boolean isSampling() {
        return samplingEndNanos != Long.MAX_VALUE;
    }

    private boolean anyPresent() {
        for (Stream stream : streams) {
            if (stream.isPresent()) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Stream find(Packet packet) {
        long high = packet.cidHigh();
        long low = packet.cidLow();
        for (Stream stream : streams) {
            if (stream.cidLow == low && stream.cidHigh == high) {
                return stream;
            }
        }
        return null;
    }

    private Stream add(long now, Packet packet, Datagram datagram) {
        Stream stream = new Stream(this, packet, datagram);
        streams = Arrays.copyOf(streams, streams.length + 1);
        streams[streams.length - 1] = stream;
        subscription.streamCount++;
        subscription.machine.timers.fireBy(this, now + LOSS_NANOS);
        return stream;
    }

    private void remove(Stream gone) {
        gone.input.remove();
        streams = streams.length == 1
                ? NO_STREAMS
                : Arrays.stream(streams).filter(stream -> stream != gone).toArray(Stream[]::new);
        subscription.streamCount--;
    }
}
