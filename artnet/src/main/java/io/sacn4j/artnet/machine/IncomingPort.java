package io.sacn4j.artnet.machine;

import io.sacn4j.artnet.ArtNetEvent;
import io.sacn4j.artnet.packet.ArtNetParser;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One port address that is received: its senders, their merge, and a frame that waits for an ArtSync. */
public final class IncomingPort {
    /** The specification merges two senders, and has any more ignored. */
    private static final int MAX_SENDERS = 2;

    private static final long TIMEOUT_NANOS = 10_000_000_000L;
    private static final long SYNC_TIMEOUT_NANOS = 4_000_000_000L;

    /** No packet is overtaken by this long, so a step back after it is a sender that has restarted. */
    private static final long LONGEST_DETOUR_NANOS = 3_000_000_000L;

    private static final int LATE_STEPS = 20;

    private static final class Sender {
        final InetAddress address;
        final int physical;
        final MergeInput<InetAddress> offer;
        int sequence;
        long heardNanos;

        Sender(InetAddress address, int physical, MergeInput<InetAddress> offer) {
            this.address = address;
            this.physical = physical;
            this.offer = offer;
        }

        /** The same number again is let through: it does no harm, and some senders never change theirs. */
        boolean isLate(long now, int next) {
            int back = Math.floorMod(sequence - next, 255);
            return next != 0
                    && sequence != 0
                    && back > 0
                    && back < LATE_STEPS
                    && now - heardNanos < LONGEST_DETOUR_NANOS;
        }
    }

    public final int portAddress;

    /** Whether it is in the machine's list of ports that have a frame to deliver. */
    boolean queued;

    private final Merger<InetAddress> merger = new Merger<>();
    private final List<Sender> senders = new ArrayList<>(1);
    private final Consumer<ArtNetEvent> events;
    private long syncedUntilNanos;
    private boolean releasedBySync;
    private byte[] held = {};
    private int heldCount;

    IncomingPort(int portAddress, Consumer<ArtNetEvent> events) {
        this.portAddress = portAddress;
        this.events = events;
    }

    /** Copies all 512 merged levels, and returns how many of them are sent; 0 if there is no sender. */
    public int copyLevels(byte[] target) {
        merger.copyLevels(target, 0, target.length);
        int count = 0;
        for (int i = 0; i < senders.size(); i++) {
            count = Math.max(count, senders.get(i).offer.slotCount());
        }
        return count;
    }

    public boolean wasReleasedBySync() {
        return releasedBySync;
    }

    /** Takes an ArtDmx, and tells whether there is a frame to show. */
    boolean take(long now, InetAddress from, ArtNetParser packet, byte[] scratch) {
        Sender sender = find(from, packet.physical());
        if (sender == null && senders.size() < MAX_SENDERS) {
            goLive();
            sender = new Sender(from, packet.physical(), merger.add(from));
            senders.add(sender);
            events.accept(new ArtNetEvent(portAddress, from, false, senders.size()));
        }
        if (sender == null || sender.isLate(now, packet.sequence())) {
            return false;
        }
        sender.sequence = packet.sequence();
        sender.heardNanos = now;
        if (now < syncedUntilNanos) {
            held = held.length == 0 ? new byte[scratch.length] : held;
            packet.copySlots(held);
            heldCount = packet.slotCount();
            return false;
        }
        goLive();
        packet.copySlots(scratch);
        sender.offer.setLevels(scratch, 0, packet.slotCount());
        return true;
    }

    /** Takes an ArtSync, and tells whether there is a frame to show. It counts only from the one sender that there is. */
    boolean sync(long now, InetAddress from) {
        if (senders.size() != 1 || !senders.get(0).address.equals(from)) {
            return false;
        }
        boolean starting = !releasedBySync;
        syncedUntilNanos = now + SYNC_TIMEOUT_NANOS;
        releasedBySync = true;
        return showHeld() || starting;
    }

    /** Acts on silence, and tells whether there is a frame to show. */
    boolean expire(long now) {
        boolean changed = releasedBySync && now >= syncedUntilNanos;
        if (changed) {
            goLive();
        }
        for (int i = senders.size() - 1; i >= 0; i--) {
            if (now - senders.get(i).heardNanos >= TIMEOUT_NANOS) {
                goLive();
                Sender lost = senders.remove(i);
                lost.offer.remove();
                events.accept(new ArtNetEvent(portAddress, lost.address, true, senders.size()));
                // If the other fell silent with it, its look alone must not show for the moment that it has left.
                changed = senders.size() == 1 && senders.get(0).heardNanos - lost.heardNanos > TIMEOUT_NANOS / 2;
            }
        }
        return changed;
    }

    private void goLive() {
        showHeld();
        syncedUntilNanos = 0;
        releasedBySync = false;
    }

    private boolean showHeld() {
        if (heldCount == 0) {
            return false;
        }
        senders.get(0).offer.setLevels(held, 0, heldCount);
        heldCount = 0;
        return true;
    }

    private @Nullable Sender find(InetAddress address, int physical) {
        for (int i = 0; i < senders.size(); i++) {
            if (senders.get(i).physical == physical && senders.get(i).address.equals(address)) {
                return senders.get(i);
            }
        }
        return null;
    }
}
