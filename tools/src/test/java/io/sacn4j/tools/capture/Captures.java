package io.sacn4j.tools.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;

/** Builds packets and capture files without the code under test. */
final class Captures {
    static final String MACS = "01005e7f0001020000000001";

    private Captures() {}

    /** Lays out Byte, Short, Integer, Long, String and byte[] values. */
    static byte[] pack(ByteOrder order, Object... fields) {
        ByteBuffer out = ByteBuffer.allocate(Arrays.stream(fields)
                        .mapToInt(f -> f instanceof byte[] b ? b.length : 64)
                        .sum())
                .order(order);
        for (Object field : fields) {
            if (field instanceof Short value) {
                out.putShort(value);
            } else if (field instanceof Integer value) {
                out.putInt(value);
            } else if (field instanceof Long value) {
                out.putLong(value);
            } else if (field instanceof Byte value) {
                out.put(value);
            } else {
                out.put(field instanceof String text ? text.getBytes(StandardCharsets.ISO_8859_1) : (byte[]) field);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static byte[] join(Object... fields) {
        return pack(BIG_ENDIAN, fields);
    }

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    static byte[] udp(String text) {
        return join((short) 50_000, (short) 5568, (short) (text.length() + 8), (short) 0, text);
    }

    static byte[] ipv4(String text) {
        return ipv4(17, 0, 0, udp(text));
    }

    static byte[] ipv4(int protocol, int id, int flags, byte[] body) {
        return join(
                hex("4500"),
                (short) (20 + body.length),
                (short) id,
                (short) flags,
                (byte) 64,
                (byte) protocol,
                hex("00000a000001efff0001"),
                body);
    }

    static byte[] ipv6(int next, byte[] body) {
        return join(
                6 << 28,
                (short) body.length,
                (byte) next,
                (byte) 64,
                0xfe80L << 48,
                1L,
                0xff18L << 48,
                0x83000001L,
                body);
    }

    /** Frames a millisecond apart. */
    static byte[] pcap(int linkType, byte[]... frames) {
        byte[] file = pcapHeader(BIG_ENDIAN, 0xa1b2c3d4, linkType);
        for (int i = 0; i < frames.length; i++) {
            file = join(file, 1000, i * 1000, frames[i].length, frames[i].length, frames[i]);
        }
        return file;
    }

    static byte[] pcapHeader(ByteOrder order, int magic, int linkType) {
        return pack(order, magic, (short) 2, (short) 4, 0, 0, 65_535, linkType);
    }

    static byte[] block(ByteOrder order, int type, Object... fields) {
        byte[] body = pack(order, fields);
        byte[] padded = Arrays.copyOf(body, (body.length + 3) / 4 * 4);
        return pack(order, type, padded.length + 12, padded, padded.length + 12);
    }

    static byte[] section(ByteOrder order) {
        return block(order, 0x0a0d0d0a, 0x1a2b3c4d, (short) 1, (short) 0, -1L);
    }

    static byte[] link(ByteOrder order, int linkType, Object... options) {
        return block(order, 1, (short) linkType, (short) 0, 0, pack(order, options));
    }

    static byte[] packet(ByteOrder order, int link, long ticks, byte[] frame) {
        return block(order, 6, link, (int) (ticks >>> 32), (int) ticks, frame.length, frame.length, frame);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(out)) {
            zip.write(bytes);
        }
        return out.toByteArray();
    }

    static CaptureReader open(byte[] file) throws IOException {
        return CaptureReader.open(new ByteArrayInputStream(file));
    }

    /** The payload, or a dash for a frame that has none. */
    static String text(CaptureReader reader) {
        return reader.kind() == FrameKind.OTHER
                ? "-"
                : new String(
                        reader.payload(), reader.payloadOffset(), reader.payloadLength(), StandardCharsets.ISO_8859_1);
    }

    static <T> List<T> each(CaptureReader reader, Function<CaptureReader, T> view) throws IOException {
        List<T> seen = new ArrayList<>();
        while (reader.next()) {
            seen.add(view.apply(reader));
        }
        return seen;
    }

    static List<String> texts(byte[] file) throws IOException {
        try (CaptureReader reader = open(file)) {
            return each(reader, Captures::text);
        }
    }
}
