package io.sacn4j.protocol.packet;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.protocol.wire.Require;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/**
 * A data packet that can be changed, and is well-formed after every change. Each setter returns the packet, or throws
 * {@link IllegalArgumentException} and changes nothing. Not thread-safe.
 */
public final class DataPacket implements Packet {
    private final byte[] bytes = PacketWriter.data(new UUID(0, 0), "", 1, E131.START_CODE_LEVELS);
    private final PacketParser parser = new PacketParser();

    /** Makes a packet of levels for universe 1 at priority 100, with no slots, no name and a CID of zeros. */
    public DataPacket() {
        resize(0);
    }

    /**
     * Copies a datagram, as {@link #from(Packet)} does.
     *
     * @throws IllegalArgumentException with the reason, if it is malformed or not a data packet
     */
    public static DataPacket parse(byte[] datagram) {
        PacketParser parser = new PacketParser();
        DropReason reason = parser.parse(datagram, datagram.length);
        if (reason != null) {
            throw new IllegalArgumentException(
                    "the datagram of " + datagram.length + " bytes is not an sACN packet: " + reason.explanation());
        }
        return from(parser.packet());
    }

    /**
     * Copies a packet. Wrong layer lengths are put right, and a draft packet gets the layout of the standard.
     *
     * @throws IllegalArgumentException if it is not a data packet
     */
    public static DataPacket from(Packet packet) {
        if (packet.kind() != Kind.DATA) {
            throw new IllegalArgumentException("not a data packet: " + packet);
        }
        DataPacket copy = new DataPacket();
        byte[] original = packet.toBytes();
        if (packet.isDraft()) {
            System.arraycopy(original, Layout.NAME, copy.bytes, Layout.NAME, Layout.DRAFT_NAME_SIZE);
            packet.copySlots(copy.bytes, Layout.SLOTS);
            copy.setCid(packet.cid())
                    .setUniverse(packet.universe())
                    .setPriority(packet.priority())
                    .setSequence(packet.sequence())
                    .setStartCode(packet.startCode());
        } else {
            System.arraycopy(original, 0, copy.bytes, 0, original.length);
        }
        return copy.resize(packet.slotCount());
    }

    public DataPacket setCid(UUID cid) {
        PacketWriter.setCid(bytes, cid);
        return resize(slotCount());
    }

    /** Sets a name of at most 63 bytes of UTF-8. */
    public DataPacket setSourceName(String name) {
        PacketWriter.setName(bytes, Require.name(name));
        return this;
    }

    /** Sets the universe, 1 to 63999. */
    public DataPacket setUniverse(int universe) {
        BigEndian.put16(bytes, Layout.UNIVERSE, Require.universe(universe));
        return this;
    }

    /** Sets the priority, 0 to 200. */
    public DataPacket setPriority(int priority) {
        bytes[Layout.PRIORITY] = (byte) Require.priority(priority);
        return resize(slotCount());
    }

    /** Sets the sequence number, 0 to 255. */
    public DataPacket setSequence(int sequence) {
        bytes[Layout.SEQUENCE] = (byte) Require.range("sequence number", sequence, 0, 255);
        return this;
    }

    /** Moves the sequence number on by one, from 255 to 0. */
    public DataPacket incrementSequence() {
        bytes[Layout.SEQUENCE]++;
        return this;
    }

    /** Sets the universe whose sync packets release this one; 0 for none. */
    public DataPacket setSyncAddress(int syncAddress) {
        BigEndian.put16(bytes, Layout.SYNC_ADDRESS, Require.range("sync address", syncAddress, 0, E131.MAX_UNIVERSE));
        return this;
    }

    public DataPacket setPreview(boolean preview) {
        return setOption(Layout.PREVIEW, preview);
    }

    public DataPacket setTerminated(boolean terminated) {
        return setOption(Layout.TERMINATED, terminated);
    }

    /** Sets the force-synchronization bit. */
    public DataPacket setOnSyncLoss(OnSyncLoss action) {
        return setOption(Layout.FORCE_SYNC, Objects.requireNonNull(action, "action") == OnSyncLoss.GO_LIVE);
    }

    /** Sets the start code, 0 to 255. */
    public DataPacket setStartCode(int startCode) {
        bytes[Layout.START_CODE] = (byte) Require.range("start code", startCode, 0, 255);
        return this;
    }

    /** Replaces the slots with up to 512 values from 0 to 255. */
    public DataPacket setSlots(int... slots) {
        return setSlots(Require.bytes("value", slots, 255));
    }

    /** Replaces the slots with a copy of up to 512 bytes. */
    public DataPacket setSlots(byte[] slots) {
        return setSlots(slots, 0, slots.length);
    }

    /** Replaces the slots with a part of an array, without allocating. */
    public DataPacket setSlots(byte[] slots, int offset, int count) {
        Require.slots(slots, offset, count);
        System.arraycopy(slots, offset, bytes, Layout.SLOTS, count);
        return resize(count);
    }

    @Override
    public Set<Anomaly> anomalies() {
        return view().anomalies();
    }

    @Override
    public UUID cid() {
        return view().cid();
    }

    @Override
    public long cidHigh() {
        return view().cidHigh();
    }

    @Override
    public long cidLow() {
        return view().cidLow();
    }

    @Override
    public String sourceName() {
        return view().sourceName();
    }

    @Override
    public int universe() {
        return view().universe();
    }

    @Override
    public int priority() {
        return view().priority();
    }

    @Override
    public int rawPriority() {
        return view().rawPriority();
    }

    @Override
    public int sequence() {
        return view().sequence();
    }

    @Override
    public int syncAddress() {
        return view().syncAddress();
    }

    @Override
    public boolean isPreview() {
        return view().isPreview();
    }

    @Override
    public boolean isTerminated() {
        return view().isTerminated();
    }

    @Override
    public OnSyncLoss onSyncLoss() {
        return view().onSyncLoss();
    }

    @Override
    public int startCode() {
        return view().startCode();
    }

    @Override
    public int slotCount() {
        return view().slotCount();
    }

    @Override
    public int slot(int address) {
        return view().slot(address);
    }

    @Override
    public void copySlots(byte[] target, int offset) {
        view().copySlots(target, offset);
    }

    @Override
    public int page() {
        return view().page();
    }

    @Override
    public int lastPage() {
        return view().lastPage();
    }

    @Override
    public UniverseSet listedUniverses() {
        return view().listedUniverses();
    }

    @Override
    public Kind kind() {
        return view().kind();
    }

    @Override
    public boolean isDraft() {
        return view().isDraft();
    }

    @Override
    public byte[] toBytes() {
        return view().toBytes();
    }

    @Override
    public Packet copy() {
        return view().copy();
    }

    @Override
    public String toString() {
        return view().toString();
    }

    private DataPacket setOption(int bit, boolean set) {
        bytes[Layout.OPTIONS] = (byte) (set ? bytes[Layout.OPTIONS] | bit : bytes[Layout.OPTIONS] & ~bit);
        return this;
    }

    /** The view reads the bytes in place, but its length and anomalies are fixed by parsing. */
    private DataPacket resize(int slotCount) {
        parser.parse(bytes, PacketWriter.setSlotCount(bytes, slotCount));
        return this;
    }

    private Packet view() {
        return parser.packet();
    }
}
