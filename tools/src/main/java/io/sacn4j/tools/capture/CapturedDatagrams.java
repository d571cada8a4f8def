package io.sacn4j.tools.capture;

import io.sacn4j.IpVersions;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.wire.PacketBytes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/**
 * A cursor over the whole datagrams that a capture holds for one port. A capture taken on a machine with segmentation
 * offload shows a run of sACN packets as one large datagram; this gives them one by one, as they crossed the wire.
 * Not thread-safe.
 */
public final class CapturedDatagrams implements Datagram {
    private final CaptureReader reader;
    private final InetSocketAddress local;
    private final IpVersions versions;
    private final byte[] bytes = new byte[65_536];
    private int length;
    private int offset;
    private int end;
    private int segmentLength;

    /** Whether it also stops at each datagram for another port, where it has no bytes. */
    boolean stopsAtOtherPorts;

    /** Reads through a reader, which stays the caller's to ask for times and warnings, and to close. */
    public CapturedDatagrams(CaptureReader reader, int port, IpVersions versions) {
        this(reader, new InetSocketAddress(port), versions);
    }

    /** Gives what a socket that is bound to an address would get: only what was sent there, unless it is the wildcard. */
    public CapturedDatagrams(CaptureReader reader, InetSocketAddress local, IpVersions versions) {
        this.reader = reader;
        this.local = SocketAddresses.requireResolved(local);
        this.versions = versions;
    }

    /** Steps to the next datagram; false at the end, where the reader stands at the file's last frame of any kind. */
    public boolean next() throws IOException {
        offset += length;
        if (offset >= end && !nextFrame()) {
            length = 0;
            end = 0;
            return false;
        }
        length = Math.min(segmentLength, end - offset);
        System.arraycopy(reader.payload(), offset, bytes, 0, length);
        return true;
    }

    @Override
    public byte[] bytes() {
        return bytes;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public InetSocketAddress sender() {
        return reader.source();
    }

    @Override
    public InetAddress destination() {
        return reader.destination().getAddress();
    }

    /** Returns one more than {@link CaptureReader#interfaceId()}, which tells the capture's interfaces apart. */
    @Override
    public int interfaceIndex() {
        return reader.interfaceId() + 1;
    }

    boolean isAtOtherPort() {
        return reader.destinationPort() != local.getPort();
    }

    private boolean nextFrame() throws IOException {
        while (reader.next()) {
            if (reader.kind() == FrameKind.UDP
                    && reader.destinationPort() == local.getPort()
                    && (local.getAddress().isAnyLocalAddress()
                            || local.getAddress().equals(destination()))
                    && versions != (reader.isIpv6() ? IpVersions.IPV4 : IpVersions.IPV6)) {
                offset = reader.payloadOffset();
                end = offset + reader.payloadLength();
                int first = PacketBytes.firstOfRun(reader.payload(), offset, end);
                segmentLength = first > 0 ? first : bytes.length;
                return true;
            }
            if (stopsAtOtherPorts && reader.kind() != FrameKind.OTHER && isAtOtherPort()) {
                offset = 0;
                end = 0;
                return true;
            }
        }
        return false;
    }
}
