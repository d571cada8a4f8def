package io.sacn4j.protocol.packet;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** A UDP datagram as it arrived, sACN or not. It is a view for one thread, valid until its callback returns. */
public interface Datagram {
    /** Returns a shared array whose first {@link #length()} bytes are the payload. Do not change or keep it. */
    byte[] bytes();

    int length();

    /** Returns where it came from. This may allocate. */
    InetSocketAddress sender();

    /** Returns the group or address that it was sent to, or null where the back end cannot tell. This may allocate. */
    @Nullable
    InetAddress destination();

    /** Returns the index of the interface on which it arrived, or 0 if that is not known. */
    int interfaceIndex();
}
