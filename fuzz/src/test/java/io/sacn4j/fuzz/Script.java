package io.sacn4j.fuzz;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.receiver.ReceiverRules;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * Reads an input as packets, rules and times. It draws on a few sources, universes and sync addresses, so that packets
 * meet in a merge, and on the times at which the protocol changes its mind. Past its end, an input reads as zeros.
 */
final class Script {
    private static final int[] UNIVERSES = {1, 2, 256, E131.MAX_UNIVERSE};
    private static final int[] SYNC_ADDRESSES = {0, 1, 7, E131.MAX_UNIVERSE + 1};
    private static final int[] PRIORITIES = {100, 101, 0, 1, 99, 200, 201, 255};
    private static final int[] START_CODES = {0, E131.START_CODE_PRIORITIES, 0, 0x17};
    private static final int[] SLOT_COUNTS = {4, 512, 1, 0};
    private static final int[] SEQUENCE_STEPS = {1, 1, 1, 0, -1, -19, -20, 100};
    private static final int[] MILLIS = {
        0, 1, 25, 50, 100, 800, 1000, 1250, 1500, 2400, 2500, 5000, 9000, 10_000, 20_500, 4_000_000
    };

    private final byte[] input;
    private final byte[] sequences = new byte[256];
    private int at;

    Script(byte[] input) {
        this.input = input;
    }

    static UUID cid(int source) {
        return new UUID(0, source);
    }

    static byte[] data(int source, int universe, int startCode, int slots) {
        byte[] packet = PacketWriter.data(cid(source), "desk", universe, startCode);
        return Arrays.copyOf(packet, PacketWriter.setSlotCount(packet, slots));
    }

    boolean hasMore() {
        return at < input.length;
    }

    int next() {
        return hasMore() ? input[at++] & 0xff : 0;
    }

    /** One of the usual times, or a nanosecond to either side. */
    long nanos() {
        int bits = next();
        return Math.max(0, pick(MILLIS, bits) * 1_000_000L + (bits >> 4) % 3 - (bits >> 7));
    }

    UniverseSet universes() {
        int bits = next();
        return UniverseSet.of(IntStream.range(0, UNIVERSES.length)
                .filter(i -> has(bits, i))
                .map(i -> UNIVERSES[i])
                .toArray());
    }

    ReceiverRules rules() {
        int flags = next();
        int times = next();
        int sizes = next();
        int first = pick(new int[] {1, 1, 3, 509}, sizes);
        return new ReceiverRules(
                pick(new int[] {0, 1500, 100, 60_000}, times) * 1_000_000L,
                pick(new int[] {0, 1, 1000, 3_600_000}, times >> 2) * 1_000_000L,
                has(times, 4)
                        ? OnLoss.fade(Duration.ofMillis(pick(new int[] {0, 1, 60, 400}, times >> 5)))
                        : OnLoss.HOLD,
                first,
                pick(new int[] {4, 1, 2, E131.SLOTS + 1 - first}, sizes >> 2),
                !has(flags, 0),
                has(flags, 1),
                has(flags, 2),
                has(flags, 3),
                pick(new int[] {128, 1, 2, 3}, sizes >> 4),
                pick(new int[] {0, 1, 3, 6}, sizes >> 6),
                has(flags, 4));
    }

    byte[] data() {
        int who = next();
        int what = next();
        int how = next();
        int level = next();
        byte[] packet =
                data(source(who), pick(UNIVERSES, who >> 4), pick(START_CODES, what), pick(SLOT_COUNTS, what >> 2));
        BigEndian.put16(packet, Layout.SYNC_ADDRESS, pick(SYNC_ADDRESSES, who >> 6));
        packet[Layout.PRIORITY] = (byte) pick(PRIORITIES, what >> 4);
        packet[Layout.NAME] += (byte) (what & 0x80);
        packet[Layout.OPTIONS] = (byte) (how & 0xe0);
        packet[Layout.SEQUENCE] = sequence(who & 0x3f, how);
        for (int i = Layout.SLOTS; i < packet.length; i++) {
            packet[i] = (byte) (level >> (2 * (i % 4)));
        }
        return has(how, 3) && has(how, 4) ? asDraft(packet) : packet;
    }

    byte[] sync() {
        int who = next();
        return PacketWriter.sync(cid(source(who)), pick(SYNC_ADDRESSES, who >> 6), sequence(who & 0xcf, next()));
    }

    byte[] discovery() {
        int who = next();
        int pages = next();
        byte[] page = PacketWriter.discovery(
                cid(source(who)), "desk " + (who >> 7), universes().stream().toArray())[0];
        page[Layout.PAGE] = (byte) (pages & 3);
        page[Layout.LAST_PAGE] = (byte) (pages >> 2 & 3);
        return page;
    }

    /** A packet with one byte changed, and perhaps cut or padded. */
    byte[] damage(byte[] packet) {
        int change = next();
        byte[] damaged = Arrays.copyOf(packet, Math.max(1, packet.length + (change < 128 ? 0 : change - 224)));
        damaged[next() % damaged.length] = (byte) next();
        return damaged;
    }

    /** Source 0 has the CID that is all zero. */
    private static int source(int who) {
        return (who + 1) & 15;
    }

    private byte sequence(int stream, int bits) {
        sequences[stream] += (byte) pick(SEQUENCE_STEPS, bits);
        return sequences[stream];
    }

    private static byte[] asDraft(byte[] packet) {
        int slots = packet.length - Layout.SLOTS;
        byte[] draft = Arrays.copyOf(packet, Layout.DRAFT_SLOTS + slots);
        BigEndian.put32(draft, Layout.ROOT_VECTOR, Layout.ROOT_DRAFT);
        draft[Layout.DRAFT_PRIORITY] = packet[Layout.PRIORITY];
        draft[Layout.DRAFT_SEQUENCE] = packet[Layout.SEQUENCE];
        System.arraycopy(packet, Layout.UNIVERSE, draft, Layout.DRAFT_UNIVERSE, 12);
        draft[Layout.DRAFT_DMP_LAYER + Layout.DMP_FIRST_ADDRESS + 1] = packet[Layout.START_CODE];
        BigEndian.put16(draft, Layout.DRAFT_DMP_LAYER + Layout.DMP_COUNT, slots);
        System.arraycopy(packet, Layout.SLOTS, draft, Layout.DRAFT_SLOTS, slots);
        return draft;
    }

    private static int pick(int[] options, int bits) {
        return options[bits % options.length];
    }

    private static boolean has(int bits, int bit) {
        return (bits >> bit & 1) != 0;
    }
}
