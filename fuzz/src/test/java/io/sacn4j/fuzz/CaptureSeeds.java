package io.sacn4j.fuzz;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.sacn4j.protocol.wire.PacketWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Small captures with each container, link type and kind of IP packet. */
final class CaptureSeeds {
    private static final String MACS = "01005e7f0001020000000001";

    private CaptureSeeds() {}

    static List<byte[]> all() throws IOException {
        byte[] data = udp(Script.data(1, 1, 0, 4));
        byte[] sync = PacketWriter.sync(Script.cid(1), 1, 1);
        byte[] page = udp(PacketWriter.discovery(Script.cid(1), "desk", new int[] {1, 2})[0]);
        byte[] head = Arrays.copyOf(data, 64);
        byte[] tail = Arrays.copyOfRange(data, 64, data.length);
        List<byte[]> seeds = new ArrayList<>(List.of(
                pcap(101, ipv4(0, data), ipv4(0, udp(join(sync, sync))), ipv4(0, page), ipv6(17, data)),
                pcap(228, ipv4(0x2000, head), ipv4(8, tail)),
                pcap(229, ipv6(44, join(hex("1100000100000007"), head)), ipv6(44, join(hex("1100004000000007"), tail))),
                pcap(1, join(hex(MACS + "8100000586dd"), ipv6(0, join(hex("33000000000000001100000000000000"), data)))),
                pcap(0, join(hex("02000000"), ipv4(0, data))),
                pcap(113, join(new byte[14], hex("0800"), ipv4(0, data))),
                pcap(276, join(hex("0800000000000002"), new byte[12], ipv4(0, data)))));
        for (ByteOrder order : List.of(BIG_ENDIAN, LITTLE_ENDIAN)) {
            seeds.add(pcapng(order, ipv4(0, data), ipv6(17, page)));
        }
        seeds.add(join(gzip(seeds.get(1)), gzip(new byte[0])));
        return seeds;
    }

    static byte[] pcap(int linkType, byte[]... frames) {
        ByteBuffer out = buffer(LITTLE_ENDIAN).putInt(0xa1b2c3d4).putInt(0x40002);
        out.putLong(0).putInt(65_535).putInt(linkType);
        for (int i = 0; i < frames.length; i++) {
            out.putInt(1000 + i).putInt(0).putInt(frames[i].length).putInt(frames[i].length);
            out.put(frames[i]);
        }
        return bytes(out);
    }

    static byte[] ipv4(int flags, byte[] body) {
        ByteBuffer out = buffer(BIG_ENDIAN).putInt(0x45000000 | (20 + body.length));
        return bytes(out.putInt(flags).put(hex("401100000a000001efff0001")).put(body));
    }

    static byte[] udp(byte[] payload) {
        ByteBuffer out = buffer(BIG_ENDIAN).put(hex("c35015c0"));
        return bytes(out.putInt((8 + payload.length) << 16).put(payload));
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    static byte[] gzip(byte[] file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(out)) {
            zip.write(file);
        }
        return out.toByteArray();
    }

    private static byte[] ipv6(int next, byte[] body) {
        ByteBuffer out = buffer(BIG_ENDIAN).putInt(6 << 28).putInt(body.length << 16 | next << 8 | 64);
        out.putLong(0xfe80L << 48).putLong(1).putLong(0xff18L << 48).putLong(0x83000001L);
        return bytes(out.put(body));
    }

    private static byte[] pcapng(ByteOrder order, byte[] first, byte[] second) {
        ByteBuffer link = pair(buffer(order), 101, 0).putInt(0);
        pair(link, 2, 4).put(hex("65746830"));
        pair(link, 9, 1).put(hex("03000000"));
        pair(link, 14, 8).putLong(1000).putInt(0);
        ByteBuffer statistics = buffer(order).putInt(0).putLong(0);
        pair(statistics, 5, 8).putLong(3);
        return join(
                block(0x0a0d0d0a, pair(buffer(order).putInt(0x1a2b3c4d), 1, 0).putLong(-1)),
                block(1, link),
                block(1, pair(buffer(order), 127, 0).putInt(64)),
                block(6, packet(order, 0, first)),
                block(3, buffer(order).putInt(first.length).put(first)),
                block(2, packet(order, 1000, second)),
                block(6, packet(order, 30_000, first)),
                block(5, statistics));
    }

    private static ByteBuffer packet(ByteOrder order, int ticks, byte[] frame) {
        ByteBuffer out = buffer(order).putLong(0).putInt(ticks);
        return out.putInt(frame.length).putInt(frame.length).put(frame);
    }

    private static byte[] block(int type, ByteBuffer body) {
        int padded = (body.position() + 3) / 4 * 4;
        ByteBuffer out = buffer(body.order()).putInt(type).putInt(padded + 12);
        return bytes(out.put(Arrays.copyOf(bytes(body), padded)).putInt(padded + 12));
    }

    private static ByteBuffer pair(ByteBuffer out, int first, int second) {
        return out.putShort((short) first).putShort((short) second);
    }

    private static ByteBuffer buffer(ByteOrder order) {
        return ByteBuffer.allocate(4096).order(order);
    }

    private static byte[] bytes(ByteBuffer out) {
        byte[] bytes = new byte[out.position()];
        out.get(0, bytes);
        return bytes;
    }
}
