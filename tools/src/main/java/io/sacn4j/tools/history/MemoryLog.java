package io.sacn4j.tools.history;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A log in direct memory, which drops its oldest bytes when it is full. Its blocks are reused and outside the heap, so
 * they add nothing to the collector's pauses, in which a socket can overflow.
 */
final class MemoryLog implements ByteLog {
    private static final int BLOCK_BYTES = 64 << 10;

    private final List<ByteBuffer> blocks = new ArrayList<>();
    private final Deque<ByteBuffer> spare = new ArrayDeque<>();
    private long maxBlocks;
    private long start;
    private long end;

    MemoryLog(long capacity) {
        maxBlocks = capacity / BLOCK_BYTES;
    }

    @Override
    public synchronized long start() {
        return start;
    }

    @Override
    public synchronized long end() {
        return end;
    }

    @Override
    public synchronized long capacity() {
        return maxBlocks * BLOCK_BYTES;
    }

    @Override
    public synchronized void append(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            int at = (int) (end % BLOCK_BYTES);
            if (at == 0) {
                blocks.add(nextBlock());
            }
            int count = Math.min(bytes.remaining(), BLOCK_BYTES - at);
            blocks.get(blocks.size() - 1).put(at, bytes, bytes.position(), count);
            bytes.position(bytes.position() + count);
            end += count;
        }
    }

    @Override
    public synchronized void read(long offset, ByteBuffer into) throws DroppedException {
        if (offset < start) {
            throw new DroppedException();
        }
        for (long next = offset; next < end && into.hasRemaining(); ) {
            int at = (int) (next % BLOCK_BYTES);
            int count = (int) Math.min(end - next, Math.min(into.remaining(), BLOCK_BYTES - at));
            into.put(blocks.get((int) ((next - start) / BLOCK_BYTES)).slice(at, count));
            next += count;
        }
    }

    @Override
    public synchronized void dropBefore(long offset) {
        while (start + BLOCK_BYTES <= offset) {
            spare.push(dropOldest());
        }
    }

    @Override
    public synchronized void close() {
        blocks.clear();
        spare.clear();
        start = end;
    }

    private ByteBuffer nextBlock() {
        if (!spare.isEmpty()) {
            return spare.pop();
        }
        if (blocks.size() < maxBlocks) {
            try {
                return ByteBuffer.allocateDirect(BLOCK_BYTES);
            } catch (OutOfMemoryError lowerLimitOnDirectMemory) {
                if (blocks.isEmpty()) {
                    throw lowerLimitOnDirectMemory;
                }
                // Sockets and the web server need direct memory too, so a quarter is given back.
                maxBlocks = Math.max(1, blocks.size() * 3L / 4);
                while (blocks.size() > maxBlocks) {
                    dropOldest();
                }
            }
        }
        return dropOldest();
    }

    private ByteBuffer dropOldest() {
        start += BLOCK_BYTES;
        return blocks.remove(0);
    }
}
