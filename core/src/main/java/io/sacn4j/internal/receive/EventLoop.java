package io.sacn4j.internal.receive;

import io.sacn4j.EventTimer;
import io.sacn4j.ReceiveStatistics;
import io.sacn4j.Registration;
import io.sacn4j.SacnException.Code;
import io.sacn4j.SkipStatistics;
import io.sacn4j.internal.delivery.ListenerDispatcher;
import io.sacn4j.internal.delivery.PacketDelivery;
import io.sacn4j.internal.link.FailureText;
import io.sacn4j.internal.loop.EngineServices;
import io.sacn4j.internal.loop.OwnerLock;
import io.sacn4j.internal.loop.Worker;
import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.receiver.ReceiveMachine;
import io.sacn4j.protocol.time.ListeningClock;
import java.io.IOException;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The event thread. Each turn applies the posted changes and delivers the errors. Then it reads the socket into the state
 * machine, runs the timers and serves slow listeners. Each step is bounded, so none can starve another.
 *
 * <p>Only this thread changes the machine; others {@linkplain #post post} their changes. They {@linkplain #read read} it
 * under an {@link OwnerLock}, which this thread gives up while it waits and around each callback.
 */
public final class EventLoop {
    private static final long PAUSE_AFTER_FAILURE_NANOS = 100_000_000;

    /** How long the thread reads a busy socket before it sees to its other work. */
    private static final long LONGEST_READING_NANOS = 40_000_000;

    /** How long one turn of a manual engine goes on for the sake of slow listeners. */
    private static final long LONGEST_MANUAL_TURN_NANOS = 50_000_000;

    /** How long a listener keeps the thread from reading before the extra ports are read for it. */
    private static final long STALL_NANOS = 200_000_000;

    private static final long TIMER_SLICE_NANOS = 100_000;
    private static final int TIMERS_A_CLOCK_READING = 64;

    // Changes beyond both of these wait for the next turn, so that busy callers cannot stop reception.
    private static final int CHANGES_A_TURN = 256;
    private static final long CHANGES_A_TURN_NANOS = 10_000_000;

    final ReceiveMachine machine = new ReceiveMachine();
    final EngineServices services;
    final ListenerDispatcher dispatcher;
    final BufferWarning bufferWarning;

    private final OwnerLock lock = new OwnerLock();
    private final Queue<LongConsumer> changes = new ConcurrentLinkedQueue<>();
    private final Consumer<ReceiveSocket.Batch> handler = this::handle;
    private final LongSupplier turn = this::turn;
    private final PacketDelivery<Consumer<Datagram>, Datagram> taps;
    private final ReceiveSocket receiveSocket;
    private final StallDetector stalls;
    private final Worker worker;
    private final UserTimers timers = new UserTimers(this);
    private final PortReaders readers = new PortReaders();
    private volatile boolean closed;
    private boolean failing;
    private boolean changesLeft;
    private boolean backlogPutOff;
    private boolean backlogServed;
    private long backlogResumeNanos;

    /** When the latest batch of datagrams was read. */
    private long readNanos;

    public EventLoop(EngineServices services) {
        this.services = services;
        this.receiveSocket = services.network().receiveSocket();
        this.dispatcher = new ListenerDispatcher(services, lock);
        this.bufferWarning = new BufferWarning(services);
        this.stalls = new StallDetector(services, machine.clock());
        this.taps = new PacketDelivery<>(
                dispatcher, "onDatagram", () -> !closed, new DatagramContent(), DatagramContent.MAX_WAITING);
        this.worker = new Worker("sacn4j-events", services, services.isThreaded(), () -> lock.own(turn));
    }

    public Worker worker() {
        return worker;
    }

    /** Has the thread take a turn soon. It waits for nothing, so the sending thread may call it. */
    public void wake() {
        worker.wake();
        receiveSocket.wakeUp();
    }

    public Registration tap(Consumer<Datagram> listener) {
        return taps.add(listener);
    }

    public EventTimer timer(Runnable task) {
        return timers.add(task);
    }

    /** Gives an extra port's datagrams to a reader, until the result is closed. */
    public Registration addReader(ExtraPort port, PortReader reader) {
        post(now -> readers.add(port, reader));
        return () -> post(now -> readers.remove(port));
    }

    /** Reads the extra ports on the caller's thread if a listener is holding up the event thread, and tells whether one is. */
    public boolean readExtraPortsIfStalled() {
        return dispatcher.isInUserCode()
                && read(() -> {
                    // A thread that is in user code takes the lock before it reads again, so the two never read at
                    // once.
                    long now = services.time().now();
                    boolean stalled = dispatcher.isInUserCode() && now - readNanos >= STALL_NANOS;
                    if (stalled) {
                        receiveSocket.receiveExtra(batch -> readers.handleDuringStall(now, readNanos, batch));
                    }
                    return stalled;
                });
    }

    public ListenerDispatcher dispatcher() {
        return dispatcher;
    }

    public ListeningClock listeningClock() {
        return machine.clock();
    }

    public ReceiveStatistics statistics() {
        OptionalLong kernelDrops = receiveSocket.kernelDrops();
        return read(() -> new ReceiveStatistics(machine.received(), machine.accepted(), machine.drops(), kernelDrops));
    }

    public SkipStatistics skipped() {
        return read(() -> new SkipStatistics(dispatcher.skippedFrames(), dispatcher.skippedPackets()));
    }

    /** Ends every sampling period in the next turn. */
    public void endSampling() {
        post(machine::endSampling);
    }

    public void close() {
        closed = true;
        worker.stop();
    }

    /** Waits for the thread to end, unless a callback keeps it. */
    public void join() {
        worker.join(dispatcher::isInUserCode);
    }

    /** Has the event thread change the machine before it reads any more datagrams. The change is given the time. */
    public void post(LongConsumer change) {
        changes.add(change);
        wake();
    }

    /** Runs a query on the machine, from any thread. It must not block. */
    public <T> T read(Supplier<T> query) {
        return lock.visit(query);
    }

    private long turn() {
        lock.acquire();
        stalls.startTurn(silenceDeadline() != Long.MAX_VALUE);
        applyChanges();
        dispatcher.deliverProblems();
        if (closed) {
            return services.isThreaded() ? Worker.DONE : Long.MAX_VALUE;
        }
        long start = round();
        if (services.isThreaded()) {
            return failing && !closed ? start + PAUSE_AFTER_FAILURE_NANOS : 0;
        }
        while (isUnfinished() && !closed && services.time().now() - start < LONGEST_MANUAL_TURN_NANOS) {
            round();
        }
        return isUnfinished() ? 0 : nextDeadline();
    }

    /** Reads the socket, runs the timers, serves one backlog, and returns when it began. */
    private long round() {
        long start = stalls.now();
        dispatcher.idleUntil(start);
        receive(start);
        if (readers.hasSetAside()) {
            readClock();
            readers.handleSetAside(readNanos, readers.mark());
        }
        long heardUntil = stalls.endReading(readNanos, silenceDeadline());
        if (machine.nextDeadline() <= heardUntil) {
            runTimers(heardUntil);
        }
        readers.poll(heardUntil);
        if (!closed) {
            timers.runDue(readNanos);
        }
        bufferWarning.checkDrops(readNanos, machine.received() + readers.received());
        // Slow listeners should get the present, so a socket with more to read has one more round first.
        backlogPutOff = receiveSocket.hasMore() && !backlogPutOff;
        if (machine.clock().takeDoubt() && backlogServed) {
            // A slow listener's calls may be what keeps a source unheard, so they stop for long enough to find out.
            backlogServed = false;
            backlogResumeNanos = readNanos + ListeningClock.KEEP_ALIVE_NANOS;
        }
        if (!backlogPutOff && isBacklogDue()) {
            backlogServed = true;
            dispatcher.serveBacklog();
        }
        dispatcher.busyUntil(services.time().now());
        return start;
    }

    /** The thread goes back to the socket between slices. They grow with its readings, so that a flood cannot starve the timers. */
    private void runTimers(long heardUntil) {
        if (!services.isThreaded()) {
            machine.poll(heardUntil);
            return;
        }
        long endNanos = readNanos + Math.max(TIMER_SLICE_NANOS, (readNanos - stalls.wokenNanos()) / 4);
        boolean more;
        do {
            more = machine.poll(heardUntil, TIMERS_A_CLOCK_READING);
        } while (more && services.time().now() < endNanos);
    }

    private void receive(long now) {
        long deadline = nextDeadline();
        long timeoutNanos = 0;
        if (services.isThreaded() && !isUnfinished()) {
            timeoutNanos = deadline == Long.MAX_VALUE
                    ? deadline - now
                    : Math.max(0, Math.min(deadline - now, StallDetector.LONGEST_WAIT_NANOS));
        }
        stalls.startReading(now, timeoutNanos);
        lock.release();
        try {
            receiveSocket.receive(timeoutNanos, handler);
            failing = false;
        } catch (IOException failure) {
            if (!closed && !failing) {
                services.problems().report(Code.SYSTEM, "cannot receive: " + FailureText.of(failure), failure);
            }
            failing = true;
        }
        lock.acquire();
        if (stalls.isWaiting()) {
            readClock();
        }
    }

    private boolean isUnfinished() {
        return changesLeft || readers.hasSetAside() || stalls.isBehind() || isBacklogDue();
    }

    private boolean isBacklogDue() {
        return dispatcher.hasBacklog() && readNanos >= backlogResumeNanos;
    }

    /** Returns when something may next be concluded from silence. */
    private long silenceDeadline() {
        return Math.min(machine.nextDeadline(), readers.nextDeadline());
    }

    private long nextDeadline() {
        long timerNanos = Math.min(silenceDeadline(), timers.nextDeadline());
        return Math.min(timerNanos, dispatcher.hasBacklog() ? backlogResumeNanos : Long.MAX_VALUE);
    }

    private void applyChanges() {
        changesLeft = false;
        long start = 0;
        for (int count = 0; !changesLeft && !changes.isEmpty(); count++) {
            long now = stalls.now();
            start = count == 0 ? now : start;
            changes.remove().accept(now);
            changesLeft = count >= CHANGES_A_TURN && now - start > CHANGES_A_TURN_NANOS;
        }
    }

    private void handle(ReceiveSocket.Batch batch) {
        lock.acquire();
        long olderThanBatch = readers.mark();
        readClock();
        if (!changesLeft && !changes.isEmpty()) {
            applyChanges();
            readClock();
        }
        long now = readNanos;
        if (services.isThreaded() && now - stalls.wokenNanos() > LONGEST_READING_NANOS) {
            receiveSocket.stopReading();
        }
        readers.handleSetAside(now, olderThanBatch);
        while (batch.next()) {
            ExtraPort extra = batch.extraPort();
            if (extra != null) {
                readers.handle(now, extra, batch);
                continue;
            }
            if (taps.hasListeners()) {
                taps.deliver(batch);
            }
            machine.handle(now, batch);
        }
        lock.release();
    }

    private void readClock() {
        boolean waited = stalls.isWaiting();
        readNanos = stalls.now();
        if (waited) {
            dispatcher.idleUntil(readNanos);
        } else {
            dispatcher.busyUntil(readNanos);
        }
    }
}
