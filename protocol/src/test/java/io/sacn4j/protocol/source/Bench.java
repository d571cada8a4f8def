package io.sacn4j.protocol.source;

import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.Wire;
import io.sacn4j.protocol.packet.Packet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A source at 40 frames a second with a sync delay of 2 ms, and routes that record. Times are in milliseconds. */
final class Bench {
    static final long MS = 1_000_000;

    record Sent(long nanos, int group, Packet packet) {
        String millis() {
            return BigDecimal.valueOf(nanos, 6).stripTrailingZeros().toPlainString();
        }

        /** Gives the time, then {@code sync}, {@code end}, or the slots after {@code p} for priorities. */
        @Override
        public String toString() {
            if (packet.kind() == Packet.Kind.SYNC) {
                return millis() + ":sync";
            }
            String slots = (packet.startCode() == 0xDD ? "p" : "") + Arrays.toString(packet.slots());
            return millis() + ":" + (packet.isTerminated() ? "end" : slots.replaceAll("[\\[\\] ]", ""));
        }
    }

    final class Recorder extends SendRoute {
        final List<Sent> sent = new ArrayList<>();
        final List<Sent> announced = new ArrayList<>();

        private final boolean multicast;

        Recorder(boolean multicast) {
            this.multicast = multicast;
        }

        @Override
        public boolean isMulticast() {
            return multicast;
        }

        @Override
        public void send(byte[] bytes, int length, int universe) {
            Packet packet = Wire.parse(Arrays.copyOf(bytes, length));
            (packet.kind() == Packet.Kind.DISCOVERY ? announced : sent).add(new Sent(now, universe, packet));
        }

        /** Returns the data and sync packets from a time on. */
        List<String> since(long millis) {
            return sent.stream()
                    .filter(one -> one.nanos >= millis * MS)
                    .map(Sent::toString)
                    .toList();
        }

        List<Integer> sequences() {
            return sent.stream().map(one -> one.packet.sequence()).toList();
        }
    }

    final Recorder group = new Recorder(true);
    final Recorder host = new Recorder(false);
    final SourceMachine machine;
    long now;

    Bench() {
        this(new SourceRules(25 * MS, 800 * MS, 900 * MS, 2 * MS, false, false));
    }

    Bench(SourceRules rules) {
        machine = new SourceMachine(Wire.cidOf("Desk"), "Desk", false, rules, () -> List.of(group), 0);
    }

    /** Adds a multicast universe with levels. */
    OutgoingUniverse add(int number, int syncAddress, int... levels) {
        OutgoingUniverse universe = machine.add(number);
        universe.setRoutes(List.of(group), true);
        universe.setHeader(new UniverseHeader(100, syncAddress, false, OnSyncLoss.HOLD));
        set(universe, levels);
        return universe;
    }

    static void set(OutgoingUniverse universe, int... levels) {
        universe.setLevels(slots(levels));
    }

    static void prioritize(OutgoingUniverse universe, int... priorities) {
        universe.setAddressPriorities(slots(priorities));
    }

    static Slots slots(int... values) {
        Slots slots = new Slots();
        slots.replace(Wire.bytes(values), 0, values.length);
        return slots;
    }

    /** Sends a frame or its sync packets, and discovery, as far as they are due. */
    void poll(long nanos) {
        if (isFrameDue(nanos)) {
            machine.prepareFrame(nanos);
            machine.sendFrameUpTo(machine.beginFrame(nanos, nanos, false));
        } else if (machine.syncDeadline() <= nanos) {
            machine.sendSyncs();
        }
        machine.announce(nanos);
    }

    boolean isFrameDue(long nanos) {
        return machine.syncDeadline() == Long.MAX_VALUE && machine.frameDeadline() <= nanos;
    }

    private long nextDeadline() {
        long sending = machine.syncDeadline() == Long.MAX_VALUE ? machine.frameDeadline() : machine.syncDeadline();
        return Math.min(sending, machine.announce(now));
    }

    /** Polls at each deadline up to and including a time, and a nanosecond before it, when nothing may be sent. */
    Bench run(long millis) {
        for (long due = nextDeadline(); due <= millis * MS; due = nextDeadline()) {
            now = due - 1 > now ? due - 1 : Math.max(now, due);
            poll(now);
        }
        now = millis * MS;
        return this;
    }
}
