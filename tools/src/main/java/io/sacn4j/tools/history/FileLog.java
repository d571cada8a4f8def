package io.sacn4j.tools.history;

import io.sacn4j.tools.words.JavaOption;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A log in a temporary file that only its owner can read, and that goes with the process. It drops nothing. */
final class FileLog implements ByteLog {
    private final FileChannel file;
    private final Path folder;
    private final long start;
    private final long capacity;
    private volatile long end;

    /** Makes an empty log whose first byte will have this offset. It may take half of the folder's free space. */
    FileLog(long start) throws IOException {
        Path path = Files.createTempFile("sacn-history-", ".tmp");
        this.folder = path.toAbsolutePath().resolveSibling("");
        this.capacity = path.toFile().getUsableSpace() / 2;
        this.file = FileChannel.open(
                path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        this.start = start;
        this.end = start;
    }

    @Override
    public long start() {
        return start;
    }

    @Override
    public long end() {
        return end;
    }

    @Override
    public long capacity() {
        return capacity;
    }

    @Override
    public synchronized void append(ByteBuffer bytes) throws IOException {
        long size = end - start;
        if (size + bytes.remaining() > capacity) {
            throw new IOException("its history needs more than " + Words.number(capacity >> 20)
                    + " MB, which is half of the free space in " + folder
                    + "; name another folder with " + JavaOption.describe("-Djava.io.tmpdir=DIR"));
        }
        while (bytes.hasRemaining()) {
            size += file.write(bytes, size);
        }
        end = start + size;
    }

    @Override
    public void read(long offset, ByteBuffer into) throws IOException {
        int count = (int) Math.max(0, Math.min(into.remaining(), end - offset));
        ByteBuffer part = into.slice(into.position(), count);
        while (part.hasRemaining()) {
            if (file.read(part, offset - start + part.position()) < 0) {
                throw new IOException("the history's file in " + folder + " was cut short");
            }
        }
        into.position(into.position() + count);
    }

    @Override
    public void dropBefore(long offset) {}

    @Override
    public void close() throws IOException {
        file.close();
    }
}
