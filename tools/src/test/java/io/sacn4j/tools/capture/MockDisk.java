package io.sacn4j.tools.capture;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;

/** A file that takes short writes, fills up and stalls. */
final class MockDisk implements SeekableByteChannel {
    final CountDownLatch closed = new CountDownLatch(1);
    private final ByteBuffer content;
    private volatile CountDownLatch gate = new CountDownLatch(0);

    MockDisk(int capacity) {
        content = ByteBuffer.allocate(capacity);
    }

    void stall() {
        gate = new CountDownLatch(1);
    }

    void resume() {
        gate.countDown();
    }

    synchronized byte[] bytes() {
        return Arrays.copyOf(content.array(), content.position());
    }

    @Override
    public int write(ByteBuffer source) throws IOException {
        try {
            gate.await();
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
        synchronized (this) {
            int count = Math.min(1000, Math.min(source.remaining(), content.remaining()));
            if (count == 0) {
                throw new IOException("No space left on device");
            }
            content.put(source.slice(source.position(), count));
            source.position(source.position() + count);
            return count;
        }
    }

    @Override
    public synchronized long position() {
        return content.position();
    }

    @Override
    public SeekableByteChannel position(long position) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long size() {
        return position();
    }

    @Override
    public synchronized SeekableByteChannel truncate(long size) {
        content.position((int) size);
        return this;
    }

    @Override
    public int read(ByteBuffer target) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isOpen() {
        return closed.getCount() > 0;
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
