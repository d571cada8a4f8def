package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.time.ListeningClock;
import io.sacn4j.protocol.wire.Sequence;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sequence check of the sync packets on one address, for each source that sends them. */
final class SyncSenders {
    /** Beyond this many senders, the one heard longest ago loses its check. */
    private static final int MAX_SENDERS = 8;

    private static final class Sender {
        long cidHigh;
        long cidLow;
        long heardStamp;
        int sequence;
        int gaps;
        int repeats;
    }

    private final List<Sender> senders = new ArrayList<>(1);
    private final boolean mayRepeat;
    private final ListeningClock clock;
    private boolean followsGap;
    private boolean stuck;

    SyncSenders(boolean mayRepeat, ListeningClock clock) {
        this.mayRepeat = mayRepeat;
        this.clock = clock;
    }

    /** Accepts the number and returns null, or returns why not. */
    @Nullable
    DropReason check(long stamp, long cidHigh, long cidLow, int sequence) {
        Sender sender = sender(cidHigh, cidLow);
        int last = stamp - sender.heardStamp < LossRule.TIMEOUT_NANOS ? sender.sequence : Sequence.NONE;
        boolean afterGap = sender.gaps != clock.gaps();
        DropReason reason = afterGap ? null : SequenceTracker.reasonFor(Sequence.judge(last, sequence, mayRepeat));
        if (reason == null) {
            int step = Sequence.step(last, sequence);
            followsGap = (afterGap || clock.isBehind()) && last != Sequence.NONE && step != 0 && step != 1;
            sender.sequence = sequence;
            sender.heardStamp = stamp;
            sender.gaps = clock.gaps();
            sender.repeats = 0;
        } else if (reason == DropReason.DUPLICATE) {
            stuck = Sequence.isStuck(++sender.repeats, stamp - sender.heardStamp);
        }
        return reason;
    }

    /** Tells whether sync packets before the last accepted one were missed while the receiver was stalled. */
    boolean followsGap() {
        return followsGap;
    }

    /** Tells whether the last repeat showed that its sender does not count. */
    boolean isStuck() {
        return stuck;
    }

    void forget(long cidHigh, long cidLow) {
        senders.removeIf(sender -> sender.cidHigh == cidHigh && sender.cidLow == cidLow);
    }

    private Sender sender(long cidHigh, long cidLow) {
        Sender oldest = null;
        for (int i = 0; i < senders.size(); i++) {
            Sender sender = senders.get(i);
            if (sender.cidHigh == cidHigh && sender.cidLow == cidLow) {
                return sender;
            }
            if (oldest == null || sender.heardStamp < oldest.heardStamp) {
                oldest = sender;
            }
        }
        if (oldest == null || senders.size() < MAX_SENDERS) {
            oldest = new Sender();
            senders.add(oldest);
        }
        oldest.cidHigh = cidHigh;
        oldest.cidLow = cidLow;
        oldest.sequence = Sequence.NONE;
        return oldest;
    }

    void save(ByteBuffer out) {
        out.putInt(senders.size());
        for (Sender sender : senders) {
            out.putLong(sender.cidHigh)
                    .putLong(sender.cidLow)
                    .putLong(sender.heardStamp)
                    .putInt(sender.sequence);
        }
    }

    void restore(ByteBuffer in) {
        for (int left = in.getInt(); left > 0; left--) {
            Sender sender = sender(in.getLong(), in.getLong());
            sender.heardStamp = in.getLong();
            sender.sequence = in.getInt();
        }
    }
}
