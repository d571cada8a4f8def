package io.sacn4j.tools.capture;

import io.sacn4j.tools.capture.write.BlockSink;
import io.sacn4j.tools.capture.write.PcapngEncoder;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Records live datagrams as pcapng without making the receiving thread wait for the disk.
 *
 * <p>A thread of its own hands whole blocks to the operating system every 100 ms, or sooner, so the file stays readable
 * if the process is killed. When the disk falls behind by more than a buffer of 16 MiB (there are two), datagrams are
 * dropped and counted, here and in the file. The first failed write ends the recording. All methods are thread-safe.
 */
public final class Recorder implements Closeable {
    private static final int BUFFER_BYTES = 16 << 20;
    private static final int WAKE_BYTES = 256 << 10;
    private static final int MAX_WAITING_SPELLS = 1024;
    private static final long FLUSH_MILLIS = 100;
    private static final Duration STALL_LIMIT = Duration.ofSeconds(10);

    private final BlockSink sink;
    private final Duration stallLimit;
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();

    /** Guards the fields below, and is never held during I/O. */
    private final Object lock = new Object();

    private final PcapngEncoder encoder = new PcapngEncoder();
    private final Queue<BlindSpell> waitingSpells = new ArrayDeque<>();
    private ByteBuffer filling;

    /** When the present buffer first and last had no room for a datagram; the first is -1 if it always had. */
    private long firstRefusedNanos = -1;

    private long lastRefusedNanos;
    private long accepted;
    private long refused;
    private long droppedUpstream;
    private long droppedInFile;
    private boolean closing;
    private @Nullable IOException failure;

    private Recorder(BlockSink sink, int bufferBytes, Duration stallLimit) {
        this.sink = sink;
        this.stallLimit = stallLimit;
        this.filling = ByteBuffer.allocate(bufferBytes);
    }

    /** Opens the target and writes the file's header. The target is closed when the recording ends. */
    public static Recorder open(RecordingTarget target) throws IOException {
        return to(target.open(), BUFFER_BYTES, STALL_LIMIT);
    }

    static Recorder to(WritableByteChannel channel, int bufferBytes, Duration stallLimit) throws IOException {
        Recorder recorder = new Recorder(BlockSink.begin(channel), bufferBytes, stallLimit);
        ByteBuffer spare = ByteBuffer.allocate(bufferBytes);
        Thread thread = new Thread(() -> recorder.run(spare), "sacn-recorder");
        thread.setDaemon(true);
        thread.start();
        return recorder;
    }

    /**
     * Copies a datagram into the buffer.
     *
     * @param epochNanos when it arrived, in nanoseconds since 1970
     * @param source the sender
     * @param destination the group or local address; a wildcard address if it is not known
     * @param interfaceName where it arrived; empty if that is not known
     * @param bytes holds the UDP payload
     * @param offset where the payload begins
     * @param length the payload's size
     * @return false if it was dropped: the disk is too slow, a write has {@linkplain #failure failed}, or the recorder
     *     is closed
     */
    public boolean write(
            long epochNanos,
            InetSocketAddress source,
            InetSocketAddress destination,
            String interfaceName,
            byte[] bytes,
            int offset,
            int length) {
        synchronized (lock) {
            int before = filling.position();
            if (closing
                    || failure != null
                    || !encoder.putPacket(
                            filling, epochNanos, source, destination, interfaceName, bytes, offset, length)) {
                refused++;
                firstRefusedNanos = firstRefusedNanos < 0 ? epochNanos : firstRefusedNanos;
                lastRefusedNanos = Math.max(firstRefusedNanos, epochNanos);
                return false;
            }
            accepted++;
            if (before < WAKE_BYTES && filling.position() >= WAKE_BYTES) {
                lock.notifyAll();
            }
            return true;
        }
    }

    /** Adds packets that were lost before they got here, such as a socket's overflow, to the file's drop count. */
    public void addUpstreamDrops(long packets) {
        if (packets < 0) {
            throw new IllegalArgumentException("the drop count " + packets + " must be 0 or more");
        }
        synchronized (lock) {
            droppedUpstream += packets;
        }
    }

    /** Notes a spell of blindness. It belongs before the first datagram that is later than its end. */
    public void addBlindSpell(BlindSpell spell) {
        synchronized (lock) {
            if (waitingSpells.size() == MAX_WAITING_SPELLS) {
                waitingSpells.remove();
            }
            waitingSpells.add(spell);
            putSpells();
        }
    }

    private void putSpells() {
        while (!waitingSpells.isEmpty() && encoder.putSpell(filling, waitingSpells.element())) {
            waitingSpells.remove();
        }
    }

    /** Datagrams that the operating system has taken. */
    public long writtenPackets() {
        return sink.packets();
    }

    /** The size of the file so far. */
    public long writtenBytes() {
        return sink.bytes();
    }

    /** Datagrams that wait for the disk, and would be lost if the process were killed now. */
    public long pendingPackets() {
        synchronized (lock) {
            return failure == null ? accepted - sink.packets() : 0;
        }
    }

    /** Datagrams given to {@link #write} that will not be in the file. */
    public long droppedPackets() {
        synchronized (lock) {
            return failure == null ? refused : refused + accepted - sink.packets();
        }
    }

    /** What ended the recording early, such as a full disk. The file holds {@link #writtenPackets} datagrams. */
    public Optional<IOException> failure() {
        synchronized (lock) {
            return Optional.ofNullable(failure);
        }
    }

    private void run(ByteBuffer spare) {
        try (sink) {
            ByteBuffer draining = spare;
            boolean last = false;
            while (!last) {
                synchronized (lock) {
                    awaitWork();
                    last = closing;
                    draining = swap(draining);
                }
                sink.drain(draining);
            }
        } catch (IOException e) {
            fail(e);
        } catch (InterruptedException | RuntimeException e) {
            fail(new IOException("the recording thread stopped: " + e, e));
        } finally {
            finished.complete(true);
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Waking early only flushes early.
    private void awaitWork() throws InterruptedException {
        if (!closing && filling.position() < WAKE_BYTES) {
            lock.wait(FLUSH_MILLIS);
        }
    }

    private ByteBuffer swap(ByteBuffer empty) {
        long dropped = refused + droppedUpstream;
        // Not only at the end, so that a killed recording admits its drops too.
        if (closing || dropped != droppedInFile) {
            encoder.putStatistics(filling, dropped);
            droppedInFile = dropped;
        }
        ByteBuffer full = filling;
        filling = empty;
        putSpells();
        if (firstRefusedNanos >= 0) {
            addBlindSpell(new BlindSpell(BlindSpell.DROPPED, firstRefusedNanos, lastRefusedNanos, false, ""));
            firstRefusedNanos = -1;
        }
        return full;
    }

    private void fail(IOException cause) {
        synchronized (lock) {
            if (failure == null) {
                failure = cause;
            }
        }
    }

    /**
     * Writes what is buffered and closes the file, even if the calling thread is interrupted.
     *
     * @throws IOException if any write failed, or the disk takes nothing for 10 s
     */
    @Override
    public void close() throws IOException {
        synchronized (lock) {
            closing = true;
            lock.notifyAll();
        }
        while (!finished.isDone() && failure().isEmpty()) {
            long before = sink.bytes();
            boolean done = finished.copy()
                    .completeOnTimeout(false, stallLimit.toNanos(), TimeUnit.NANOSECONDS)
                    .join();
            if (!done && sink.bytes() == before) {
                fail(new IOException("the disk took nothing for " + stallLimit.toMillis() + " ms"));
            }
        }
        Optional<IOException> cause = failure();
        if (cause.isPresent()) {
            throw new IOException(
                    "the recording ended after " + writtenPackets() + " packets: "
                            + cause.get().getMessage(),
                    cause.get());
        }
    }
}
