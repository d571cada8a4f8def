package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.time.ListeningClock;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** Takes a stream's slots into the merge: at once, or when a sync packet comes (E1.31 11). */
final class SyncRule {
    private final ReceiverRules rules;
    private final ReceiverListener listener;
    private final PacketFilter filter;
    private final ListeningClock clock;
    private final TimerHeap timers;
    private final SyncAddresses addresses;
    private final Map<Integer, SyncGroup> groups = new HashMap<>();

    SyncRule(
            ReceiverRules rules,
            ReceiverListener listener,
            PacketFilter filter,
            ListeningClock clock,
            TimerHeap timers,
            SyncAddresses addresses) {
        this.rules = rules;
        this.listener = listener;
        this.filter = filter;
        this.clock = clock;
        this.timers = timers;
        this.addresses = addresses;
    }

    void takeLevels(long now, IncomingStream stream, SyncHold.Target target, Packet packet, byte[] bytes) {
        int address = packet.syncAddress() > E131.MAX_UNIVERSE ? 0 : packet.syncAddress();
        if (address != (stream.syncHold == null ? 0 : stream.syncHold.address())) {
            leave(stream);
            if (address != 0) {
                stream.syncHold = new SyncHold(stream, target, group(now, address));
            }
        }
        int offset = rules.footprintOffset(packet);
        int count = rules.footprintCount(packet);
        SyncHold hold = stream.syncHold;
        if (hold != null) {
            hold.setOnSyncLoss(packet.onSyncLoss());
            if (hold.isHolding()) {
                hold.holdLevels(bytes, offset, count, packet.priority());
                return;
            }
            hold.release();
        }
        stream.applyLevels(bytes, offset, count, packet.priority());
    }

    void takePriorities(IncomingStream stream, Packet packet, byte[] bytes) {
        SyncHold hold = stream.syncHold;
        if (hold != null) {
            if (packet.syncAddress() == hold.address() && hold.isHolding()) {
                hold.holdPriorities(bytes, rules.footprintOffset(packet), rules.footprintCount(packet));
                return;
            }
            hold.discardPriorities();
        }
        stream.applyPriorities(bytes, rules.footprintOffset(packet), rules.footprintCount(packet));
    }

    /** Like {@link #leave}, for a source that was lost, which may start its sync numbers again. */
    void forget(IncomingStream stream) {
        SyncHold hold = stream.syncHold;
        if (hold != null) {
            UUID cid = stream.source().cid();
            hold.group().forgetSender(cid.getMostSignificantBits(), cid.getLeastSignificantBits());
            addresses.get(hold.address()).forgetSender(cid.getMostSignificantBits(), cid.getLeastSignificantBits());
            leave(stream);
        }
    }

    /** Takes a stream out of its group, and discards what it holds. */
    void leave(IncomingStream stream) {
        SyncHold hold = stream.syncHold;
        if (hold == null) {
            return;
        }
        stream.syncHold = null;
        hold.leave();
        if (hold.group().isEmpty()) {
            timers.cancel(hold.group());
            groups.remove(hold.address());
            addresses.get(hold.address()).remove(hold.group());
            listener.syncAddressNeeded(hold.address(), false);
        }
    }

    private SyncGroup group(long now, int address) {
        SyncGroup group = groups.get(address);
        if (group == null) {
            group = new SyncGroup(
                    address, listener, filter, new SyncSenders(rules.stuckSequences(), clock), clock, timers);
            groups.put(address, group);
            addresses.get(address).add(now, group);
            listener.syncAddressNeeded(address, true);
        }
        return group;
    }

    void save(ByteBuffer out) {
        out.putInt(groups.size());
        groups.forEach((address, group) -> group.save(out.putInt(address)));
    }

    /** Must come before the addresses are restored, or each group would take their last packet as new. */
    void restore(ByteBuffer in) {
        for (int left = in.getInt(); left > 0; left--) {
            group(0, in.getInt()).restore(in);
        }
    }

    void saveHold(ByteBuffer out, IncomingStream stream) {
        SyncHold hold = stream.syncHold;
        out.putInt(hold == null ? 0 : hold.address());
        if (hold != null) {
            hold.save(out);
        }
    }

    void restoreHold(ByteBuffer in, IncomingStream stream, SyncHold.Target target) {
        int address = in.getInt();
        if (address != 0) {
            stream.syncHold = new SyncHold(stream, target, group(0, address));
            stream.syncHold.restore(in);
        }
    }
}
