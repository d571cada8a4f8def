package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.time.ListeningClock;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One port address that is received: its senders, their merge, the levels that wait for an ArtSync, and the fade after a
 * loss. A method that returns true has put a new frame in the {@link #look}.
 */
final class IncomingPort {
    /** The specification merges two senders, and has any more ignored. */
    private static final int MAX_SENDERS = 2;

    private static final int MAX_LOST_SENDERS = 4;

    private static final long TIMEOUT_NANOS = 10_000_000_000L;
    private static final long SLOWEST_REPEAT_NANOS = 4_000_000_000L;
    private static final long SYNC_TIMEOUT_NANOS = 4_000_000_000L;

    static final class Sender {
        final InetAddress address;
        final int physical;
        LateRule order = new LateRule();

        /** All that it has sent. Some gear ends a frame at its last changed slot, and later slots keep their levels. */
        final byte[] levels = new byte[E131.SLOTS];

        int count;
        int sequence;
        long heardStamp;

        Sender(InetAddress address, int physical) {
            this.address = address;
            this.physical = physical;
        }
    }

    final PortLook look;

    /** Whether it is in the machine's list of ports that have senders or a fade. */
    boolean listed;

    private final ListeningClock clock;
    private final List<Sender> senders = new ArrayList<>(1);

    /** The last that were lost, oldest first. One that only sends changes comes back with a short frame after any pause. */
    private final List<Sender> lostSenders = new ArrayList<>(0);

    private List<InetAddress> addresses = List.of();

    /** Whether its one sender's levels wait for an ArtSync, and whether any are waiting. */
    private boolean synced;

    private boolean holding;
    private long syncStamp;
    private byte @Nullable [] fadingFrom;
    private long fadeStartNanos;

    IncomingPort(int portAddress, ListeningClock clock) {
        this.look = new PortLook(portAddress);
        this.clock = clock;
    }

    int senderCount() {
        return senders.size();
    }

    boolean isFading() {
        return fadingFrom != null;
    }

    @Nullable
    Sender find(InetAddress address, int physical) {
        return find(senders, address, physical);
    }

    private static @Nullable Sender find(List<Sender> among, InetAddress address, int physical) {
        for (int i = 0; i < among.size(); i++) {
            if (among.get(i).physical == physical && among.get(i).address.equals(address)) {
                return among.get(i);
            }
        }
        return null;
    }

    /** Returns a new sender, with the levels that it had if it was lost, or null if there is no room for one. */
    @Nullable
    Sender add(InetAddress address, int physical, int sequence) {
        if (senders.size() == MAX_SENDERS) {
            return null;
        }
        Sender lost = find(lostSenders, address, physical);
        lostSenders.remove(lost);
        // A counter that starts again is a new run of a program, which knows nothing of the old one's later slots.
        boolean resumes = lost != null && (sequence != 1 || lost.sequence % 255 == 0);
        Sender sender = lost != null && resumes ? lost : new Sender(address, physical);
        sender.order = new LateRule();
        senders.add(sender);
        sendersChanged();
        return sender;
    }

    /** Takes an ArtDmx that is not late. */
    boolean take(long now, Sender sender, ArtNetParser packet) {
        packet.copySlots(sender.levels);
        sender.count = Math.max(sender.count, packet.slotCount());
        sender.sequence = packet.sequence();
        sender.heardStamp = clock.stamp(now);
        synced = synced && !clock.hasLasted(syncStamp, SYNC_TIMEOUT_NANOS, now);
        holding = synced;
        return !synced && show();
    }

    /** Takes an ArtSync. It counts only from the one sender that there is. */
    boolean sync(long now, InetAddress from) {
        if (senders.size() != 1 || !senders.get(0).address.equals(from)) {
            return false;
        }
        boolean starting = !synced;
        synced = true;
        syncStamp = clock.stamp(now);
        return (starting || holding) && show();
    }

    /** Goes live if ArtSync has stopped. */
    boolean expireSync(long now) {
        if (!synced || !clock.hasLasted(syncStamp, SYNC_TIMEOUT_NANOS, now)) {
            return false;
        }
        synced = false;
        return show();
    }

    /** Removes and returns a sender that has been silent for too long, or returns null. */
    @Nullable
    Sender takeLost(long now) {
        for (int i = senders.size() - 1; i >= 0; i--) {
            if (clock.deadline(senders.get(i).heardStamp, TIMEOUT_NANOS, SLOWEST_REPEAT_NANOS) <= now) {
                Sender lost = senders.remove(i);
                if (lostSenders.size() == MAX_LOST_SENDERS) {
                    lostSenders.remove(0);
                }
                lostSenders.add(lost);
                sendersChanged();
                look.current &= !senders.isEmpty();
                return lost;
            }
        }
        return null;
    }

    /** Shows what is left after {@link #takeLost}. */
    boolean showWithout(long now, Sender lost, OnLoss onLoss) {
        if (!senders.isEmpty()) {
            // If the other fell silent with it, its look alone must not show for the moment that it has left.
            return senders.get(0).heardStamp - lost.heardStamp > TIMEOUT_NANOS / 2 && show();
        }
        if (onLoss.fadeTime().isPresent()) {
            fadingFrom = look.levels.clone();
            fadeStartNanos = now;
        }
        return false;
    }

    boolean fade(long now, long fadeNanos) {
        byte[] from = fadingFrom;
        if (from == null) {
            return false;
        }
        long leftNanos = fadeNanos - (now - fadeStartNanos);
        for (int slot = 0; slot < look.slotCount; slot++) {
            look.levels[slot] = (byte) (leftNanos <= 0 ? 0 : (from[slot] & 0xFF) * leftNanos / fadeNanos);
        }
        fadingFrom = leftNanos <= 0 ? null : from;
        look.senders = List.of();
        look.synced = false;
        look.current = true;
        return true;
    }

    private void sendersChanged() {
        addresses = senders.stream().map(sender -> sender.address).toList();
        synced = false;
        fadingFrom = null;
    }

    /** The highest level wins a slot, and in a tie the older sender does. */
    private boolean show() {
        Sender first = senders.get(0);
        System.arraycopy(first.levels, 0, look.levels, 0, E131.SLOTS);
        look.slotCount = first.count;
        look.wonBySecond.clear();
        if (senders.size() > 1) {
            Sender second = senders.get(1);
            for (int slot = 0; slot < second.count; slot++) {
                if (slot >= first.count || (second.levels[slot] & 0xFF) > (first.levels[slot] & 0xFF)) {
                    look.levels[slot] = second.levels[slot];
                    look.wonBySecond.set(slot);
                }
            }
            look.slotCount = Math.max(first.count, second.count);
        }
        look.senders = addresses;
        look.synced = synced;
        look.current = true;
        holding = false;
        return true;
    }
}
