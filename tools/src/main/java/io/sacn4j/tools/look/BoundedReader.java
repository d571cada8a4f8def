package io.sacn4j.tools.look;

import java.io.IOException;
import java.io.Reader;

/** Keeps track of the row being read, and stops a row or a stream that has no end. */
final class BoundedReader extends Reader {
    /** Holds every address of every universe. */
    static final long MAX_FILE_SIZE = 512L << 20;

    private static final int MAX_ROW_CHARS = 1 << 20;

    private final Reader in;
    private long total;
    private long rowStart;
    private long line;

    BoundedReader(Reader in) {
        this.in = in;
    }

    static LookFormatException tooLarge() {
        return new LookFormatException("the file is larger than a look's limit of " + (MAX_FILE_SIZE >> 20) + " MiB");
    }

    void beginRow(long rowLine) {
        line = rowLine;
        rowStart = total;
    }

    LookFormatException error(String cause) {
        return new LookFormatException(line, cause);
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
        if (total - rowStart > MAX_ROW_CHARS) {
            throw error("the row is longer than the limit of " + MAX_ROW_CHARS + " characters; is a quote left open?");
        }
        int read = in.read(chars, offset, length);
        total += Math.max(read, 0);
        if (total > MAX_FILE_SIZE) {
            throw tooLarge();
        }
        return read;
    }

    @Override
    public void close() {
        // The stream is the caller's.
    }
}
