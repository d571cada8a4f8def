package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.Layout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One source on one universe: takes its slots into the merge, at once or when a sync packet comes. */
final class Stream {
    enum State {
        /** Heard, but not with live levels; nobody has been told of it. */
        UNSEEN,
        WAITING,
        LIVE,
        LOST
    }

    final IncomingUniverse universe;
    final long cidHigh;
    final long cidLow;
    final MergeInput<Stream> input;

    Reception reception = new Reception();
    RemoteSource source;
    State state = State.UNSEEN;
    boolean preview;

    /** Whether levels have reached {@link #input}, which a sync hold can delay. */
    boolean hasLevels;

    /** When it last showed that it is alive: by levels, or by anything while it has sent none. */
    long heardNanos;

    /** The universe's count of level packets when it was last heard, which orders events within one instant. */
    long heardTurn;

    /** When per-address priorities last came, or -1 if it has none. */
    long prioritiesNanos = -1;

    /** When a waiting stream goes live, or when a lost one may leave the merge. */
    long untilNanos;

    /** For a lost stream, the turn after which each live one must be heard. */
    long lostTurn;

    @Nullable
    SyncHold sync;

    private final byte[] nameField = new byte[Layout.NAME_SIZE];
    private int priority;

    Stream(IncomingUniverse universe, Packet packet, Datagram datagram) {
        this.universe = universe;
        this.cidHigh = packet.cidHigh();
        this.cidLow = packet.cidLow();
        this.priority = packet.priority();
        this.source = new RemoteSource(universe.number, packet.cid(), packet.sourceName(), datagram.sender(), priority);
        this.input = universe.output.merger.add(this);
        input.setEnabled(false);
    }

    boolean isPresent() {
        return state == State.WAITING || state == State.LIVE;
    }

    boolean isInMerge() {
        return hasLevels && input.isEnabled();
    }

    void goLive() {
        state = State.LIVE;
        input.setEnabled(true);
    }

    /** Starts again after a loss, perhaps from another address. */
    void revive(long now, Datagram datagram) {
        state = State.LIVE;
        source = new RemoteSource(source.universe(), source.cid(), source.name(), datagram.sender(), priority);
        if (prioritiesNanos >= 0) {
            prioritiesNanos = now;
        }
    }

    void takeLevels(long now, Packet packet, byte[] bytes) {
        describe(packet, bytes);
        reception.countFrame(now);
        nameSyncAddress(now, packet.syncAddress());
        int offset = footprintOffset(packet);
        int count = footprintCount(packet);
        if (sync != null) {
            sync.onSyncLoss = packet.onSyncLoss();
            if (sync.isHolding()) {
                sync.holdLevels(bytes, offset, count, priority);
                return;
            }
            sync.release();
        }
        applyLevels(bytes, offset, count, priority);
    }

    void takePriorities(long now, Packet packet, byte[] bytes) {
        prioritiesNanos = now;
        if (sync != null && packet.syncAddress() == sync.group.address.number && sync.isHolding()) {
            sync.holdPriorities(bytes, footprintOffset(packet), footprintCount(packet));
        } else {
            discardHeldPriorities();
            applyPriorities(bytes, footprintOffset(packet), footprintCount(packet));
        }
    }

    void applyLevels(byte[] slots, int offset, int count, int packetPriority) {
        input.setPriority(packetPriority);
        input.setLevels(slots, offset, count);
        hasLevels = true;
    }

    void applyPriorities(byte[] slots, int offset, int count) {
        input.setAddressPriorities(slots, offset, count);
        if (state == State.WAITING) {
            goLive();
        }
    }

    void dropPriorities() {
        prioritiesNanos = -1;
        discardHeldPriorities();
        input.clearAddressPriorities();
    }

    void leaveSync() {
        if (sync != null) {
            sync.leave();
            sync = null;
        }
    }

    private void discardHeldPriorities() {
        if (sync != null) {
            sync.discardPriorities();
        }
    }

    private void nameSyncAddress(long now, int named) {
        int address = named > E131.MAX_UNIVERSE ? 0 : named;
        if (address != (sync == null ? 0 : sync.group.address.number)) {
            leaveSync();
            if (address != 0) {
                Subscription subscription = universe.subscription;
                sync = new SyncHold(
                        this, subscription.machine.syncAddress(address).groupFor(subscription, now));
            }
        }
    }

    /** Decoding the name allocates, so its bytes are compared first. */
    private void describe(Packet packet, byte[] bytes) {
        int size = packet.isDraft() ? Layout.DRAFT_NAME_SIZE : Layout.NAME_SIZE;
        if (priority != packet.priority()
                || !Arrays.equals(nameField, 0, size, bytes, Layout.NAME, Layout.NAME + size)) {
            System.arraycopy(bytes, Layout.NAME, nameField, 0, size);
            priority = packet.priority();
            source = new RemoteSource(source.universe(), source.cid(), packet.sourceName(), source.address(), priority);
        }
    }

    private int footprintOffset(Packet packet) {
        int skipped = Math.min(universe.subscription.rules.firstAddress() - 1, packet.slotCount());
        return (packet.isDraft() ? Layout.DRAFT_SLOTS : Layout.SLOTS) + skipped;
    }

    private int footprintCount(Packet packet) {
        ReceiverRules rules = universe.subscription.rules;
        return Math.max(0, Math.min(rules.slotCount(), packet.slotCount() - (rules.firstAddress() - 1)));
    }
}
