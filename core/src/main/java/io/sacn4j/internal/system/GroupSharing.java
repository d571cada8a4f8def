package io.sacn4j.internal.system;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Feature;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/**
 * Finds out whether a bound socket hears the groups that other sockets hold. On Linux, older JDKs leave that on for
 * IPv6 and offer no way to ask, and there a bound socket for each batch of groups would hear every packet again.
 * Thread-safe.
 */
final class GroupSharing {
    /** The interface-local group that every interface is in. Nothing sent to it leaves the host. */
    private static final String THIS_HOST = "ff01::1";

    private final Backend backend;
    private final SystemInterfaces interfaces;
    private volatile boolean seen;

    GroupSharing(Backend backend, SystemInterfaces interfaces) {
        this.interfaces = interfaces;
        this.backend = backend;
    }

    boolean works(NetworkAdapter adapter, Family family) {
        if (backend.supports(Feature.SHARED_MEMBERSHIP)) {
            return true;
        }
        if (family == Family.IPV4 || !"Linux".equals(System.getProperty("os.name"))) {
            return false;
        }
        // Only a yes is kept: an interface whose address is still being checked cannot send.
        if (!seen && hearsWithoutJoining(adapter)) {
            seen = true;
        }
        return seen;
    }

    private boolean hearsWithoutJoining(NetworkAdapter adapter) {
        try (UdpSocket socket =
                UdpSockets.open(backend, Family.IPV6, opened -> opened.bind(new InetSocketAddress(0)))) {
            socket.setInterfaceLookup(interfaces::find);
            socket.set(Option.MULTICAST_INTERFACE, adapter.index());
            socket.set(Option.MULTICAST_TTL, 0);
            int port = socket.localAddress().getPort();
            socket.send(ByteBuffer.allocate(1), new InetSocketAddress(InetAddress.getByName(THIS_HOST), port));
            return socket.receive(ByteBuffer.allocate(1)).sender().getPort() == port;
        } catch (IOException notHeard) {
            return false;
        }
    }
}
