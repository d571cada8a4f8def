package io.sacn4j.protocol.receiver;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One source on one universe: who it is, when it was heard, and what it offers to the merge. */
final class IncomingStream {
    enum State {
        /** Heard, but not with live levels; nobody has been told of it. */
        UNSEEN,
        WAITING,
        LIVE,
        LOST
    }

    /** Set by {@link AddressPriorityRule} alone. */
    AddressPriorityRule.@Nullable Stamps priorityStamps;

    /** Set by {@link SyncRule} alone. */
    @Nullable
    SyncHold syncHold;

    private final long cidHigh;
    private final long cidLow;
    private final MergeInput<IncomingStream> offer;
    private SourceNames.Name name;
    private SequenceTracker sequence = new SequenceTracker();
    private RemoteSource source;
    private State state = State.UNSEEN;
    private LossRule.@Nullable PendingLoss pendingLoss;
    private int priority;
    private boolean preview;

    /** Whether levels have reached the merge, which a sync hold can delay. */
    private boolean hasLevels;

    /** A terminated stream takes no more packets. It may stay in the merge for a while, but its restart is another stream. */
    private boolean terminated;

    private long heardStamp;
    private long heardTurn;

    IncomingStream(MergedOutput output, SourceNames names, Packet packet, Datagram datagram) {
        this.name = names.of(packet, datagram.bytes());
        this.cidHigh = packet.cidHigh();
        this.cidLow = packet.cidLow();
        this.priority = packet.priority();
        this.source = new RemoteSource(output.universe(), name.cid, name.text, datagram.sender(), priority);
        this.offer = output.add(this);
        offer.setEnabled(false);
    }

    /** Restores what {@link #save} wrote. */
    IncomingStream(MergedOutput output, ByteBuffer in) {
        source = SavedValues.getSource(in, output.universe());
        cidHigh = source.cid().getMostSignificantBits();
        cidLow = source.cid().getLeastSignificantBits();
        priority = source.priority();
        name = new SourceNames.Name(source.cid(), source.name(), SavedValues.getBytes(in));
        sequence.restore(in);
        state = State.valueOf(new String(SavedValues.getBytes(in), US_ASCII));
        pendingLoss = LossRule.restore(in);
        preview = SavedValues.getFlag(in);
        hasLevels = SavedValues.getFlag(in);
        terminated = SavedValues.getFlag(in);
        heardStamp = in.getLong();
        heardTurn = in.getLong();
        offer = output.add(this);
        offer.setEnabled(SavedValues.getFlag(in));
        offer.setPriority(in.getInt());
        byte[] levels = SavedValues.getBytes(in);
        offer.setLevels(levels, 0, levels.length);
        if (SavedValues.getFlag(in)) {
            byte[] priorities = SavedValues.getBytes(in);
            offer.setAddressPriorities(priorities, 0, priorities.length);
        }
    }

    static List<RemoteSource> sourcesOf(List<IncomingStream> streams) {
        return streams.size() == 1
                ? List.of(streams.get(0).source)
                : streams.stream().map(IncomingStream::source).toList();
    }

    boolean hasCid(long high, long low) {
        return cidLow == low && cidHigh == high;
    }

    /** Tells whether it is the restart of a stream that was terminated. */
    boolean follows(IncomingStream earlier) {
        return earlier.terminated && earlier != this && hasCid(earlier.cidHigh, earlier.cidLow);
    }

    boolean isTerminated() {
        return terminated;
    }

    RemoteSource source() {
        return source;
    }

    SequenceTracker sequence() {
        return sequence;
    }

    /** Returns its input to the merge, to be read. */
    MergeInput<IncomingStream> offer() {
        return offer;
    }

    State state() {
        return state;
    }

    boolean isPresent() {
        return state == State.WAITING || state == State.LIVE;
    }

    boolean isWaiting() {
        return state == State.WAITING;
    }

    boolean isLost() {
        return state == State.LOST;
    }

    boolean isInMerge() {
        return hasLevels && offer.isEnabled();
    }

    boolean isPreview() {
        return preview;
    }

    /** Returns when it last showed that it is alive: by levels, or by anything while it has sent none. */
    long heardStamp() {
        return heardStamp;
    }

    /** Returns the universe's turn at its latest levels. */
    long heardTurn() {
        return heardTurn;
    }

    /** Returns what it waits for if it is lost, and otherwise null. */
    LossRule.@Nullable PendingLoss pendingLoss() {
        return pendingLoss;
    }

    void notePacket(long stamp, Packet packet) {
        if (state == State.UNSEEN) {
            heardStamp = stamp;
        }
        preview = packet.isPreview();
    }

    void noteLevels(long stamp, long turn, SourceNames names, Packet packet, byte[] bytes) {
        heardStamp = stamp;
        heardTurn = turn;
        sequence.countFrame(stamp);
        if (priority != packet.priority() || !name.isIn(packet, bytes)) {
            name = names.of(packet, bytes);
            priority = packet.priority();
            source = new RemoteSource(source.universe(), source.cid(), name.text, source.address(), priority);
        }
    }

    void markWaiting() {
        state = State.WAITING;
    }

    void markLive() {
        state = State.LIVE;
        offer.setEnabled(true);
    }

    /** A lost source's numbers are forgotten, so that its restart is heard with any. */
    void markLost(LossRule.PendingLoss next) {
        if (state != State.LOST) {
            state = State.LOST;
            sequence = new SequenceTracker();
        }
        pendingLoss = next;
    }

    void markTerminated() {
        terminated = true;
    }

    /** Starts again after a timeout, perhaps from another address. */
    void markReturned(Datagram datagram) {
        state = State.LIVE;
        pendingLoss = null;
        source = new RemoteSource(source.universe(), source.cid(), source.name(), datagram.sender(), priority);
    }

    void applyLevels(byte[] slots, int offset, int count, int packetPriority) {
        offer.setPriority(packetPriority);
        offer.setLevels(slots, offset, count);
        hasLevels = true;
    }

    /** They are what a newcomer waits for, so it is live from here on. */
    void applyPriorities(byte[] slots, int offset, int count) {
        offer.setAddressPriorities(slots, offset, count);
        if (state == State.WAITING) {
            markLive();
        }
    }

    void dropPriorities() {
        if (syncHold != null) {
            syncHold.discardPriorities();
        }
        offer.clearAddressPriorities();
    }

    void leaveMerge() {
        offer.remove();
    }

    void save(ByteBuffer out) {
        SavedValues.putSource(out, source);
        SavedValues.putBytes(out, name.field);
        sequence.save(out);
        SavedValues.putBytes(out, state.name().getBytes(US_ASCII));
        LossRule.save(out, pendingLoss);
        SavedValues.putFlag(out, preview);
        SavedValues.putFlag(out, hasLevels);
        SavedValues.putFlag(out, terminated);
        out.putLong(heardStamp).putLong(heardTurn);
        SavedValues.putFlag(out, offer.isEnabled());
        out.putInt(offer.priority()).putInt(offer.slotCount());
        for (int address = 1; address <= offer.slotCount(); address++) {
            out.put((byte) offer.level(address));
        }
        SavedValues.putFlag(out, offer.hasAddressPriorities());
        if (offer.hasAddressPriorities()) {
            SavedValues.putBytes(out, offer.addressPriorities());
        }
    }
}
