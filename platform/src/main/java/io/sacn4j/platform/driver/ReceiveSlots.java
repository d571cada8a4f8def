package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.ReceiveBatch;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The storage of a {@link ReceiveBatch}: room for some messages, and one back end's way to describe them. */
public abstract class ReceiveSlots {
    /** An odd number of cache lines, so that the starts of the slots fall into different cache sets. */
    public static final int STRIDE = 65_536 + 17 * 64;

    public final int capacity;
    public final ByteBuffer data;

    protected ReceiveSlots(int capacity) {
        this.capacity = capacity;
        this.data = ByteBuffer.allocateDirect(capacity * STRIDE);
    }

    public abstract int length(int slot);

    /** Returns the length of the datagrams that a message was joined from, or 0 if it is a single one. */
    public abstract int segmentBytes(int slot);

    public abstract int interfaceIndex(int slot);

    public abstract Family senderFamily(int slot);

    public abstract InetSocketAddress sender(int slot);

    public abstract @Nullable InetAddress destination(int slot);
}
