package io.sacn4j.artnet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.HexFormat;

/** Packets laid out from the specification's tables, without the writer. */
public final class Datagrams {
    public static final byte[] SYNC = packet("0052000e0000");
    public static final byte[] POLL = packet("0020000e0000");

    private Datagrams() {}

    /** Returns the identifier, followed by bytes in hex. */
    public static byte[] packet(String hex) {
        return HexFormat.of().parseHex("4172742d4e657400" + hex);
    }

    public static byte[] dmx(int portAddress, int sequence, int... levels) {
        byte[] bytes = Arrays.copyOf(
                packet("0050000e%02x00%02x%02x%04x"
                        .formatted(sequence, portAddress & 0xFF, portAddress >> 8, levels.length)),
                18 + levels.length);
        for (int i = 0; i < levels.length; i++) {
            bytes[18 + i] = (byte) levels[i];
        }
        return bytes;
    }

    public static byte[] reply(String name, int type, int... portAddresses) {
        byte[] bytes = Arrays.copyOf(packet("0021"), 239);
        System.arraycopy(name.getBytes(US_ASCII), 0, bytes, 26, name.length());
        System.arraycopy(name.getBytes(US_ASCII), 0, bytes, 44, name.length());
        bytes[173] = (byte) portAddresses.length;
        for (int port = 0; port < portAddresses.length; port++) {
            bytes[18] = (byte) (portAddresses[port] >> 8);
            bytes[19] = (byte) ((portAddresses[port] >> 4) & 0xF);
            bytes[174 + port] = (byte) type;
            bytes[(type == 0x80 ? 190 : 186) + port] = (byte) (portAddresses[port] & 0xF);
        }
        return bytes;
    }
}
