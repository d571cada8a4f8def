package io.sacn4j.platform.driver.linux;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import io.sacn4j.platform.driver.BackendDriver;
import io.sacn4j.platform.driver.DatagramDriver;
import io.sacn4j.platform.driver.SelectorDriver;
import io.sacn4j.platform.driver.StreamDriver;
import io.sacn4j.platform.socket.AddressInfo;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.LinkWatch;
import io.sacn4j.platform.socket.LookupHints;
import io.sacn4j.platform.socket.NetException;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The native back end. */
public final class LinuxDriver implements BackendDriver {
    /** Links every C function, and throws an {@link Error} if JNA or one of them is missing. */
    public static void load() {
        if (Platform.isAndroid()
                || Native.POINTER_SIZE != 8
                || !ByteOrder.LITTLE_ENDIAN.equals(ByteOrder.nativeOrder())) {
            throw new UnsatisfiedLinkError("The C structures of this system have another layout");
        }
        Libc.strerror(0);
    }

    @Override
    public DatagramDriver openDatagram(Family family) throws NetException {
        return new LinuxDatagram(family);
    }

    @Override
    public StreamDriver openStream(Family family) throws NetException {
        return new LinuxStream(LinuxSocket.open(family, Libc.SOCK_STREAM), family, false);
    }

    @Override
    public SelectorDriver openSelector() throws NetException {
        return new Epoll();
    }

    @Override
    public LinkWatch watchLinks() {
        return new RouteWatch();
    }

    @Override
    public List<AddressInfo> lookup(@Nullable String host, @Nullable String service, LookupHints hints)
            throws NetException {
        return LinuxLookup.lookup(host, service, hints);
    }
}
