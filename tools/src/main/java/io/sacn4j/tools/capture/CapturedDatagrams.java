package io.sacn4j.tools.capture;

import io.sacn4j.IpVersions;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.wire.PacketBytes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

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

    /**
     * Adds a listener for the spells of blindness that the file notes, and for each frame that the snap length cut and that
     * may have been one of these datagrams. It is called during a step, when the reader has the times of the latest frame.
     */
    public void onBlindSpell(Consumer<BlindSpell> listener) {
        reader.spells = reader.spells.andThen(listener);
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

    /** Returns the address as the file has it: 0.0.0.0 or :: in a recording whose sockets could not tell it. */
    @Override
    public InetAddress destination() {
        return reader.destination().getAddress();
    }

    /**
     * Tells whether the file knows the destination. A recording makes up the IP header, so its link type is raw IP, and it
     * writes the wildcard for "unknown". In a frame that was taken off a wire, the wildcard is what the sender wrote.
     */
    boolean hasDestination() {
        return !reader.isRawIp() || !destination().isAnyLocalAddress();
    }

    /** Returns one more than {@link CaptureReader#interfaceId()}, which tells the capture's interfaces apart. */
    @Override
    public int interfaceIndex() {
        return reader.interfaceId() + 1;
    }

    boolean isAtOtherPort() {
        return reader.destinationPort() != local.getPort();
    }

    private boolean isChosen() {
        return !isAtOtherPort()
                && isForLocalAddress()
                && versions != (reader.isIpv6() ? IpVersions.IPV4 : IpVersions.IPV6);
    }

    private boolean isForLocalAddress() {
        if (local.getAddress().isAnyLocalAddress()) {
            return true;
        }
        reader.withoutDestination += hasDestination() ? 0 : 1;
        return local.getAddress().equals(destination());
    }

    private boolean nextFrame() throws IOException {
        while (reader.next()) {
            if (reader.isCutFor(local.getPort()) && (reader.kind() == FrameKind.OTHER || isChosen())) {
                String sender = reader.kind() == FrameKind.OTHER
                        ? ""
                        : sender().getAddress().getHostAddress();
                reader.spells.accept(
                        new BlindSpell(BlindSpell.CUT_SHORT, reader.epochNanos(), reader.epochNanos(), false, sender));
            }
            if (reader.kind() == FrameKind.UDP && isChosen()) {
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
