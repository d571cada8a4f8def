package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.protocol.wire.Require;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one universe of a source sends: its header fields, levels and per-address priorities. Not thread-safe. */
public final class OutgoingUniverse {
    boolean present;
    boolean journaled;

    private final SourceMachine machine;
    private final int number;
    private final Transmission transmission;
    private int priority = E131.DEFAULT_PRIORITY;
    private int syncAddress;
    private boolean preview;
    private OnSyncLoss onSyncLoss = OnSyncLoss.HOLD;
    private @Nullable Track levels;
    private @Nullable Track priorities;

    /** The levels as they were set, while per-address priorities zero some of them in the packet. */
    private byte @Nullable [] unmasked;

    /** The last levels that went out through {@link #sendNow}, for terminated packets to carry. */
    private @Nullable Track levelsSentOnce;

    private boolean active;
    private boolean unsent;

    OutgoingUniverse(SourceMachine machine, int number) {
        this.machine = machine;
        this.number = number;
        this.transmission = new Transmission(machine, number);
    }

    public int number() {
        return number;
    }

    public int priority() {
        return priority;
    }

    public int syncAddress() {
        return syncAddress;
    }

    public boolean isPreview() {
        return preview;
    }

    public OnSyncLoss onSyncLoss() {
        return onSyncLoss;
    }

    public List<Route> routes() {
        return transmission.routes();
    }

    public boolean isSending() {
        return levels != null || transmission.isOnAir();
    }

    public int slotCount() {
        return levels == null ? 0 : levels.slotCount();
    }

    public int level(int address) {
        int slot = Require.address(address) - 1;
        if (levels == null || slot >= levels.slotCount()) {
            return 0;
        }
        return (unmasked == null ? levels.packet[Layout.SLOTS + slot] : unmasked[slot]) & 0xFF;
    }

    /** Copies the levels as they were set and returns their count, or -1 if there are none. */
    int copyLevels(byte[] target) {
        if (levels != null && unmasked != null) {
            System.arraycopy(unmasked, 0, target, 0, levels.slotCount());
            return levels.slotCount();
        }
        return copySlots(levels, target);
    }

    /** Sets the header fields together, and sends the universe again if any changed. */
    public void setHeader(int priority, int syncAddress, boolean preview, OnSyncLoss onSyncLoss) {
        Require.priority(priority);
        Require.range("sync address", syncAddress, 0, E131.MAX_UNIVERSE);
        boolean syncChanged = syncAddress != this.syncAddress;
        if (syncChanged || priority != this.priority || preview != this.preview || onSyncLoss != this.onSyncLoss) {
            this.priority = priority;
            this.syncAddress = syncAddress;
            this.preview = preview;
            this.onSyncLoss = onSyncLoss;
            writeHeader(levels);
            writeHeader(priorities);
            if (syncChanged) {
                membershipChanged();
            }
            restart();
        }
    }

    /**
     * Starts the stream on new routes and stops it on those that are left out.
     *
     * @param terminate whether to say so there; not when the same receivers may still hear it another way
     */
    public void setRoutes(List<Route> routes, boolean terminate) {
        if (!routes.equals(routes())) {
            transmission.setRoutes(routes, terminate, this::lastLevels);
            membershipChanged();
            restart();
            activate();
        }
    }

    public void setLevels(byte[] slots, int offset, int count) {
        Require.slots(slots, offset, count);
        machine.journal.beforeChange(this);
        boolean changed = machine.rules.repeatUnchanged();
        if (levels == null) {
            levels = newTrack(E131.START_CODE_LEVELS, machine.levelKeepAlives);
            membershipChanged();
            restart();
            changed = true;
        }
        if (unmasked == null) {
            changed |= levels.set(slots, offset, count);
        } else {
            System.arraycopy(slots, offset, unmasked, 0, count);
            changed |= mask(count);
        }
        if (changed) {
            changed(levels);
        }
    }

    public void setLevel(int address, int level) {
        Require.slotValue("level", Require.address(address), level, 255);
        byte[] slots = machine.editScratch;
        int count = Math.max(0, copyLevels(slots));
        Arrays.fill(slots, count, Math.max(count, address), (byte) 0);
        slots[address - 1] = (byte) level;
        setLevels(slots, 0, Math.max(count, address));
    }

    /** Sets priorities that have been checked. They are sent only while there are levels. */
    public void setAddressPriorities(byte[] slots, int offset, int count) {
        machine.journal.beforeChange(this);
        boolean changed = machine.rules.repeatUnchanged();
        if (priorities == null) {
            byte[] current = new byte[E131.SLOTS];
            copyLevels(current);
            unmasked = current;
            priorities = newTrack(E131.START_CODE_PRIORITIES, machine.priorityKeepAlives);
            changed = true;
        }
        changed |= priorities.set(slots, offset, count);
        if (changed && levels != null) {
            changed(priorities);
            if (mask(levels.slotCount())) {
                changed(levels);
            }
        }
    }

    public void stopAddressPriorities() {
        machine.journal.beforeChange(this);
        if (levels != null && unmasked != null && levels.set(unmasked, 0, levels.slotCount())) {
            changed(levels);
        }
        cancel(priorities);
        priorities = null;
        unmasked = null;
    }

    /** Sends any frame that has not gone out or been released, then terminates the stream and forgets levels and priorities. */
    public void stopLevels() {
        machine.journal.beforeChange(this);
        List<Track> lastFrame = List.of();
        if (levels != null
                && (unsent || transmission.awaitsSync() || routes().stream().anyMatch(Route::isLossy))) {
            lastFrame = priorities == null ? List.of(levels) : List.of(levels, priorities);
        }
        transmission.terminate(this::lastLevels, lastFrame);
        cancel(levels);
        cancel(priorities);
        levels = null;
        levelsSentOnce = null;
        priorities = null;
        unmasked = null;
        unsent = false;
        membershipChanged();
        activate();
    }

    /** Sends one packet outside the frames. */
    public void sendNow(int startCode, byte[] slots, int offset, int count) {
        Require.range("start code", startCode, 0, 255);
        Require.slots(slots, offset, count);
        boolean wasSending = isSending();
        Track once = newTrack(startCode, machine.levelKeepAlives);
        once.set(slots, offset, count);
        transmission.finishTerminating();
        transmission.send(once);
        if (startCode == E131.START_CODE_LEVELS) {
            levelsSentOnce = once;
        }
        if (!wasSending) {
            membershipChanged();
        }
    }

    /** Sends this universe's share of a frame; true if it has a share in the next one too. */
    boolean sendFrame(long now) {
        boolean mayStream = transmission.sendFarewells();
        if (mayStream && levels != null) {
            unsent = false;
            sendIfDue(levels, now);
            sendIfDue(priorities, now);
        }
        active = transmission.hasFarewells() || isDue(levels) || (levels != null && isDue(priorities));
        return active;
    }

    boolean hasAddressPriorities() {
        return priorities != null;
    }

    int copyAddressPriorities(byte[] target) {
        return copySlots(priorities, target);
    }

    /** Forgets levels that were never meant to be sent. */
    void abandonLevels() {
        cancel(levels);
        levels = null;
        unsent = false;
        membershipChanged();
    }

    void reset() {
        stopLevels();
        setRoutes(List.of(), false);
        setHeader(E131.DEFAULT_PRIORITY, 0, false, OnSyncLoss.HOLD);
    }

    void nameChanged() {
        for (Track track : Arrays.asList(levels, priorities)) {
            if (track != null) {
                PacketWriter.setName(track.packet, machine.name());
            }
        }
        restart();
    }

    /** Sends the universe as if it had just changed. */
    public void restart() {
        if (levels != null) {
            levels.restart();
            if (priorities != null) {
                priorities.restart();
            }
            activate();
        }
    }

    void refresh(Route route) {
        if (levels != null && routes().contains(route)) {
            levels.request(1);
            if (priorities != null) {
                priorities.request(1);
            }
            activate();
        }
    }

    void activate() {
        if (!active && (levels != null || transmission.hasFarewells())) {
            active = true;
            machine.activate(this);
        }
    }

    private void changed(Track track) {
        unsent = true;
        track.restart();
        activate();
    }

    private void sendIfDue(@Nullable Track track, long now) {
        if (track != null && track.isDue()) {
            transmission.sendInFrame(track);
            track.sent(now);
        }
    }

    /** ETC: a slot without a per-address priority is sent at 0, for receivers that know only the packet's priority. */
    private boolean mask(int count) {
        if (levels == null || priorities == null || unmasked == null) {
            return false;
        }
        byte[] masked = machine.maskScratch;
        for (int slot = 0; slot < count; slot++) {
            boolean owned = slot < priorities.slotCount() && priorities.packet[Layout.SLOTS + slot] != 0;
            masked[slot] = owned ? unmasked[slot] : 0;
        }
        return levels.set(masked, 0, count);
    }

    private void membershipChanged() {
        transmission.setSync(syncAddress != 0 && isSending() ? machine.syncSender(syncAddress) : null);
        machine.announcer.listChanged();
    }

    private Track lastLevels() {
        Track last = levels != null ? levels : levelsSentOnce;
        return last != null ? last : newTrack(E131.START_CODE_LEVELS, machine.levelKeepAlives);
    }

    private Track newTrack(int startCode, KeepAlives keepAlives) {
        Track track = new Track(this, PacketWriter.data(machine.cid(), machine.name(), number, startCode), keepAlives);
        writeHeader(track);
        return track;
    }

    private void writeHeader(@Nullable Track track) {
        if (track != null) {
            boolean forceSync = syncAddress != 0 && onSyncLoss == OnSyncLoss.GO_LIVE;
            track.packet[Layout.PRIORITY] = (byte) priority;
            track.packet[Layout.OPTIONS] =
                    (byte) ((preview ? Layout.PREVIEW : 0) | (forceSync ? Layout.FORCE_SYNC : 0));
            Layout.put16(track.packet, Layout.SYNC_ADDRESS, syncAddress);
        }
    }

    private static boolean isDue(@Nullable Track track) {
        return track != null && track.isDue();
    }

    private static void cancel(@Nullable Track track) {
        if (track != null) {
            track.cancelKeepAlive();
        }
    }

    private static int copySlots(@Nullable Track track, byte[] target) {
        if (track == null) {
            return -1;
        }
        System.arraycopy(track.packet, Layout.SLOTS, target, 0, track.slotCount());
        return track.slotCount();
    }
}
