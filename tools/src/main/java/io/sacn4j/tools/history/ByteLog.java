package io.sacn4j.tools.history;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Bytes that are added at the end and dropped from the start. Each keeps its offset for good. Thread-safe. */
interface ByteLog extends Closeable {
    /** Thrown to a reader that has fallen behind the start. */
    final class DroppedException extends IOException {
        private static final long serialVersionUID = 1;

        DroppedException() {
            super("that traffic is no longer kept");
        }
    }

    long start();

    long end();

    long capacity();

    void append(ByteBuffer bytes) throws IOException;

    /** Fills the buffer from an offset, or stops at the end. */
    void read(long offset, ByteBuffer into) throws IOException;

    /** Says that nothing before an offset is needed any more. */
    void dropBefore(long offset);
}
