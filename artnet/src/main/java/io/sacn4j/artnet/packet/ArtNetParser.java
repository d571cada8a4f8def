package io.sacn4j.artnet.packet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.protocol.E131;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a datagram in place. The accessors describe the last one, and each applies to one kind. Not thread-safe. */
public final class ArtNetParser {
    public static final int PORT = 6454;
    public static final int MAX_PORT_ADDRESS = 32_767;

    /** What a datagram is. */
    public enum Kind {
        DMX,
        SYNC,
        POLL,
        POLL_REPLY,
        /** Art-Net with another opcode. */
        OTHER,
        /** One of the four, but cut short or from before protocol version 14. */
        MALFORMED,
        NOT_ART_NET
    }

    /** Why a datagram that may have been meant to change the lights does not. */
    public enum Rejection {
        OLD_DMX,
        EMPTY_DMX,
        OTHER_START_CODE,
        MALFORMED,
        NOT_ART_NET
    }

    private byte[] bytes = {};
    private int start;
    private int length;

    public Kind parse(byte[] datagram, int offset, int count) {
        bytes = datagram;
        start = offset;
        length = count;
        for (int at = 0; at < ArtNetLayout.OPCODE; at++) {
            if (length < ArtNetLayout.VERSION || get(at) != ArtNetLayout.IDENTIFIER.charAt(at)) {
                return Kind.NOT_ART_NET;
            }
        }
        boolean current =
                length >= ArtNetLayout.SHORTEST && get16(ArtNetLayout.VERSION) >= ArtNetLayout.CURRENT_VERSION;
        return switch (opcode()) {
            case ArtNetLayout.OP_DMX -> current && slotCount() > 0 ? Kind.DMX : Kind.MALFORMED;
            case ArtNetLayout.OP_SYNC -> current ? Kind.SYNC : Kind.MALFORMED;
            case ArtNetLayout.OP_POLL -> current ? Kind.POLL : Kind.MALFORMED;
            case ArtNetLayout.OP_POLL_REPLY -> length >= ArtNetLayout.SHORTEST_REPLY ? Kind.POLL_REPLY : Kind.MALFORMED;
            default -> Kind.OTHER;
        };
    }

    /** Returns why the last datagram, of this kind, is of no use; null if it is, or is Art-Net for another purpose. */
    public @Nullable Rejection rejection(Kind kind) {
        return switch (kind) {
            case MALFORMED -> {
                if (opcode() != ArtNetLayout.OP_DMX || length < ArtNetLayout.DMX_LENGTH) {
                    yield Rejection.MALFORMED;
                }
                yield get16(ArtNetLayout.VERSION) < ArtNetLayout.CURRENT_VERSION
                        ? Rejection.OLD_DMX
                        : Rejection.EMPTY_DMX;
            }
            case OTHER -> opcode() == ArtNetLayout.OP_NZS ? Rejection.OTHER_START_CODE : null;
            case NOT_ART_NET -> Rejection.NOT_ART_NET;
            case DMX, SYNC, POLL, POLL_REPLY -> null;
        };
    }

    /** Returns 1 to 255, or 0 from a sender that does not count. */
    public int sequence() {
        return get(ArtNetLayout.DMX_SEQUENCE);
    }

    /** Returns which of the sender's own DMX512 inputs the data is from. */
    public int physical() {
        return get(ArtNetLayout.DMX_PHYSICAL);
    }

    public int portAddress() {
        return (get(ArtNetLayout.DMX_PORT_ADDRESS) | get(ArtNetLayout.DMX_PORT_ADDRESS + 1) << 8) & MAX_PORT_ADDRESS;
    }

    /** Returns 1 to 512, odd or even. Some gear states a length that it does not send, so the lesser of the two counts. */
    public int slotCount() {
        return Math.min(Math.min(get16(ArtNetLayout.DMX_LENGTH), length - ArtNetLayout.DMX_SLOTS), E131.SLOTS);
    }

    public void copySlots(byte[] target) {
        System.arraycopy(bytes, start + ArtNetLayout.DMX_SLOTS, target, 0, slotCount());
    }

    /** Returns the lowest port address whose node a poll asks to answer. */
    public int targetBottom() {
        return isTargeted() ? get16(ArtNetLayout.POLL_TARGET_BOTTOM) : 0;
    }

    public int targetTop() {
        return isTargeted() ? get16(ArtNetLayout.POLL_TARGET_TOP) : MAX_PORT_ADDRESS;
    }

    public PollReply reply() {
        return new PollReply(
                text(ArtNetLayout.REPLY_SHORT_NAME, ArtNetLayout.SHORT_NAME_SIZE),
                text(ArtNetLayout.REPLY_LONG_NAME, ArtNetLayout.LONG_NAME_SIZE),
                get16(ArtNetLayout.REPLY_OEM),
                ports(ArtNetLayout.TYPE_OUTPUT, ArtNetLayout.REPLY_SW_OUT),
                ports(ArtNetLayout.TYPE_INPUT, ArtNetLayout.REPLY_SW_IN));
    }

    private int opcode() {
        return get(ArtNetLayout.OPCODE) | get(ArtNetLayout.OPCODE + 1) << 8;
    }

    private boolean isTargeted() {
        return (get(ArtNetLayout.POLL_FLAGS) & ArtNetLayout.FLAG_TARGETED) != 0;
    }

    private List<Integer> ports(int type, int universesAt) {
        int base = (get(ArtNetLayout.REPLY_NET) & 0x7F) << 8 | (get(ArtNetLayout.REPLY_SUB_NET) & 0xF) << 4;
        // A node may leave the count out, as the types imply it.
        int count = get(ArtNetLayout.REPLY_PORT_COUNT);
        List<Integer> ports = new ArrayList<>();
        for (int port = 0; port < PollReply.MAX_PORTS && (count == 0 || port < count); port++) {
            if ((get(ArtNetLayout.REPLY_PORT_TYPES + port) & type) != 0) {
                int universe = get(universesAt + port);
                ports.add(base | (universe & 0xF));
                // Some nodes put the sub-net in this byte, where others leave junk. Both readings get data.
                if (universe > 0xF && (universe & 0xF0) != (base & 0xF0)) {
                    ports.add((base & 0x7F00) | universe);
                }
            }
        }
        return ports;
    }

    private String text(int at, int size) {
        int count = 0;
        while (count < size && get(at + count) != 0) {
            count++;
        }
        return new String(bytes, start + at, count, UTF_8);
    }

    private int get16(int at) {
        return get(at) << 8 | get(at + 1);
    }

    /** Packets have grown over the years, and a field that an older one lacks counts as zero. */
    private int get(int at) {
        return at < length ? bytes[start + at] & 0xFF : 0;
    }
}
