package io.sacn4j.tools.capture;

import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.NetworkWithoutInterfaces;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.platform.Clock;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A network with no interfaces and no way out, whose time and datagrams are set from a capture. */
final class CaptureNetwork extends NetworkWithoutInterfaces implements ReceiveSocket.Batch {
    volatile long nowNanos;

    /** Whether the cursor stands at a datagram that the engine has not had. */
    boolean offered;

    private final CapturedDatagrams cursor;
    private final CaptureReader reader;
    private final int port;
    private final List<CapturePort> extraPorts = new CopyOnWriteArrayList<>();
    private boolean offeredToExtraPort;

    CaptureNetwork(CaptureReader reader, CapturedDatagrams cursor, int port) {
        super("an engine that reads a capture has no network");
        this.reader = reader;
        this.cursor = cursor;
        this.port = port;
    }

    @Override
    public Clock clock() {
        return () -> nowNanos;
    }

    @Override
    public ExtraPort openPort(InetSocketAddress bind) {
        CapturePort opened = new CapturePort(bind, reader, cursor, extraPorts::remove);
        extraPorts.add(opened);
        cursor.stopsAtOtherPorts = true;
        return opened;
    }

    /** Offers the reader's datagram to the extra ports, and tells whether any takes it. */
    boolean offerToExtraPorts() {
        extraPorts.forEach(extra -> offeredToExtraPort |= extra.offer());
        return offeredToExtraPort;
    }

    @Override
    public InetSocketAddress bind() {
        return new InetSocketAddress(port);
    }

    @Override
    public void receive(long timeoutNanos, Consumer<Batch> consumer) {
        if (offered) {
            consumer.accept(this);
        } else if (offeredToExtraPort) {
            offeredToExtraPort = false;
            extraPorts.forEach(consumer);
        }
    }

    @Override
    public void close() {}

    @Override
    public boolean next() {
        boolean has = offered;
        offered = false;
        return has;
    }

    @Override
    public byte[] bytes() {
        return cursor.bytes();
    }

    @Override
    public int length() {
        return cursor.length();
    }

    @Override
    public InetSocketAddress sender() {
        return cursor.sender();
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
