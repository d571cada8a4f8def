package io.sacn4j.internal.system;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SacnException;
import io.sacn4j.SacnSettings;
import io.sacn4j.SourceSettings;
import io.sacn4j.internal.link.FailureText;
import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.Network;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.internal.spi.SendSocket;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.driver.windows.FineTimer;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.LinkWatch;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** This machine's network, through one socket back end. */
public final class SystemNetwork implements Network {
    private final Backend backend;
    private final SystemInterfaces interfaces = new SystemInterfaces();
    private final FineTimer timer = new FineTimer();
    private final ArpTable arp = new ArpTable(ProcFiles.SYSTEM, Clock.system());
    private final SystemReceiveSocket receiveSocket;
    private @Nullable LinkWatch watch;
    private boolean closed;

    private SystemNetwork(SacnSettings settings) throws IOException {
        this.backend = settings.backend().orElseGet(Backend::preferred);
        this.receiveSocket = new SystemReceiveSocket(backend, settings, interfaces);
    }

    public static Network open(SacnSettings settings) {
        try {
            return new SystemNetwork(settings);
        } catch (IOException cause) {
            throw new SacnException(SacnException.Code.SYSTEM, "cannot open sockets: " + FailureText.of(cause), cause);
        } catch (IllegalStateException cause) {
            throw new SacnException(SacnException.Code.SYSTEM, "cannot open sockets: " + cause.getMessage(), cause);
        }
    }

    @Override
    public Clock clock() {
        return Clock.system();
    }

    @Override
    public boolean isDriven() {
        return false;
    }

    @Override
    public List<NetworkAdapter> adapters() throws IOException {
        startWatching();
        return interfaces.list();
    }

    @Override
    public synchronized boolean mayHaveChanged() {
        return watch != null && watch.mayHaveChanged();
    }

    @Override
    public Runnable requestFineTimer() {
        return timer.request();
    }

    @Override
    public SendSocket openMulticast(NetworkAdapter adapter, Family family, SourceSettings settings) throws IOException {
        return SystemSendSocket.multicast(backend, interfaces, adapter, family, settings);
    }

    @Override
    public SendSocket openUnicast(InetSocketAddress destination, List<NetworkAdapter> allowed, SourceSettings settings)
            throws IOException {
        return SystemSendSocket.unicast(backend, destination, allowed, interfaces.lastListed(), settings, arp);
    }

    @Override
    public ExtraPort openPort(InetSocketAddress bind) throws IOException {
        return new SystemExtraPort(backend, interfaces, receiveSocket, arp, bind);
    }

    @Override
    public ReceiveSocket receiveSocket() {
        return receiveSocket;
    }

    @Override
    public void close() {
        receiveSocket.close();
        arp.close();
        synchronized (this) {
            closed = true;
            if (watch != null) {
                watch.close();
                watch = null;
            }
        }
    }

    private synchronized void startWatching() {
        if (watch == null && !closed) {
            watch = backend.watchLinks();
        }
    }
}
