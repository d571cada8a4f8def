package io.sacn4j.tools.history;

import io.sacn4j.tools.words.JavaOption;
import io.sacn4j.tools.words.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Bytes that are added at the end and dropped from the start. Each keeps its offset for good. Thread-safe. */
public interface ByteLog extends Closeable {
    /** Thrown to a reader that has fallen behind the start. */
    final class DroppedException extends IOException {
        private static final long serialVersionUID = 1;

        DroppedException() {
            super("that traffic is no longer kept");
        }
    }

    /** Makes one that drops its oldest bytes when it is full. With no bytes it keeps nothing. */
    static ByteLog inMemory(long bytes) {
        return new MemoryLog(bytes);
    }

    /** Makes one for all of a capture: a temporary file, or memory with a warning where a file would hold less. */
    static ByteLog forCapture(long memoryBytes) {
        String problem = "is nearly full";
        try {
            FileLog file = new FileLog(0);
            if (file.capacity() >= memoryBytes) {
                return file;
            }
            file.close();
        } catch (IOException noFile) {
            problem = "is full, missing or not writable";
        }
        System.getLogger("io.sacn4j")
                .log(
                        System.Logger.Level.WARNING,
                        "the temporary folder " + System.getProperty("java.io.tmpdir") + " " + problem
                                + ", so the capture is kept in memory, and its start is dropped if it needs more than "
                                + Words.number(memoryBytes >> 20)
                                + " MB; name another folder with " + JavaOption.describe("-Djava.io.tmpdir=DIR"));
        return inMemory(memoryBytes);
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
