package io.sacn4j.tools.capture.dissect;

import static io.sacn4j.protocol.wire.BigEndian.get16;
import static io.sacn4j.protocol.wire.BigEndian.get32;

import io.sacn4j.tools.capture.FrameKind;
import io.sacn4j.tools.capture.format.LinkLayer;
import io.sacn4j.tools.capture.read.FrameSource;
import io.sacn4j.tools.capture.read.RecordBuffer;

/** Finds the UDP datagram in a frame, in place. Checksums are ignored, since offloading leaves them wrong. */
public final class Dissector {
    public static final int UDP = 17;
    public static final int UDP_HEADER_BYTES = 8;
    public static final int IPV4_HEADER_BYTES = 20;
    public static final int IPV6_HEADER_BYTES = 40;

    private static final int HOP_BY_HOP = 0;
    private static final int ROUTING = 43;
    private static final int FRAGMENT = 44;
    private static final int AUTHENTICATION = 51;
    private static final int DESTINATION_OPTIONS = 60;

    public final Reassembler reassembler = new Reassembler();

    public int interfaceId;
    public byte[] frame = new byte[0];
    /** The source address is here in the frame, and the destination follows it. */
    public int addressOffset;

    public int addressBytes;
    public int sourcePort;
    public int destinationPort;
    public byte[] payload = frame;
    public int payloadOffset;
    public int payloadLength;
    public int sentLength;

    /** Whether the frame is the start of a datagram that was cut short. Its destination port is then 0 if that was cut too. */
    public boolean cut;

    public long cutShort;
    public long inconsistent;

    private int capturedEnd;
    private int wireEnd;
    private long nowNanos;

    public FrameKind dissect(FrameSource source, long elapsedNanos) {
        frame = source.buffer.array();
        capturedEnd = source.offset + source.capturedLength;
        wireEnd =
                Math.max(capturedEnd, source.offset + (int) Math.min(source.wireLength, RecordBuffer.MAX_RECORD_BYTES));
        nowNanos = elapsedNanos;
        cut = false;
        boolean hasIndex = source.linkType == LinkLayer.LINUX_COOKED_2 && source.capturedLength >= 8;
        interfaceId = hasIndex ? kernelIndex(get32(frame, source.offset + 4)) : source.interfaceId;
        int ip = LinkLayer.ipStart(source.linkType, frame, source.offset, capturedEnd);
        if (ip == LinkLayer.NOT_IP) {
            return FrameKind.OTHER;
        }
        return switch ((frame[ip] & 0xff) >> 4) {
            case 4 -> ipv4(ip);
            case 6 -> ipv6(ip);
            default -> FrameKind.OTHER;
        };
    }

    /** Callers count on from this number, so a damaged one must neither be negative nor overflow. */
    private static int kernelIndex(int field) {
        return field < 0 || field == Integer.MAX_VALUE ? 0 : field;
    }

    private FrameKind ipv4(int ip) {
        if (ip + 10 > capturedEnd || frame[ip + 9] != UDP) {
            return FrameKind.OTHER;
        }
        int body = ip + (frame[ip] & 0xf) * 4;
        // Segmentation offload can leave the length at zero.
        int end = get16(frame, ip + 2) == 0 ? wireEnd : ip + get16(frame, ip + 2);
        if (body < ip + IPV4_HEADER_BYTES || body > end || end > wireEnd) {
            return inconsistent();
        }
        addressOffset = ip + 12;
        addressBytes = 4;
        int flags = get16(frame, ip + 6);
        return body(body, end, get16(frame, ip + 4), (flags & 0x1fff) * 8, (flags & 0x2000) != 0);
    }

    private FrameKind ipv6(int ip) {
        if (ip + 7 > capturedEnd) {
            return FrameKind.OTHER;
        }
        int next = frame[ip + 6] & 0xff;
        int at = ip + IPV6_HEADER_BYTES;
        int id = 0;
        int flags = 0;
        while (next != UDP) {
            // After a fragment header there may be data where the next header would be.
            if (at + 8 > capturedEnd || flags != 0) {
                return FrameKind.OTHER;
            }
            int units = frame[at + 1] & 0xff;
            int size = switch (next) {
                case HOP_BY_HOP, ROUTING, DESTINATION_OPTIONS -> (units + 1) * 8;
                case AUTHENTICATION -> (units + 2) * 4;
                case FRAGMENT -> 8;
                default -> 0;
            };
            if (size == 0) {
                return FrameKind.OTHER;
            }
            if (next == FRAGMENT) {
                flags = get16(frame, at + 2) & 0xfff9;
                id = get32(frame, at + 4);
            }
            next = frame[at] & 0xff;
            at += size;
        }
        int end = get16(frame, ip + 4) == 0 ? wireEnd : ip + IPV6_HEADER_BYTES + get16(frame, ip + 4);
        if (at > end || end > wireEnd) {
            return inconsistent();
        }
        addressOffset = ip + 8;
        addressBytes = 16;
        return body(at, end, id, flags & ~1, (flags & 1) != 0);
    }

    private FrameKind body(int start, int end, int id, int position, boolean more) {
        if (position == 0 && !more) {
            return udp(frame, start, end, capturedEnd);
        }
        if (end > capturedEnd) {
            cutInHeader(frame, start, capturedEnd);
            cut = position == 0;
            return FrameKind.OTHER;
        }
        Reassembler.PartialDatagram datagram =
                reassembler.find(frame, addressOffset, addressBytes, id, interfaceId, nowNanos);
        if (!datagram.add(frame, start, end - start, position, more)) {
            return FrameKind.OTHER;
        }
        return udp(datagram.bytes, 0, datagram.length, datagram.length);
    }

    private FrameKind udp(byte[] bytes, int start, int end, int keptEnd) {
        if (start + UDP_HEADER_BYTES > end) {
            return inconsistent();
        }
        if (start + UDP_HEADER_BYTES > keptEnd) {
            cutInHeader(bytes, start, keptEnd);
            return FrameKind.OTHER;
        }
        int length = get16(bytes, start + 4);
        if (length < UDP_HEADER_BYTES || start + length > end) {
            return inconsistent();
        }
        sourcePort = get16(bytes, start);
        destinationPort = get16(bytes, start + 2);
        payload = bytes;
        payloadOffset = start + UDP_HEADER_BYTES;
        sentLength = length - UDP_HEADER_BYTES;
        payloadLength = Math.min(sentLength, keptEnd - payloadOffset);
        if (payloadLength < sentLength) {
            cut = true;
            cutShort++;
            return FrameKind.UDP_CUT_SHORT;
        }
        return FrameKind.UDP;
    }

    private void cutInHeader(byte[] bytes, int start, int keptEnd) {
        cut = true;
        cutShort++;
        destinationPort = start + 4 <= keptEnd ? get16(bytes, start + 2) : 0;
    }

    private FrameKind inconsistent() {
        inconsistent++;
        return FrameKind.OTHER;
    }
}
