package io.sacn4j.tools.capture.read;

import io.sacn4j.tools.capture.CaptureFormatException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.ZipException;

/** A sliding view of a stream, unzipped if need be, in which one record at a time is parsed in place. */
public final class RecordBuffer implements Closeable {
    /** Bounds the memory that a file can claim. */
    public static final int MAX_RECORD_BYTES = 16 << 20;

    private static final int READ_BYTES = 128 << 10;

    private final InputStream in;
    private ByteBuffer buffer = ByteBuffer.allocate(READ_BYTES);
    private int start;
    private int end;
    private long offset;
    private boolean ended;
    private boolean gzipCutOff;

    private RecordBuffer(InputStream in) {
        this.in = in;
    }

    public static RecordBuffer over(InputStream raw) throws IOException {
        PushbackInputStream in = new PushbackInputStream(raw, 2);
        byte[] magic = in.readNBytes(2);
        in.unread(magic);
        if (!Arrays.equals(magic, new byte[] {0x1f, (byte) 0x8b})) {
            return new RecordBuffer(in);
        }
        try {
            return new RecordBuffer(new GzipMembers(in, READ_BYTES / 2));
        } catch (EOFException | ZipException e) {
            throw damagedGzip(e);
        }
    }

    /** Makes the next bytes readable, and says whether the stream had that many. Earlier indexes become invalid. */
    boolean require(int count) throws IOException {
        return end - start >= count || fill(count);
    }

    private boolean fill(int count) throws IOException {
        System.arraycopy(buffer.array(), start, buffer.array(), 0, end - start);
        end -= start;
        start = 0;
        while (end < count && !ended) {
            // It grows as bytes arrive, so that a length which a file only claims costs nothing.
            if (end == buffer.capacity()) {
                buffer = ByteBuffer.wrap(Arrays.copyOf(buffer.array(), 2 * end)).order(buffer.order());
            }
            try {
                int read = in.read(buffer.array(), end, Math.min(READ_BYTES, buffer.capacity() - end));
                ended = read < 0;
                end += Math.max(read, 0);
            } catch (EOFException e) {
                ended = true;
                gzipCutOff = true;
            } catch (ZipException e) {
                throw damagedGzip(e);
            }
        }
        return end >= count;
    }

    private static CaptureFormatException damagedGzip(IOException cause) {
        String detail = cause instanceof EOFException ? "cut off in its header" : cause.getMessage();
        return new CaptureFormatException("the gzip file is damaged (" + detail + "); copy it again");
    }

    void skip(int count) {
        start += count;
        offset += count;
    }

    /** Once {@link #require} has failed: whether the stream ended anywhere but between two records. */
    public boolean isCutOff() {
        return ended && (gzipCutOff || end > start);
    }

    int available() {
        return end - start;
    }

    /** Where the current record begins in the unzipped stream. */
    long offset() {
        return offset;
    }

    public byte[] array() {
        return buffer.array();
    }

    /** Where the current record begins in {@link #array}. */
    int start() {
        return start;
    }

    void order(ByteOrder order) {
        buffer.order(order);
    }

    int u8(int at) {
        return buffer.get(start + at) & 0xff;
    }

    int u16(int at) {
        return buffer.getChar(start + at);
    }

    int i32(int at) {
        return buffer.getInt(start + at);
    }

    long u32(int at) {
        return Integer.toUnsignedLong(i32(at));
    }

    long i64(int at) {
        return buffer.getLong(start + at);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
