package io.sacn4j.protocol.receiver;

import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.PacketBytes;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the names of sources. A source of thousands of universes starts them one after another, so they all get the same
 * object. That saves memory, and the copy that each packet is checked against stays in the processor's cache.
 */
final class SourceNames {
    /** A source's CID and name, with the bytes that the name was decoded from. Immutable. */
    static final class Name {
        final UUID cid;
        final String text;
        final byte[] field;

        Name(UUID cid, String text, byte[] field) {
            this.cid = cid;
            this.text = text;
            this.field = field;
        }

        /** Tells whether a packet carries this name, without decoding it. */
        boolean isIn(Packet packet, byte[] bytes) {
            return PacketBytes.hasNameField(bytes, packet.isDraft(), field);
        }
    }

    private @Nullable Name latest;

    Name of(Packet packet, byte[] bytes) {
        if (latest == null
                || latest.cid.getMostSignificantBits() != packet.cidHigh()
                || latest.cid.getLeastSignificantBits() != packet.cidLow()
                || !latest.isIn(packet, bytes)) {
            latest = new Name(packet.cid(), packet.sourceName(), PacketBytes.nameField(bytes, packet.isDraft()));
        }
        return latest;
    }
}
