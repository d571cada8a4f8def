package io.sacn4j.tools.capture.format;

import static io.sacn4j.protocol.wire.BigEndian.get16;
import static io.sacn4j.protocol.wire.BigEndian.get32;

import io.sacn4j.tools.capture.CaptureFormatException;

/** Finds the IP packet in a frame. */
public final class LinkLayer {
    static final int BSD_LOOPBACK = 0;
    static final int ETHERNET = 1;
    public static final int RAW_IP = 101;
    static final int OPENBSD_LOOPBACK = 108;
    static final int LINUX_COOKED = 113;
    static final int RAW_IPV4 = 228;
    static final int RAW_IPV6 = 229;
    public static final int LINUX_COOKED_2 = 276;

    public static final int NOT_IP = -1;

    private LinkLayer() {}

    public static boolean isSupported(int linkType) {
        return headerBytes(linkType) >= 0;
    }

    private static int headerBytes(int linkType) {
        return switch (linkType) {
            case RAW_IP, RAW_IPV4, RAW_IPV6 -> 0;
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> 4;
            case ETHERNET -> 14;
            case LINUX_COOKED -> 16;
            case LINUX_COOKED_2 -> 20;
            default -> -1;
        };
    }

    public static CaptureFormatException refusal(int linkType) {
        String name = switch (linkType) {
            case 9 -> " (PPP)";
            case 105, 119, 127, 163, 192 -> " (Wi-Fi in monitor mode)";
            case 187, 201, 251, 254, 256 -> " (Bluetooth)";
            case 189, 220, 249 -> " (USB)";
            case 239 -> " (netfilter log)";
            case 149, 258 -> " (Apple PKTAP)";
            default -> "";
        };
        return new CaptureFormatException("link type " + linkType + name + " is not supported; capture on an Ethernet,"
                + " loopback, raw IP or Linux \"any\" interface (link types 0, 1, 101, 108, 113, 228, 229 and 276)");
    }

    /** The index of the IP header's first byte, which is before {@code end}, or {@link #NOT_IP}. */
    public static int ipStart(int linkType, byte[] bytes, int start, int end) {
        int at = start + headerBytes(linkType);
        if (at < start || at >= end) {
            return NOT_IP;
        }
        return switch (linkType) {
            case ETHERNET, LINUX_COOKED -> afterVlanTags(get16(bytes, at - 2), bytes, at, end);
            case LINUX_COOKED_2 -> afterVlanTags(get16(bytes, start), bytes, at, end);
            case BSD_LOOPBACK, OPENBSD_LOOPBACK -> isIpFamily(get32(bytes, start)) ? at : NOT_IP;
            default -> at;
        };
    }

    private static int afterVlanTags(int firstType, byte[] bytes, int start, int end) {
        int type = firstType;
        int at = start;
        while ((type == 0x8100 || type == 0x88a8 || type == 0x9100) && at + 4 < end) {
            type = get16(bytes, at + 2);
            at += 4;
        }
        return type == 0x0800 || type == 0x86dd ? at : NOT_IP;
    }

    // The family is in the capturing machine's byte order, and each system has its own number for IPv6.
    private static boolean isIpFamily(int word) {
        return switch ((word & 0xffff) == 0 ? Integer.reverseBytes(word) : word) {
            case 2, 10, 23, 24, 28, 30 -> true;
            default -> false;
        };
    }
}
