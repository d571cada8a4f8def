package io.sacn4j.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.UUID;

/** Builds packets field by field from the standard's tables, with none of the code under test. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from allocate().
public final class Wire {
    public static final int PREVIEW = 0x80;
    public static final int TERMINATED = 0x40;
    public static final int FORCE_SYNC = 0x20;

    private Wire() {}

    /** The fields of a data packet. The CID follows from the name unless it is set. */
    public static final class Data {
        public UUID cid;
        public String name;
        public int universe = 1;
        public int priority = 100;
        public int sync;
        public int sequence;
        public int options;
        public int startCode;

        public Data(String name) {
            this.name = name;
            this.cid = cidOf(name);
        }

        public byte[] with(int... slots) {
            ByteBuffer out = framing(126 + slots.length, 4, cid, 2);
            out.put(Arrays.copyOf(name.getBytes(UTF_8), 64)).put((byte) priority);
            out.putShort((short) sync).put((byte) sequence).put((byte) options).putShort((short) universe);
            dmp(out, 0, slots.length + 1).put((byte) startCode);
            return out.put(bytes(slots)).array();
        }

        public byte[] draftWith(int... slots) {
            ByteBuffer out = framing(90 + slots.length, 3, cid, 2);
            out.put(Arrays.copyOf(name.getBytes(UTF_8), 32)).put((byte) priority);
            out.put((byte) sequence).putShort((short) universe);
            return dmp(out, startCode, slots.length).put(bytes(slots)).array();
        }
    }

    public static byte[] sync(String name, int address, int sequence) {
        return framing(49, 8, cidOf(name), 1)
                .put((byte) sequence)
                .putShort((short) address)
                .array();
    }

    public static byte[] discovery(String name, int page, int lastPage, int... universes) {
        ByteBuffer out = framing(120 + 2 * universes.length, 8, cidOf(name), 2);
        out.put(Arrays.copyOf(name.getBytes(UTF_8), 64)).putInt(0);
        layer(out).putInt(1).put((byte) page).put((byte) lastPage);
        Arrays.stream(universes).forEach(universe -> out.putShort((short) universe));
        return out.array();
    }

    public static UUID cidOf(String name) {
        return UUID.nameUUIDFromBytes(name.getBytes(UTF_8));
    }

    public static byte[] bytes(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    public static byte[] patched(byte[] packet, int at, int... values) {
        byte[] copy = packet.clone();
        System.arraycopy(bytes(values), 0, copy, at, values.length);
        return copy;
    }

    /** Overwrites a few bytes, and sometimes cuts or pads the packet. */
    public static byte[] damaged(byte[] packet, SplittableRandom random) {
        byte[] copy = packet.clone();
        for (int left = random.nextInt(6); left > 0; left--) {
            copy[random.nextInt(copy.length)] = (byte) random.nextInt(256);
        }
        return random.nextInt(4) == 0 ? Arrays.copyOf(copy, random.nextInt(2 * copy.length)) : copy;
    }

    public static Packet parse(byte[] bytes) {
        PacketParser parser = new PacketParser();
        parser.parse(bytes, bytes.length);
        return parser.packet();
    }

    /** Returns a datagram that came in by an interface; each interface is a path of its own. */
    public static Datagram datagram(byte[] payload, int path) {
        return new Datagram() {
            @Override
            public byte[] bytes() {
                return payload;
            }

            @Override
            public int length() {
                return payload.length;
            }

            @Override
            public InetSocketAddress sender() {
                return new InetSocketAddress(InetAddress.getLoopbackAddress(), 50_000 + path);
            }

            @Override
            public InetAddress destination() {
                return null;
            }

            @Override
            public int interfaceIndex() {
                return path;
            }
        };
    }

    private static ByteBuffer framing(int size, int rootVector, UUID cid, int framingVector) {
        ByteBuffer out = ByteBuffer.allocate(size);
        out.putShort((short) 0x10).putShort((short) 0).put("ASC-E1.17\0\0\0".getBytes(US_ASCII));
        layer(out).putInt(rootVector).putLong(cid.getMostSignificantBits()).putLong(cid.getLeastSignificantBits());
        return layer(out).putInt(framingVector);
    }

    private static ByteBuffer dmp(ByteBuffer out, int firstAddress, int count) {
        layer(out).put((byte) 2).put((byte) 0xA1);
        return out.putShort((short) firstAddress).putShort((short) 1).putShort((short) count);
    }

    private static ByteBuffer layer(ByteBuffer out) {
        return out.putShort((short) (0x7000 | out.remaining()));
    }
}
