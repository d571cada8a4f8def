package io.sacn4j.tools.capture;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.internal.spi.SendSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Another protocol's port in a capture, as a cursor over the one datagram at which the reader stands. What it sends goes nowhere. */
final class CapturePort implements ExtraPort, ReceiveSocket.Batch {
    private final InetSocketAddress address;
    private final CaptureReader reader;
    private final CapturedDatagrams cursor;
    private final Consumer<CapturePort> onClose;
    private final byte[] bytes = new byte[65_536];
    private boolean offered;

    CapturePort(
            InetSocketAddress address, CaptureReader reader, CapturedDatagrams cursor, Consumer<CapturePort> onClose) {
        this.address = address;
        this.reader = reader;
        this.cursor = cursor;
        this.onClose = onClose;
    }

    /** Takes the reader's datagram if it is for this port. A capture has no subnet masks, so any x.x.x.255 counts as a broadcast. */
    boolean offer() {
        if (reader.kind() == FrameKind.UDP && !reader.isIpv6() && reader.destinationPort() == address.getPort()) {
            offered = address.getAddress().isAnyLocalAddress()
                    || address.getAddress().equals(cursor.destination())
                    || cursor.destination().getAddress()[3] == -1;
        }
        if (offered) {
            System.arraycopy(reader.payload(), reader.payloadOffset(), bytes, 0, length());
        }
        return offered;
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public void hearBroadcasts(InetAddress subnetBroadcast, int interfaceIndex) {}

    @Override
    public SendSocket openTo(InetSocketAddress destination, List<NetworkAdapter> allowed, boolean occasional) {
        return SendSocket.passingTo(packet -> {});
    }

    @Override
    public void close() {
        onClose.accept(this);
    }

    @Override
    public boolean next() {
        boolean has = offered;
        offered = false;
        return has;
    }

    @Override
    public ExtraPort extraPort() {
        return this;
    }

    @Override
    public byte[] bytes() {
        return bytes;
    }

    @Override
    public int length() {
        return reader.payloadLength();
    }

    @Override
    public InetSocketAddress sender() {
        return reader.source();
    }

    @Override
    public @Nullable InetAddress destination() {
        return cursor.hasDestination() ? cursor.destination() : null;
    }

    @Override
    public int interfaceIndex() {
        return cursor.interfaceIndex();
    }
}
