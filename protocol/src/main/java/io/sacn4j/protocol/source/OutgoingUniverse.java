package io.sacn4j.protocol.source;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.PacketBytes;
import io.sacn4j.protocol.wire.PacketWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one universe of a source sends: its header fields, levels and per-address priorities. Not thread-safe. */
public final class OutgoingUniverse {
    boolean present;
    final UniverseStream stream;

    private final SourceMachine machine;
    private final int number;
    private final SendSchedule levelSchedule;
    private UniverseHeader header = UniverseHeader.DEFAULT;
    private @Nullable Slots levels;
    private @Nullable AddressPriorities priorities;
    /** The last levels that went out through {@link #sendNow}, for terminated packets to carry. */
    private @Nullable Slots levelsSentOnce;
    /** Whether it is in the machine's list of universes with a share in the next frame. */
    private boolean active;
    /**
     * Whether it has a change of any kind that has not gone out even once. No route's stream ends while this is set without
     * getting the change first: see {@link #lastPackets}.
     */
    private boolean unsent;
    /** Whether that change includes new levels. The ones that receivers have are then gone, as no copy is kept. */
    private boolean levelsUnsent;
    /** The priority in the stream's last packet of levels. */
    private int sentPriority = AddressPriorities.NOT_SENT;

    OutgoingUniverse(SourceMachine machine, int number) {
        this.machine = machine;
        this.number = number;
        this.stream = new UniverseStream(machine, number);
        this.levelSchedule = new SendSchedule(this, machine.levelKeepAlives);
    }

    public int number() {
        return number;
    }

    public UniverseHeader header() {
        return header;
    }

    public List<SendRoute> routes() {
        return stream.routes();
    }

    public boolean hasLevels() {
        return levels != null;
    }

    public boolean isSending() {
        return levels != null || stream.isOnAir();
    }

    /** Sets the header fields, and sends the universe again if any changed. */
    public void setHeader(UniverseHeader next) {
        UniverseHeader before = header;
        header = next;
        if (next.syncAddress() != before.syncAddress()) {
            membershipChanged();
        }
        if (!next.equals(before)) {
            restart();
        }
    }

    /**
     * Starts the stream on new routes and stops it on those that are left out.
     *
     * @param terminate whether to say so there; not when the same receivers may still hear it another way
     */
    public void setRoutes(List<SendRoute> routes, boolean terminate) {
        if (!routes.equals(routes())) {
            stream.setRoutes(routes, terminate ? this::lastPackets : null);
            membershipChanged();
            restart();
            activate();
        }
    }

    /** Takes changed levels without a copy. It reads them until it is given others or stopped, and never writes them. */
    public void setLevels(Slots next) {
        boolean starting = levels == null;
        levels = next;
        levelsUnsent = true;
        if (starting) {
            membershipChanged();
            restart();
        }
        if (priorities == null
                || priorities.mask(next, machine.scratch)
                || starting
                || machine.rules.repeatUnchanged()) {
            changed(levelSchedule);
        }
    }

    /** Copies changed priorities. They are sent only while there are levels. */
    public void setAddressPriorities(Slots next) {
        if (priorities == null) {
            priorities = new AddressPriorities(
                    new SendSchedule(this, machine.priorityKeepAlives),
                    this::send,
                    machine.packet.padded,
                    stream.isOnAir() ? lastLevels() : null,
                    !levelsUnsent);
        }
        priorities.set(next);
        if (levels != null) {
            changed(priorities.schedule);
            mask(priorities, levels);
        }
    }

    public void stopAddressPriorities() {
        if (priorities != null) {
            priorities.stop();
            if (levels == null) {
                priorities = null;
            } else {
                mask(priorities, levels);
                // The next frame is the one that stops them, and it must not be left to the next change of levels.
                sendAgain();
            }
        }
    }

    /** Sends any frame that has not gone out or been released, then terminates the stream and forgets levels and priorities. */
    public void stopLevels() {
        stream.terminate(lastPackets());
        levelSchedule.cancel();
        levels = null;
        stopAddressPriorities();
        levelsSentOnce = null;
        unsent = false;
        sentPriority = AddressPriorities.NOT_SENT;
        membershipChanged();
        activate();
    }

    /** Takes back the last {@link #stopLevels}, on each route that has not yet been sent any of its packets. */
    public void cancelTermination() {
        stream.cancelTerminationsNotBegun();
    }

    /** Sends one packet outside the frames. The slots must not change afterwards. */
    public void sendNow(int startCode, Slots slots) {
        boolean wasSending = isSending();
        stream.finishTerminating();
        send(startCode, slots);
        if (startCode == E131.START_CODE_LEVELS) {
            levelsSentOnce = slots;
        }
        if (!wasSending) {
            membershipChanged();
        }
    }

    /** Sends the universe as if it had just changed. */
    public void restart() {
        unsent |= levels != null;
        request(SendSchedule.SENDS_PER_CHANGE);
    }

    /** Has the levels sent in the next frame, without the repeats of a change. */
    public void sendAgain() {
        if (levels != null) {
            levelSchedule.request(1);
            activate();
        }
    }

    /** Sends this universe's share of a frame; true if it has a share in the next one too. */
    boolean sendFrame(long now) {
        if (stream.sendTerminations() && levels != null && isDue()) {
            unsent = false;
            levelsUnsent = false;
            if (priorities == null) {
                send(E131.START_CODE_LEVELS, levels);
                levelSchedule.sent(now);
            } else {
                sendWith(priorities, levels, now);
            }
            stream.requestSync();
        }
        active = stream.hasTerminations() || isDue();
        return active;
    }

    /** Returns where a repeat waits, or null if it goes in the next frame. */
    @Nullable
    KeepAliveQueue repeatQueue() {
        return machine.isImmediate() ? machine.repeats : null;
    }

    void addLoadTo(InterfaceLoad load) {
        if (machine.isImmediate() && header.syncAddress() == 0) {
            // It keeps the spacing with which it was set.
            return;
        }
        int packets = (levelSchedule.isDue() ? 1 : 0) + (priorities != null && priorities.schedule.isDue() ? 1 : 0);
        stream.addLoadTo(load, packets);
    }

    int levelsPacketBytes() {
        return PacketBytes.dataLength(levels == null ? 0 : levels.count());
    }

    void restEnded(long restingSinceNanos) {
        machine.restEnded(restingSinceNanos);
    }

    void reset() {
        stopLevels();
        setRoutes(List.of(), false);
        setHeader(UniverseHeader.DEFAULT);
    }

    void refresh(SendRoute route) {
        if (routes().contains(route)) {
            request(1);
        }
    }

    void activate() {
        if (!active && (levels != null || stream.hasTerminations())) {
            active = true;
            machine.activate(this);
        }
    }

    private void sendWith(AddressPriorities own, Slots unmasked, long now) {
        own.expire(now);
        own.lowerBeforeStopping(sentPriority, header.priority());
        boolean levelsDue = levelSchedule.isDue();
        boolean released = false;
        if (own.schedule.isDue()) {
            boolean first = own.writeFrame(levelsDue, sentPriority, header.priority(), machine.scratch, own.wire);
            released = own.prioritiesSent(now, first);
        } else {
            send(E131.START_CODE_LEVELS, own.maskedLevels());
        }
        if (levelsDue) {
            own.levelsSent();
            levelSchedule.sent(now);
        }
        if (released && own.mask(unmasked, machine.scratch)) {
            levelSchedule.restart();
        }
        if (own.isOver()) {
            priorities = null;
        }
    }

    private void send(int startCode, Slots slots) {
        machine.packet.load(number, header, startCode, slots);
        stream.send(machine.packet.bytes, machine.packet.length);
        if (startCode == E131.START_CODE_LEVELS) {
            sentPriority = header.priority();
        }
    }

    private boolean isDue() {
        return levelSchedule.isDue() || (priorities != null && priorities.schedule.isDue());
    }

    private void request(int sends) {
        if (levels != null) {
            levelSchedule.request(sends);
            if (priorities != null && !priorities.isStopped()) {
                priorities.schedule.request(sends);
            }
            activate();
        }
    }

    private void mask(AddressPriorities own, Slots unmasked) {
        if (own.mask(unmasked, machine.scratch)) {
            changed(levelSchedule);
        }
    }

    private void changed(SendSchedule schedule) {
        unsent = true;
        schedule.restart();
        activate();
    }

    private void membershipChanged() {
        stream.setSync(header.syncAddress() != 0 && isSending() ? machine.syncSender(header.syncAddress()) : null);
        machine.universesChanged();
    }

    /** Returns what ends the stream on a route: the present frame, unless receivers are sure to be showing it, and then the end. */
    private TerminationSequence.Packets lastPackets() {
        List<byte[]> frame = new ArrayList<>(0);
        if (levels != null
                && (unsent
                        || machine.isRenamed()
                        || stream.awaitsSync()
                        || routes().stream().anyMatch(SendRoute::isLossy))) {
            if (priorities != null) {
                priorities.lowerBeforeStopping(sentPriority, header.priority());
            }
            if (priorities == null || (priorities.isStopped() && !priorities.schedule.isDue())) {
                frame.add(packet(E131.START_CODE_LEVELS, levels));
            } else {
                priorities.writeFrame(
                        true,
                        sentPriority,
                        header.priority(),
                        machine.scratch,
                        (startCode, slots) -> frame.add(packet(startCode, slots)));
            }
        }
        byte[] terminated = packet(E131.START_CODE_LEVELS, lastLevels());
        PacketWriter.markTerminated(terminated);
        return new TerminationSequence.Packets(frame, terminated);
    }

    private Slots lastLevels() {
        if (levels != null) {
            return priorities == null ? levels : priorities.maskedLevels();
        }
        return levelsSentOnce != null ? levelsSentOnce : new Slots();
    }

    private byte[] packet(int startCode, Slots slots) {
        machine.packet.load(number, header, startCode, slots);
        return machine.packet.copy();
    }
}
