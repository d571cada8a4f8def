package io.sacn4j.platform.driver;

import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Shutdown;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A TCP socket. */
public interface StreamDriver extends SocketDriver {
    /** The most that one call moves, which bounds the direct memory that it copies through. */
    int MAX_BYTES = 65_536;

    void listen(int backlog) throws NetException;

    /** Returns null if nobody is waiting. */
    @Nullable
    StreamDriver accept() throws NetException;

    boolean finishConnect() throws NetException;

    /** Sends some of a buffer that is not empty. Returns false if nothing fits. */
    boolean send(ByteBuffer data) throws NetException;

    /** Returns the number of bytes, 0 if there are none yet, or -1 at the end of the stream. */
    int receive(ByteBuffer target, boolean peek) throws NetException;

    /** Returns false if it does not fit. */
    boolean sendOutOfBand(byte value) throws NetException;

    int receiveOutOfBand() throws NetException;

    void shutdown(Shutdown how) throws NetException;
}
