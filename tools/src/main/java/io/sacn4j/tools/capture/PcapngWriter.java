package io.sacn4j.tools.capture;

import io.sacn4j.tools.capture.write.BlockSink;
import io.sacn4j.tools.capture.write.PcapngEncoder;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;

/**
 * Writes UDP datagrams as pcapng, on the calling thread and without ever dropping one. For live traffic use a {@link
 * Recorder}, since a write here may wait for the disk. A writer belongs to one thread.
 */
public final class PcapngWriter implements Closeable, Flushable {
    private final PcapngEncoder encoder = new PcapngEncoder();
    private final ByteBuffer buffer = ByteBuffer.allocate(PcapngEncoder.MIN_BUFFER_BYTES);
    private final BlockSink sink;
    private boolean usable = true;
    private long dropped;

    /** Writes the file's header. The stream needs no buffering, and is closed with the writer. */
    public PcapngWriter(OutputStream out) throws IOException {
        this(Channels.newChannel(out));
    }

    /** Writes to a blocking channel instead. A file's channel is cut back to its last whole block if a write fails. */
    public PcapngWriter(WritableByteChannel channel) throws IOException {
        sink = BlockSink.begin(channel);
    }

    /** Adds a datagram. The arguments are those of {@link Recorder#write}. */
    public void write(
            long epochNanos,
            InetSocketAddress source,
            InetSocketAddress destination,
            String interfaceName,
            byte[] bytes,
            int offset,
            int length)
            throws IOException {
        while (!usable
                || !encoder.putPacket(buffer, epochNanos, source, destination, interfaceName, bytes, offset, length)) {
            flush();
        }
    }

    /** Notes at this place in the file that packets were lost before they got here, so that no reader blames the network. */
    public void addUpstreamDrops(long packets) throws IOException {
        if (packets < 0) {
            throw new IllegalArgumentException("the drop count " + packets + " must be 0 or more");
        }
        if (packets > 0) {
            flush();
            dropped += packets;
            encoder.putStatistics(buffer, dropped);
        }
    }

    /** Notes a spell of blindness. It belongs before the first datagram that is later than its end. */
    public void addBlindSpell(BlindSpell spell) throws IOException {
        while (!usable || !encoder.putSpell(buffer, spell)) {
            flush();
        }
    }

    /** Hands all that was written to the stream. After a failure the writer can only be closed. */
    @Override
    public void flush() throws IOException {
        if (!usable) {
            throw new IOException("the writer is closed or has failed");
        }
        usable = false;
        sink.drain(buffer);
        usable = true;
    }

    @Override
    public void close() throws IOException {
        try (sink) {
            if (usable) {
                usable = false;
                encoder.putStatistics(buffer, dropped);
                sink.drain(buffer);
            }
        }
    }
}
