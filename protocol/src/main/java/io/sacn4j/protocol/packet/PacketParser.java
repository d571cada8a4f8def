package io.sacn4j.protocol.packet;

import static io.sacn4j.protocol.wire.BigEndian.get16;
import static io.sacn4j.protocol.wire.BigEndian.get32;
import static io.sacn4j.protocol.wire.BigEndian.get64;
import static io.sacn4j.protocol.wire.BigEndian.get8;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.Require;
import org.jspecify.annotations.Nullable;

/** Checks datagrams and reads them in place, without allocating. Reuse one parser; it is not thread-safe. */
public final class PacketParser {
    private final PacketView view = new PacketView();
    private boolean parsed;

    /** Makes a parser that has no packet yet. */
    public PacketParser() {}

    /**
     * Parses the first {@code length} bytes of an array. No content makes this throw.
     *
     * @return why the datagram is malformed, or null if {@link #packet()} now reads it
     */
    public @Nullable DropReason parse(byte[] bytes, int length) {
        Require.range("length", length, 0, bytes.length);
        DropReason reason = parseRoot(bytes, length);
        parsed = reason == null;
        return reason;
    }

    /**
     * Returns a view of the last datagram, valid until the next call to {@link #parse} or a change to its array.
     *
     * @throws IllegalStateException if that datagram was malformed, or there was none
     */
    public Packet packet() {
        if (!parsed) {
            throw new IllegalStateException("the last datagram was not a well-formed packet");
        }
        return view;
    }

    private @Nullable DropReason parseRoot(byte[] bytes, int length) {
        if (length >= Layout.IDENTIFIER_AT && get32(bytes, 0) != Layout.PREAMBLE) {
            return DropReason.BAD_PREAMBLE;
        }
        if (length >= Layout.ROOT_LAYER
                && (get64(bytes, Layout.IDENTIFIER_AT) != Layout.IDENTIFIER_HEAD
                        || get32(bytes, Layout.IDENTIFIER_AT + 8) != Layout.IDENTIFIER_TAIL)) {
            return DropReason.BAD_IDENTIFIER;
        }
        if (length < Layout.NAME) {
            return DropReason.TOO_SHORT;
        }
        int root = get32(bytes, Layout.ROOT_VECTOR);
        int framing = get32(bytes, Layout.FRAMING_VECTOR);
        if ((root == Layout.ROOT_DATA || root == Layout.ROOT_DRAFT) && framing == Layout.FRAMING_DATA) {
            return parseData(bytes, length, root == Layout.ROOT_DRAFT);
        }
        if (root == Layout.ROOT_EXTENDED && framing == Layout.FRAMING_SYNC) {
            return parseSync(bytes, length);
        }
        if (root == Layout.ROOT_EXTENDED && framing == Layout.FRAMING_DISCOVERY) {
            return parseDiscovery(bytes, length);
        }
        return DropReason.BAD_VECTOR;
    }

    private @Nullable DropReason parseData(byte[] bytes, int length, boolean draft) {
        int dmp = draft ? Layout.DRAFT_DMP_LAYER : Layout.DMP_LAYER;
        int slots = draft ? Layout.DRAFT_SLOTS : Layout.SLOTS;
        if (length < slots) {
            return DropReason.TOO_SHORT;
        }
        if (get8(bytes, dmp + Layout.DMP_VECTOR) != Layout.DMP_SET_PROPERTY) {
            return DropReason.BAD_VECTOR;
        }
        // The draft keeps its start code in the first-address field, and does not count it as a value.
        int count = get16(bytes, dmp + Layout.DMP_COUNT) - (draft ? 0 : 1);
        if (get8(bytes, dmp + Layout.DMP_ADDRESS_TYPE) != Layout.DMP_BYTE_ARRAY
                || get16(bytes, dmp + Layout.DMP_FIRST_ADDRESS) > (draft ? 0xFF : 0)
                || get16(bytes, dmp + Layout.DMP_INCREMENT) != 1
                || count < 0) {
            return DropReason.BAD_DMP_FIELD;
        }
        if (!isUniverse(get16(bytes, draft ? Layout.DRAFT_UNIVERSE : Layout.UNIVERSE))) {
            return DropReason.BAD_UNIVERSE;
        }
        if (count > E131.SLOTS) {
            return DropReason.TOO_MANY_SLOTS;
        }
        int end = slots + count;
        if (end > length) {
            return DropReason.TRUNCATED;
        }
        int anomalies = anomalies(bytes, length, end, dmp);
        if (get8(bytes, draft ? Layout.DRAFT_PRIORITY : Layout.PRIORITY) > E131.MAX_PRIORITY) {
            anomalies |= PacketView.bit(Anomaly.PRIORITY_RANGE);
        }
        view.wrap(bytes, end, draft ? PacketView.DRAFT : PacketView.DATA, anomalies);
        return null;
    }

    private @Nullable DropReason parseSync(byte[] bytes, int length) {
        int end = Layout.SYNC_PACKET_SIZE;
        if (length < end) {
            return DropReason.TOO_SHORT;
        }
        if (!isUniverse(get16(bytes, Layout.SYNC_PACKET_ADDRESS))) {
            return DropReason.BAD_UNIVERSE;
        }
        view.wrap(bytes, end, PacketView.SYNC, anomalies(bytes, length, end, Layout.FRAMING_LAYER));
        return null;
    }

    private @Nullable DropReason parseDiscovery(byte[] bytes, int length) {
        if (length < Layout.LIST) {
            return DropReason.TOO_SHORT;
        }
        if (get32(bytes, Layout.LIST_VECTOR) != Layout.LIST_OF_UNIVERSES) {
            return DropReason.BAD_VECTOR;
        }
        if (get8(bytes, Layout.PAGE) > get8(bytes, Layout.LAST_PAGE)) {
            return DropReason.BAD_PAGE;
        }
        // The list has no count. Believe its length if an outer layer bears it out, and otherwise the datagram.
        int claimed = layerEnd(bytes, Layout.LIST_LAYER);
        boolean borneOut =
                claimed == layerEnd(bytes, Layout.ROOT_LAYER) || claimed == layerEnd(bytes, Layout.FRAMING_LAYER);
        int end = borneOut && claimed >= Layout.LIST ? claimed : length;
        if (end > length) {
            return DropReason.TRUNCATED;
        }
        end -= (end - Layout.LIST) % 2;
        if (end > Layout.LIST + 2 * Layout.UNIVERSES_PER_PAGE) {
            return DropReason.TOO_MANY_SLOTS;
        }
        view.wrap(bytes, end, PacketView.DISCOVERY, anomalies(bytes, length, end, Layout.LIST_LAYER));
        return null;
    }

    private static int anomalies(byte[] bytes, int length, int end, int innerLayer) {
        int anomalies = 0;
        if (layerEnd(bytes, Layout.ROOT_LAYER) != end
                || layerEnd(bytes, Layout.FRAMING_LAYER) != end
                || layerEnd(bytes, innerLayer) != end) {
            anomalies |= PacketView.bit(Anomaly.LENGTH_MISMATCH);
        }
        if (length > end) {
            anomalies |= PacketView.bit(Anomaly.TRAILING_BYTES);
        }
        if ((get64(bytes, Layout.CID) | get64(bytes, Layout.CID + 8)) == 0) {
            anomalies |= PacketView.bit(Anomaly.ZERO_CID);
        }
        return anomalies;
    }

    private static int layerEnd(byte[] bytes, int layer) {
        return layer + (get16(bytes, layer) & 0x0FFF);
    }

    static boolean isUniverse(int number) {
        return number >= 1 && number <= E131.MAX_UNIVERSE;
    }
}
