package io.sacn4j.queue;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.queue.ReceiveError.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes on one universe's changed levels from the one source with the highest priority. For the event thread. */
final class HighestPriorityFilter {
    private final int universe;
    private final LatestQueue<DataPacket> data;
    private final Consumer<ReceiveError> errors;
    private final List<RemoteSource> sources = new ArrayList<>();
    private byte[] arriving = new byte[E131.SLOTS];
    private byte[] passed = new byte[E131.SLOTS];
    private DataPacket last = new DataPacket();

    /** Whose packet {@link #last} is; null if the next one counts as changed whatever it holds. */
    private @Nullable RemoteSource lastSource;

    private boolean everHeard;
    private boolean tied;

    HighestPriorityFilter(int universe, LatestQueue<DataPacket> data, Consumer<ReceiveError> errors) {
        this.universe = universe;
        this.data = data;
        this.errors = errors;
    }

    void packet(RemoteSource source, Packet packet) {
        if (packet.startCode() != E131.START_CODE_LEVELS) {
            return;
        }
        everHeard = true;
        int index = indexOf(source);
        if (index < 0) {
            sources.add(source);
        } else {
            sources.set(index, source);
        }
        if (judge() == source.priority() && !tied) {
            passIfChanged(source, packet);
        }
    }

    void event(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceLost lost && indexOf(lost.source()) >= 0) {
            // A tie that this uncovers is reported at the next packet, since the others may be about to time out too.
            sources.remove(indexOf(lost.source()));
            if (sources.isEmpty()) {
                lastSource = null;
                report(lost.reason() == LossReason.TIMEOUT ? Kind.TIMEOUT : Kind.TERMINATED);
            }
        } else if (event instanceof ReceiverEvent.SamplingEnded && !everHeard) {
            report(Kind.TIMEOUT);
        } else if (event instanceof ReceiverEvent.SourceLimitReached) {
            report(Kind.SOURCES_EXCEEDED);
        }
    }

    /** Returns the highest priority, and reports the start of a tie for it. */
    private int judge() {
        int top = -1;
        boolean shared = false;
        for (int i = 0; i < sources.size(); i++) {
            int priority = sources.get(i).priority();
            shared = priority == top || (shared && priority < top);
            top = Math.max(top, priority);
        }
        if (shared && !tied) {
            report(Kind.SOURCES_EXCEEDED);
        }
        tied = shared;
        return top;
    }

    private void passIfChanged(RemoteSource source, Packet packet) {
        int count = packet.slotCount();
        packet.copySlots(arriving, 0);
        if (lastSource != null && Arrays.equals(arriving, 0, count, passed, 0, last.slotCount())) {
            return;
        }
        data.lock.acquire();
        try {
            // Patching the last packet keeps a steady stream from allocating on the event thread.
            if (source.equals(lastSource)
                    && packet.syncAddress() == last.syncAddress()
                    && packet.onSyncLoss() == last.onSyncLoss()) {
                last.setSlots(arriving, 0, count).setSequence(packet.sequence());
            } else {
                last = DataPacket.from(packet);
            }
            data.putUnderLock(universe, last);
        } finally {
            data.lock.release();
        }
        lastSource = source;
        byte[] spare = passed;
        passed = arriving;
        arriving = spare;
    }

    private int indexOf(RemoteSource source) {
        for (int i = 0; i < sources.size(); i++) {
            if (sources.get(i).cid().equals(source.cid())) {
                return i;
            }
        }
        return -1;
    }

    private void report(Kind kind) {
        errors.accept(new ReceiveError(universe, kind));
    }
}
