package io.sacn4j.internal.system;

import io.sacn4j.NetworkAdapter;
import io.sacn4j.SacnSettings;
import io.sacn4j.internal.link.FailureText;
import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.poll.PollEvent;
import io.sacn4j.platform.poll.Poller;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.ErrorCode;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.Feature;
import io.sacn4j.platform.socket.NetException;
import io.sacn4j.platform.socket.Option;
import io.sacn4j.platform.socket.UdpSocket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The bound sockets, and the poller that the event thread waits on. */
final class SystemReceiveSocket implements ReceiveSocket {
    /** One socket's share of one call, so that a flood cannot keep the caller for ever. */
    private static final int MAX_DATAGRAMS_A_TURN = 32_768;

    private static final int EXTRA_BATCHES_A_CALL = 32;

    /** In a burst this long, waking for every few packets would cost more than reading them. */
    private static final int BURST_DATAGRAMS = 96;

    private static final long BURST_GAP_NANOS = 500_000;
    private static final long BURST_PAUSE_NANOS = 200_000;

    /** A bound socket, and the interface whose groups it holds, or 0. */
    private static final class BoundSocket {
        final UdpSocket socket;
        final int interfaceIndex;
        final @Nullable ExtraPort extraPort;
        boolean readsLast;

        /** The buffer space of what has been read since the socket was last empty. */
        long backlogBytes;

        /** The same without the system's overhead, which is the least that it can have taken up. */
        long backlogPayloadBytes;

        BoundSocket(UdpSocket socket, int interfaceIndex, @Nullable ExtraPort extraPort) {
            this.extraPort = extraPort;
            this.socket = socket;
            this.interfaceIndex = interfaceIndex;
        }
    }

    private final Backend backend;
    private final SacnSettings settings;
    private final SystemInterfaces interfaces;
    private final Poller<BoundSocket> poller;
    private final SystemBatch batch;

    /** For {@link #receiveExtra}, as the other may be half read. */
    private final SystemBatch extraBatch;

    private final GroupSharing sharing;
    private final Poller.Handler<BoundSocket> drainer = this::ready;
    private final DropCounter drops;
    private final List<UdpSocket> sockets = new ArrayList<>();
    private final List<BoundSocket> extraSockets = new CopyOnWriteArrayList<>();

    /** Guards the two lists beside it, and the choice of sockets to count. The sending thread may take it, so it is never held for long. */
    private final Object counting = new Object();

    private List<UdpSocket> countedSockets = List.of();
    private final ProcDrops procDrops = new ProcDrops(ProcFiles.SYSTEM);
    private final IngressProbes probes;
    private volatile int port;
    private volatile int bufferBytes;

    // The event thread's alone.
    private final List<BoundSocket> postponed = new ArrayList<>();
    private Consumer<Batch> consumer = ignored -> {};
    private long burstStartCount;
    private long lastReadNanos;
    private long countAtOverflowCheck;
    private boolean readABufferful;
    private boolean mayHaveDropped;
    private boolean wasFull;
    private boolean stopping;
    private boolean more;

    SystemReceiveSocket(Backend backend, SacnSettings settings, SystemInterfaces interfaces) throws IOException {
        this.backend = backend;
        this.settings = settings;
        this.interfaces = interfaces;
        this.probes = new IngressProbes(
                IngressProbe.opener(backend, interfaces, () -> port), ProcFiles.SYSTEM, Clock.system());
        IngressGuess guess = new IngressGuess(interfaces::lastListed, probes);
        this.batch = new SystemBatch(backend, families(), guess);
        this.extraBatch = new SystemBatch(backend, families(), guess);
        this.sharing = new GroupSharing(backend, interfaces);
        this.drops = new DropCounter(backend);
        this.poller = Poller.open(backend);
    }

    @Override
    public synchronized InetSocketAddress bind() throws IOException {
        port = settings.bind().getPort();
        IOException failure = null;
        for (Family family : families()) {
            try {
                sockets.add(openBound(family, 0));
                port = sockets.get(0).localAddress().getPort();
            } catch (IOException cause) {
                failure = failure != null ? failure : explain(family, cause);
            }
        }
        if (failure != null && sockets.isEmpty()) {
            throw failure;
        }
        count(sockets);
        return sockets.get(0).localAddress();
    }

    @Override
    public synchronized void unbind() {
        count(List.of());
        sockets.forEach(UdpSocket::close);
        sockets.clear();
    }

    /** Linux lets one socket hear the groups that others hold. Where that is off, each must be bound and read itself. */
    @Override
    public Memberships memberships(NetworkAdapter adapter, Family family) {
        boolean shared = sharing.works(adapter, family);
        Memberships memberships = new SocketMemberships(
                adapter.index(),
                family,
                ProcFiles.SYSTEM,
                () -> GroupSocket.of(
                        shared ? backend.openUdp(family) : openBound(family, adapter.index()), interfaces));
        return backend.supports(Feature.PACKET_INFO)
                ? memberships
                : probes.follow(memberships, adapter.index(), family, shared);
    }

    @Override
    public void receive(long timeoutNanos, Consumer<Batch> to) throws IOException {
        consumer = to;
        stopping = false;
        more = false;
        // The poller does not wait while the flag is set, and a callback may have set it.
        boolean inBurst =
                timeoutNanos > 0 && !Thread.interrupted() && batch.count() - burstStartCount >= BURST_DATAGRAMS;
        if (inBurst) {
            LockSupport.parkNanos(Math.min(timeoutNanos, BURST_PAUSE_NANOS));
        }
        long before = batch.count();
        poller.poll(inBurst ? 0 : timeoutNanos, drainer);
        if (!postponed.isEmpty()) {
            drainPostponed();
        }
        long now = System.nanoTime();
        if (batch.count() == before || (!inBurst && now - lastReadNanos > BURST_GAP_NANOS)) {
            burstStartCount = before;
        }
        lastReadNanos = now;
        probes.closeExpired();
    }

    @Override
    public void receiveExtra(Consumer<Batch> to) {
        for (BoundSocket bound : extraSockets) {
            try {
                for (int left = EXTRA_BATCHES_A_CALL;
                        left > 0 && extraBatch.fill(bound.socket, bound.interfaceIndex, bound.extraPort);
                        left--) {
                    to.accept(extraBatch);
                }
            } catch (NetException closedOrFailing) {
                // The event thread meets a failure that lasts, and reports it.
            }
        }
    }

    @Override
    public void wakeUp() {
        poller.wakeUp();
    }

    @Override
    public void stopReading() {
        stopping = true;
    }

    @Override
    public boolean hasMore() {
        return more;
    }

    @Override
    public boolean takeOverflow(boolean stalled) {
        // A buffer that overflowed had datagrams in it, so an idle socket needs no system call.
        boolean anyRead = batch.count() != countAtOverflowCheck;
        boolean overflowed = drops.isSupported() ? anyRead && drops.takeIncrease() : stalled && readABufferful;
        countAtOverflowCheck = batch.count();
        readABufferful = false;
        return overflowed;
    }

    /** Where nothing counts drops, as on Windows and macOS, a backlog that all but filled the buffer is taken for them. */
    @Override
    public boolean hasDropped() {
        if (drops.isSupported()) {
            return drops.count() > 0;
        }
        boolean worthAsking = mayHaveDropped;
        mayHaveDropped = false;
        return procDrops.isSupported() ? worthAsking && procDrops.anyOn(port) : wasFull;
    }

    @Override
    public OptionalInt bufferBytes() {
        return bufferBytes == 0 ? OptionalInt.empty() : OptionalInt.of(bufferBytes);
    }

    @Override
    public OptionalLong kernelDrops() {
        return drops.total();
    }

    /**
     * Opens a socket of an extra port, which is read until {@link #closeExtra}.
     *
     * @param broadcast whether the address is a broadcast address
     * @param onlyInterface the one interface that it hears, or 0
     */
    UdpSocket openExtra(ExtraPort owner, InetSocketAddress local, boolean broadcast, int onlyInterface)
            throws IOException {
        UdpSocket opened = UdpSockets.open(backend, Family.IPV4, socket -> {
            socket.set(Option.BROADCAST, true);
            socket.setSegmentationOffload(false);
            bindForReading(socket, Family.IPV4, local);
            BoundSocket bound = new BoundSocket(socket, onlyInterface, owner);
            // A sync packet that is broadcast must not overtake its frame's unicast, which comes to the first socket.
            bound.readsLast = broadcast;
            poller.add(socket, Set.of(PollEvent.IN), bound);
            extraSockets.add(bound);
        });
        synchronized (counting) {
            count(countedSockets);
        }
        return opened;
    }

    void closeExtra(UdpSocket socket) {
        synchronized (counting) {
            extraSockets.removeIf(bound -> bound.socket == socket);
            count(countedSockets);
        }
        socket.close();
    }

    /** Counts the drops of these sockets of sACN's, and of the extra ports. */
    private void count(List<UdpSocket> own) {
        synchronized (counting) {
            countedSockets = List.copyOf(own);
            drops.watch(Stream.concat(own.stream(), extraSockets.stream().map(bound -> bound.socket))
                    .toList());
        }
    }

    void close() {
        unbind();
        poller.close();
    }

    /** Where groups are spread over sockets, a sync packet must not overtake its frame's data on the others. */
    private void ready(BoundSocket bound, Set<PollEvent> events) throws NetException {
        if (!bound.readsLast) {
            drain(bound);
        } else if (!postponed.contains(bound)) {
            postponed.add(bound);
        }
    }

    private void drainPostponed() throws NetException {
        try {
            // The rest of the frame may have come while the first sockets were read.
            poller.poll(0, drainer);
            for (int i = 0; i < postponed.size(); i++) {
                drain(postponed.get(i));
            }
        } finally {
            postponed.clear();
        }
    }

    private void drain(BoundSocket bound) throws NetException {
        long limit = batch.count() + MAX_DATAGRAMS_A_TURN;
        try {
            while (batch.fill(bound.socket, bound.interfaceIndex, bound.extraPort)) {
                long useBefore = batch.bufferUse();
                long payloadBefore = batch.payloadBytes();
                consumer.accept(batch);
                bound.readsLast |= batch.takeSawSync() && bound.interfaceIndex != 0;
                bound.backlogBytes += batch.bufferUse() - useBefore;
                bound.backlogPayloadBytes += batch.payloadBytes() - payloadBefore;
                readABufferful |= bound.backlogBytes >= bufferBytes;
                mayHaveDropped |= bound.backlogBytes >= bufferBytes;
                wasFull |= bound.backlogPayloadBytes >= bufferBytes - bufferBytes / 8;
                if (!batch.wasFull()) {
                    break;
                }
                if (stopping || batch.count() >= limit) {
                    more = true;
                    return;
                }
            }
            bound.backlogBytes = 0;
            bound.backlogPayloadBytes = 0;
        } catch (NetException failure) {
            if (failure.code() != ErrorCode.CLOSED) {
                throw failure;
            }
        }
    }

    private List<Family> families() {
        InetAddress local = settings.bind().getAddress();
        return local.isAnyLocalAddress() ? settings.ipVersions().families() : List.of(Family.of(local));
    }

    private synchronized UdpSocket openBound(Family family, int interfaceIndex) throws IOException {
        return UdpSockets.open(backend, family, socket -> {
            bindForReading(socket, family, localAddress(family));
            poller.add(socket, Set.of(PollEvent.IN), new BoundSocket(socket, interfaceIndex, null));
        });
    }

    private void bindForReading(UdpSocket socket, Family family, InetSocketAddress local) throws IOException {
        // Sharing lets other programs receive multicast. With port 0 it could hand out a port that one holds.
        socket.set(Option.REUSE_ADDRESS, local.getPort() != 0);
        if (family == Family.IPV6) {
            UdpSockets.trySet(socket, Option.IPV6_ONLY, true);
        }
        if (backend.supports(Feature.PACKET_INFO)) {
            socket.set(family == Family.IPV4 ? Option.RECEIVE_PACKET_INFO_V4 : Option.RECEIVE_PACKET_INFO_V6, true);
        }
        UdpSockets.trySet(socket, Option.RECEIVE_OFFLOAD, true);
        enlargeBuffer(socket);
        bufferBytes = socket.get(Option.RECEIVE_BUFFER);
        socket.bind(local);
        socket.set(Option.REUSE_ADDRESS, true);
    }

    /** Linux caps a size that is too large; macOS refuses it. */
    private void enlargeBuffer(UdpSocket socket) {
        int size = settings.receiveBufferBytes();
        if (!UdpSockets.trySet(socket, Option.RECEIVE_BUFFER_FORCED, size)) {
            while (size >= 64 << 10 && !UdpSockets.trySet(socket, Option.RECEIVE_BUFFER, size)) {
                size /= 2;
            }
        }
    }

    private InetSocketAddress localAddress(Family family) throws IOException {
        InetAddress local = settings.bind().getAddress();
        return new InetSocketAddress(
                local.isAnyLocalAddress() ? InetAddress.getByAddress(new byte[family == Family.IPV4 ? 4 : 16]) : local,
                port);
    }

    private IOException explain(Family family, IOException cause) throws IOException {
        String why = FailureText.ofBind(cause, port);
        return new IOException("cannot receive on " + SocketAddresses.text(localAddress(family)) + ": " + why, cause);
    }
}
