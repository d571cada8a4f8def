package io.sacn4j.tools.capture.write;

import io.sacn4j.tools.capture.format.Pcapng;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;

/** Hands whole pcapng blocks to a channel, and cuts a file back to its last whole block when a write fails. */
public final class BlockSink implements Closeable {
    /** The JDK copies each write into native memory that it then keeps. */
    private static final int WRITE_BYTES = 256 << 10;

    private final WritableByteChannel channel;
    private volatile long bytes;
    private volatile long packets;

    private BlockSink(WritableByteChannel channel) {
        this.channel = channel;
    }

    /** Writes the file's header, so that a channel that takes nothing fails here. It is then closed. */
    public static BlockSink begin(WritableByteChannel channel) throws IOException {
        BlockSink sink = new BlockSink(channel);
        ByteBuffer header = ByteBuffer.allocate(64);
        PcapngEncoder.putSection(header);
        try {
            sink.drain(header);
            return sink;
        } catch (IOException | RuntimeException e) {
            try (sink) {
                throw e;
            }
        }
    }

    public long bytes() {
        return bytes;
    }

    public long packets() {
        return packets;
    }

    /** Writes the blocks before the buffer's position, and clears it. */
    public void drain(ByteBuffer blocks) throws IOException {
        int start = 0;
        while (start < blocks.position()) {
            int end = start;
            while (end < blocks.position() && end - start < WRITE_BYTES) {
                end += blocks.getInt(end + 4);
            }
            write(blocks.slice(start, end - start));
            start = end;
        }
        blocks.clear();
    }

    private void write(ByteBuffer blocks) throws IOException {
        try {
            while (blocks.hasRemaining()) {
                if (channel.write(blocks) == 0) {
                    throw new IOException("the output takes no bytes; it must be in blocking mode");
                }
            }
        } catch (IOException e) {
            cutBack(blocks.position() - countWhole(blocks), e);
            throw e;
        }
        countWhole(blocks);
    }

    /** Counts the whole blocks before the buffer's position, and gives their size. */
    private int countWhole(ByteBuffer blocks) {
        int end = 0;
        long packetTotal = packets;
        while (end < blocks.position() && end + blocks.getInt(end + 4) <= blocks.position()) {
            packetTotal += blocks.getInt(end) == Pcapng.ENHANCED_PACKET ? 1 : 0;
            end += blocks.getInt(end + 4);
        }
        long byteTotal = bytes + end;
        bytes = byteTotal;
        packets = packetTotal;
        return end;
    }

    // Wireshark calls a file that ends inside a block damaged.
    private void cutBack(int excess, IOException failure) {
        if (excess > 0 && channel instanceof SeekableByteChannel file) {
            try {
                file.truncate(file.position() - excess);
            } catch (IOException e) {
                failure.addSuppressed(e);
            }
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
