package io.sacn4j.protocol.wire;

import static io.sacn4j.protocol.wire.BigEndian.get16;
import static io.sacn4j.protocol.wire.BigEndian.get32;
import static io.sacn4j.protocol.wire.BigEndian.get64;
import static io.sacn4j.protocol.wire.BigEndian.get8;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What can still be read from a datagram that the parser refused. One is reused for all. */
public final class RefusedPacket {
    /** What it is. */
    public enum Content {
        /** Broken sACN, or not ACN at all. */
        MALFORMED,
        /** sACN whose universe or sync address is out of range. */
        BAD_UNIVERSE,
        /** Pathway's secure variant of sACN. */
        SIGNED,
        /** Another protocol of the ACN family. */
        OTHER_PROTOCOL
    }

    private static final int ROOT_SIGNED = 0x5043_0001;
    private static final int LONG_LENGTH_FLAG = 0x80;

    private byte[] bytes = {};
    private Content content = Content.MALFORMED;
    private int rootVector;
    private int number;
    private boolean named;

    /** Reads a datagram, given whether the parser's only objection was its universe. */
    public void read(byte[] datagram, int length, boolean badUniverse) {
        bytes = datagram;
        if (badUniverse) {
            content = Content.BAD_UNIVERSE;
            rootVector = get32(bytes, Layout.ROOT_VECTOR);
            number = get16(
                    bytes, isSync() ? Layout.SYNC_PACKET_ADDRESS : isDraft() ? Layout.DRAFT_UNIVERSE : Layout.UNIVERSE);
            named = !isSync();
            return;
        }
        boolean acn = hasAcnRootLayer(length);
        boolean longLength = acn && (bytes[Layout.ROOT_LAYER] & LONG_LENGTH_FLAG) != 0;
        rootVector = length < Layout.FRAMING_LAYER ? 0 : get32(bytes, Layout.ROOT_VECTOR + (longLength ? 1 : 0));
        boolean dataLayout = hasDataLayout(length);
        boolean signed = acn && rootVector == ROOT_SIGNED;
        // Data under an unknown vector is sACN with a wrong field, and its receivers miss it.
        boolean other =
                acn && !dataLayout && !isSacnVector(rootVector) && !isSacnVector(get32(bytes, Layout.ROOT_VECTOR));
        content = signed ? Content.SIGNED : other ? Content.OTHER_PROTOCOL : Content.MALFORMED;
        boolean namesUniverse = signed ? dataLayout : rootVector == Layout.ROOT_DATA && length >= Layout.DMP_LAYER;
        number = namesUniverse ? get16(bytes, Layout.UNIVERSE) : 0;
        named = signed && dataLayout;
    }

    public Content content() {
        return content;
    }

    public int rootVector() {
        return rootVector;
    }

    /** Returns the universe or sync address that it names, in range or not; 0 if it names none. */
    public int number() {
        return number;
    }

    public boolean isSync() {
        return rootVector == Layout.ROOT_EXTENDED;
    }

    /** Returns the CID, if it has a data packet's header. */
    public @Nullable UUID cid() {
        return named ? new UUID(get64(bytes, Layout.CID), get64(bytes, Layout.CID + 8)) : null;
    }

    /** Returns the source's name. It has one if it has a CID. */
    public String sourceName() {
        return new String(PacketBytes.nameField(bytes, isDraft()), StandardCharsets.UTF_8).split("\0", -1)[0];
    }

    private boolean isDraft() {
        return rootVector == Layout.ROOT_DRAFT;
    }

    /** The size of the post-amble is left open, as a signature goes there. */
    private boolean hasAcnRootLayer(int length) {
        return length >= Layout.FRAMING_LAYER
                && get16(bytes, 0) == Layout.ROOT_LAYER
                && PacketBytes.hasIdentifier(bytes, 0, length)
                && get32(bytes, Layout.IDENTIFIER_AT + 8) == Layout.IDENTIFIER_TAIL;
    }

    private boolean hasDataLayout(int length) {
        return length >= Layout.SLOTS
                && get32(bytes, Layout.FRAMING_VECTOR) == Layout.FRAMING_DATA
                && get8(bytes, Layout.DMP_LAYER + Layout.DMP_ADDRESS_TYPE) == Layout.DMP_BYTE_ARRAY;
    }

    private static boolean isSacnVector(int vector) {
        return vector == Layout.ROOT_DATA || vector == Layout.ROOT_DRAFT || vector == Layout.ROOT_EXTENDED;
    }
}
