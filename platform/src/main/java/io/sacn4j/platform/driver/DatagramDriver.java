package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.Message;
import io.sacn4j.platform.socket.NetException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A UDP socket. */
public interface DatagramDriver extends SocketDriver {
    int MAX_BYTES = 65_535;

    /** Room for every control message that the options can ask for at once. */
    int CONTROL_BYTES = 128;

    void disconnect() throws NetException;

    /** Returns false if the socket is full. */
    boolean send(ByteBuffer data, @Nullable InetSocketAddress to) throws NetException;

    /**
     * Sends and removes {@code count} datagrams; false if the socket was full first. A lack of system buffers counts as
     * full, unless the caller {@code willWait}: no event marks its end, so waiting would spin.
     */
    boolean send(SendChunk chunk, int count, boolean willWait) throws NetException;

    /** Returns null if nothing is waiting. */
    @Nullable
    Message receive(ByteBuffer target, int controlBytes, boolean peek) throws NetException;

    /** Returns the old slots if they are this back end's and of that capacity, and otherwise new ones. */
    ReceiveSlots slots(@Nullable ReceiveSlots old, int capacity);

    int receive(ReceiveSlots slots) throws NetException;

    /** Only a driver that needs more of an interface than its index has a use for this. */
    default void setInterfaceLookup(IntFunction<@Nullable NetworkInterface> byIndex) {}

    void setSegmentationOffload(boolean on);

    boolean isSegmentationOffload();

    long receiveDrops() throws NetException;
}
