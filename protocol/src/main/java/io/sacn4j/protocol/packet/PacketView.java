package io.sacn4j.protocol.packet;

import static io.sacn4j.protocol.wire.BigEndian.get16;
import static io.sacn4j.protocol.wire.BigEndian.get64;
import static io.sacn4j.protocol.wire.BigEndian.get8;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.Require;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/** Reads the fields of bytes that {@link PacketParser} has checked. */
final class PacketView implements Packet {
    // Plain numbers, because storing a reference for each packet costs a write barrier.
    static final int DATA = 0;
    static final int DRAFT = 1;
    static final int SYNC = 2;
    static final int DISCOVERY = 3;

    private static final List<Set<Anomaly>> ANOMALY_SETS = IntStream.range(0, 1 << Anomaly.values().length)
            .mapToObj(PacketView::anomalySet)
            .toList();

    private byte[] bytes = new byte[0];
    private int end;
    private int layout;
    private int anomalies;

    @SuppressWarnings("EnumOrdinal") // The bits never leave this package.
    static int bit(Anomaly anomaly) {
        return 1 << anomaly.ordinal();
    }

    private static Set<Anomaly> anomalySet(int bits) {
        Set<Anomaly> set = EnumSet.allOf(Anomaly.class);
        set.removeIf(anomaly -> (bits & bit(anomaly)) == 0);
        return Collections.unmodifiableSet(set);
    }

    void wrap(byte[] bytes, int end, int layout, int anomalies) {
        if (this.bytes != bytes) {
            this.bytes = bytes;
        }
        this.end = end;
        this.layout = layout;
        this.anomalies = anomalies;
    }

    @Override
    public Kind kind() {
        return layout <= DRAFT ? Kind.DATA : layout == SYNC ? Kind.SYNC : Kind.DISCOVERY;
    }

    @Override
    public boolean isDraft() {
        return layout == DRAFT;
    }

    @Override
    public Set<Anomaly> anomalies() {
        return ANOMALY_SETS.get(anomalies);
    }

    @Override
    public UUID cid() {
        return new UUID(cidHigh(), cidLow());
    }

    @Override
    public long cidHigh() {
        return get64(bytes, Layout.CID);
    }

    @Override
    public long cidLow() {
        return get64(bytes, Layout.CID + 8);
    }

    @Override
    public String sourceName() {
        int size = layout == SYNC ? 0 : layout == DRAFT ? Layout.DRAFT_NAME_SIZE : Layout.NAME_SIZE;
        int length = 0;
        while (length < size && bytes[Layout.NAME + length] != 0) {
            length++;
        }
        return new String(bytes, Layout.NAME, length, StandardCharsets.UTF_8);
    }

    @Override
    public int universe() {
        return layout > DRAFT ? 0 : get16(bytes, layout == DATA ? Layout.UNIVERSE : Layout.DRAFT_UNIVERSE);
    }

    @Override
    public int priority() {
        int raw = rawPriority();
        return layout == DRAFT && raw == 0 ? E131.DEFAULT_PRIORITY : Math.min(raw, E131.MAX_PRIORITY);
    }

    @Override
    public int rawPriority() {
        return dataByte(Layout.PRIORITY, Layout.DRAFT_PRIORITY);
    }

    @Override
    public int sequence() {
        return layout == SYNC
                ? get8(bytes, Layout.SYNC_PACKET_SEQUENCE)
                : dataByte(Layout.SEQUENCE, Layout.DRAFT_SEQUENCE);
    }

    @Override
    public int syncAddress() {
        if (layout == DATA) {
            return get16(bytes, Layout.SYNC_ADDRESS);
        }
        return layout == SYNC ? get16(bytes, Layout.SYNC_PACKET_ADDRESS) : 0;
    }

    @Override
    public boolean isPreview() {
        return hasOption(Layout.PREVIEW);
    }

    @Override
    public boolean isTerminated() {
        return hasOption(Layout.TERMINATED);
    }

    @Override
    public OnSyncLoss onSyncLoss() {
        return hasOption(Layout.FORCE_SYNC) ? OnSyncLoss.GO_LIVE : OnSyncLoss.HOLD;
    }

    @Override
    public int startCode() {
        return dataByte(Layout.START_CODE, Layout.DRAFT_DMP_LAYER + Layout.DMP_FIRST_ADDRESS + 1);
    }

    @Override
    public int slotCount() {
        return layout > DRAFT ? 0 : end - firstSlot();
    }

    @Override
    public int slot(int address) {
        return get8(bytes, firstSlot() + Require.range("address", address, 1, slotCount()) - 1);
    }

    @Override
    public void copySlots(byte[] target, int offset) {
        Require.slots(target, offset, slotCount());
        System.arraycopy(bytes, end - slotCount(), target, offset, slotCount());
    }

    @Override
    public int page() {
        return layout == DISCOVERY ? get8(bytes, Layout.PAGE) : 0;
    }

    @Override
    public int lastPage() {
        return layout == DISCOVERY ? get8(bytes, Layout.LAST_PAGE) : 0;
    }

    @Override
    public UniverseSet listedUniverses() {
        return UniverseSet.of(IntStream.range(0, layout == DISCOVERY ? (end - Layout.LIST) / 2 : 0)
                .map(i -> get16(bytes, Layout.LIST + 2 * i))
                .filter(PacketParser::isUniverse)
                .toArray());
    }

    @Override
    public byte[] toBytes() {
        return Arrays.copyOf(bytes, end);
    }

    @Override
    public Packet copy() {
        PacketView copy = new PacketView();
        copy.wrap(toBytes(), end, layout, anomalies);
        return copy;
    }

    @Override
    public String toString() {
        return switch (kind()) {
            case DATA -> "data for universe " + universe() + " from " + cid() + ", sequence " + sequence();
            case SYNC -> "sync for address " + syncAddress() + " from " + cid() + ", sequence " + sequence();
            case DISCOVERY -> "discovery page " + page() + " of 0 to " + lastPage() + " from " + cid();
        };
    }

    private int firstSlot() {
        return layout == DRAFT ? Layout.DRAFT_SLOTS : Layout.SLOTS;
    }

    private int dataByte(int at, int draftAt) {
        return layout > DRAFT ? 0 : get8(bytes, layout == DATA ? at : draftAt);
    }

    private boolean hasOption(int bit) {
        return layout == DATA && (bytes[Layout.OPTIONS] & bit) != 0;
    }
}
