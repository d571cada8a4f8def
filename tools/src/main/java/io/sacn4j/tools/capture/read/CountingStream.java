package io.sacn4j.tools.capture.read;

import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes taken from a stream, for another thread to read. */
public final class CountingStream extends InputStream {
    private final InputStream in;
    private volatile long count;

    public CountingStream(InputStream in) {
        this.in = in;
    }

    public long count() {
        return count;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = in.read(bytes, offset, length);
        long total = count + Math.max(read, 0);
        count = total;
        return read;
    }

    // GZIPInputStream looks for a further member only if this is positive, and a pipe answers 0 or throws.
    @Override
    public int available() {
        return 1;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
