package io.sacn4j.artnet;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SacnSettings;
import io.sacn4j.internal.Engine;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.NetworkWithoutInterfaces;
import io.sacn4j.internal.spi.SendSocket;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.time.ListeningClock;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The network under {@link ArtNet#manual}: the user brings its datagrams and takes what it sends. Thread-safe. */
final class ManualNetwork extends NetworkWithoutInterfaces implements ExtraPort {
    private static final String ONLY_ART_NET = "this network carries only Art-Net";

    /** Like a socket's buffer, it drops what does not fit. */
    private static final int MAX_WAITING = 1 << 17;

    /** A change that a listener makes takes one more step to leave. A listener that feeds itself must not keep the caller. */
    private static final int MAX_STEPS = 4;

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Parcel(byte[] bytes, InetSocketAddress peer) {}

    final Engine engine;

    private final InetSocketAddress address;
    private final Clock clock;
    private final BiConsumer<byte[], InetSocketAddress> wire;
    private final Queue<Parcel> arrived = new LinkedBlockingQueue<>(MAX_WAITING);
    private final Queue<Parcel> sent = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean processing = new AtomicBoolean();
    private long processedNanos;
    private long stalledNanos;

    ManualNetwork(InetSocketAddress address, Clock clock, BiConsumer<byte[], InetSocketAddress> wire) {
        super(ONLY_ART_NET);
        this.address = address;
        this.clock = clock;
        this.wire = Objects.requireNonNull(wire, "wire");
        this.processedNanos = clock.nanoTime();
        this.engine = new Engine(SacnSettings.builder().unicastOnly(true).build(), this);
    }

    void offer(byte[] datagram, InetSocketAddress sender) {
        arrived.offer(new Parcel(datagram.clone(), sender));
    }

    /** From inside a listener or the wire it does nothing. */
    void process() {
        if (processing.compareAndSet(false, true)) {
            try {
                long gapNanos = clock.nanoTime() - processedNanos;
                processedNanos += gapNanos;
                stalledNanos = gapNanos > ListeningClock.KEEP_ALIVE_NANOS ? gapNanos : 0;
                for (int steps = 1; engine.step() == 0 && steps < MAX_STEPS; steps++) {
                    handOver();
                }
                handOver();
            } finally {
                processing.set(false);
            }
        }
    }

    /** Gives the user what was sent. The wire is user code, so this is done outside the engine. */
    void handOver() {
        for (Parcel parcel = sent.poll(); parcel != null; parcel = sent.poll()) {
            wire.accept(parcel.bytes, parcel.peer);
        }
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public ExtraPort openPort(InetSocketAddress bind) {
        return this;
    }

    @Override
    public InetSocketAddress bind() throws IOException {
        throw new IOException(ONLY_ART_NET);
    }

    @Override
    public void receive(long timeoutNanos, Consumer<Batch> consumer) {
        if (!arrived.isEmpty()) {
            consumer.accept(new Cursor());
        }
    }

    @Override
    public long takeStalledNanos() {
        long taken = stalledNanos;
        stalledNanos = 0;
        return taken;
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public void hearBroadcasts(InetAddress subnetBroadcast, int interfaceIndex) {}

    @Override
    public SendSocket openTo(InetSocketAddress destination, List<NetworkAdapter> allowed, boolean occasional) {
        return SendSocket.passingTo(packet -> sent.add(new Parcel(packet, destination)));
    }

    @Override
    public void close() {
        arrived.clear();
    }

    private final class Cursor implements Batch {
        /** What a listener hands in is left for the next batch. */
        private int left = arrived.size();

        private @Nullable Parcel parcel;

        @Override
        public boolean next() {
            parcel = left-- > 0 ? arrived.poll() : null;
            return parcel != null;
        }

        @Override
        public ExtraPort extraPort() {
            return ManualNetwork.this;
        }

        @Override
        public byte[] bytes() {
            return Objects.requireNonNull(parcel).bytes;
        }

        @Override
        public int length() {
            return bytes().length;
        }

        @Override
        public InetSocketAddress sender() {
            return Objects.requireNonNull(parcel).peer;
        }

        @Override
        public @Nullable InetAddress destination() {
            return null;
        }

        @Override
        public int interfaceIndex() {
            return 0;
        }
    }
}
