package io.sacn4j.tools.capture.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.format.LinkLayer;
import io.sacn4j.tools.capture.format.Pcapng;
import io.sacn4j.tools.capture.format.SpellText;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Appends the blocks of one big-endian pcapng section, with raw IP frames, to heap buffers. */
public final class PcapngEncoder {
    /** Holds the largest datagram together with the blocks that may go with it. */
    public static final int MIN_BUFFER_BYTES = 128 << 10;

    /** Room for a packet block's own fields, a new interface before it and statistics after it. */
    private static final int SPARE_BYTES = 256 + Pcapng.MAX_NAME_BYTES;

    private static final byte NANOSECONDS = 9;

    private final Map<String, Integer> interfaces = new HashMap<>();
    private long latestNanos;

    static void putSection(ByteBuffer out) {
        int start = begin(out, Pcapng.SECTION_HEADER);
        out.putInt(Pcapng.BYTE_ORDER_MAGIC)
                .putShort((short) 1)
                .putShort((short) 0)
                .putLong(-1);
        putOption(out, Pcapng.SHB_USERAPPL, "sacn4j".getBytes(UTF_8));
        endWithOptions(out, start);
    }

    /** Appends nothing and returns false if there is no room. It always leaves room for {@link #putStatistics}. */
    public boolean putPacket(
            ByteBuffer out,
            long epochNanos,
            InetSocketAddress source,
            InetSocketAddress destination,
            String interfaceName,
            byte[] bytes,
            int offset,
            int length) {
        if (epochNanos < 0) {
            throw new IllegalArgumentException("the time " + epochNanos + " ns is before 1970; it must be 0 or more");
        }
        int packetBytes = DatagramEncoder.packetBytes(source, destination, bytes, offset, length);
        if (out.remaining() < packetBytes + SPARE_BYTES) {
            return false;
        }
        int id = interfaceId(out, interfaceName);
        int start = begin(out, Pcapng.ENHANCED_PACKET);
        out.putInt(id).putLong(epochNanos).putInt(packetBytes).putInt(packetBytes);
        DatagramEncoder.put(out, source, destination, bytes, offset, length);
        end(out, start);
        latestNanos = Math.max(latestNanos, epochNanos);
        return true;
    }

    /** Like {@link #putPacket}, for a spell of blindness. */
    public boolean putSpell(ByteBuffer out, BlindSpell spell) {
        if (out.remaining() < SpellText.MAX_BYTES + SPARE_BYTES) {
            return false;
        }
        putStatistics(out, Pcapng.COMMENT, SpellText.encode(spell));
        return true;
    }

    /** Drops are not known by interface, so the running total goes on the first. */
    public void putStatistics(ByteBuffer out, long dropped) {
        putStatistics(
                out,
                Pcapng.ISB_IFDROP,
                ByteBuffer.allocate(Long.BYTES).putLong(dropped).array());
    }

    private void putStatistics(ByteBuffer out, int option, byte[] value) {
        if (interfaces.isEmpty()) {
            interfaceId(out, "");
        }
        int start = begin(out, Pcapng.STATISTICS);
        out.putInt(0).putLong(latestNanos);
        putOption(out, option, value);
        endWithOptions(out, start);
    }

    private int interfaceId(ByteBuffer out, String name) {
        Integer known = interfaces.get(name);
        if (known != null) {
            return known;
        }
        byte[] encoded = encodeName(name);
        int start = begin(out, Pcapng.INTERFACE);
        out.putShort((short) LinkLayer.RAW_IP).putShort((short) 0).putInt(0);
        if (encoded.length > 0) {
            putOption(out, Pcapng.IF_NAME, encoded);
        }
        putOption(out, Pcapng.IF_TSRESOL, new byte[] {NANOSECONDS});
        endWithOptions(out, start);
        int id = interfaces.size();
        interfaces.put(name, id);
        return id;
    }

    // An encoder stops between characters when it runs out of room.
    private static byte[] encodeName(String name) {
        ByteBuffer encoded = ByteBuffer.allocate(Pcapng.MAX_NAME_BYTES);
        UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE).encode(CharBuffer.wrap(name), encoded, true);
        return Arrays.copyOf(encoded.array(), encoded.position());
    }

    private static int begin(ByteBuffer out, int type) {
        int start = out.position();
        out.putInt(type).putInt(0);
        return start;
    }

    private static void putOption(ByteBuffer out, int code, byte[] value) {
        out.putShort((short) code).putShort((short) value.length).put(value);
        pad(out);
    }

    private static void endWithOptions(ByteBuffer out, int start) {
        out.putInt(Pcapng.END_OF_OPTIONS);
        end(out, start);
    }

    private static void end(ByteBuffer out, int start) {
        pad(out);
        int length = out.position() + 4 - start;
        out.putInt(length).putInt(start + 4, length);
    }

    private static void pad(ByteBuffer out) {
        while (out.position() % 4 != 0) {
            out.put((byte) 0);
        }
    }
}
