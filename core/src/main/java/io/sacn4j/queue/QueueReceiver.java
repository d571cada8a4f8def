package io.sacn4j.queue;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.platform.sync.BoundedQueue;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.protocol.wire.Require;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Receives universes into a queue of packets and a queue of errors. Nothing is merged: a packet is passed on if it holds
 * levels, is not late or preview data, comes from the one source with the highest priority, and differs in its slots
 * from the last. Thread-safe.
 *
 * <pre>{@code
 * try (QueueReceiver receiver = QueueReceiver.open(sacn)) {
 *     receiver.receiveMulticast(1);
 *     for (Latest<DataPacket> packet : receiver.data()) {
 *         show(packet.value().slots());
 *     }
 * }
 * }</pre>
 */
public final class QueueReceiver implements AutoCloseable {
    private static final int MAX_ERRORS = 1024;

    private record JoinSettings(boolean multicast, List<String> interfaces) {}

    private final Object lock = new Object();
    private final Sacn sacn;
    private final LatestQueue<DataPacket> data = new LatestQueue<>(DataPacket::from);
    private final BoundedQueue<ReceiveError> errors = new BoundedQueue<>(MAX_ERRORS);
    private final AtomicLong missedErrors = new AtomicLong();
    private final Map<JoinSettings, Receiver> receivers = new HashMap<>();

    /** The event thread's alone. */
    private final UniverseTable<HighestPriorityFilter> filters = new UniverseTable<>();

    private volatile @Nullable Registration engineClose;

    private QueueReceiver(Sacn sacn) {
        this.sacn = sacn;
    }

    /** Makes a receiver that has no universes yet. It stops when the engine is closed. */
    public static QueueReceiver open(Sacn sacn) {
        QueueReceiver receiver = new QueueReceiver(sacn);
        receiver.engineClose = sacn.onClose(receiver::stop);
        return receiver;
    }

    /**
     * Starts to receive a universe without joining its group.
     *
     * @param interfaces names, display names, addresses or subnets; none for all the engine's
     * @throws SacnException {@code EXISTS} if it receives the universe already, {@code CLOSED}, or as {@link
     *     Sacn#receiver(ReceiverSettings)} does
     */
    public void receive(int universe, String... interfaces) {
        add(universe, new JoinSettings(false, List.of(interfaces)));
    }

    /** Like {@link #receive}, and joins the universe's group. */
    public void receiveMulticast(int universe, String... interfaces) {
        add(universe, new JoinSettings(true, List.of(interfaces)));
    }

    /** Returns the queue of packets. Each is the consumer's own copy. */
    public LatestQueue<DataPacket> data() {
        return data;
    }

    /** Returns the queue of errors. It holds the newest 1,024, and need not be read. */
    public BoundedQueue<ReceiveError> errors() {
        return errors;
    }

    /** Returns how many errors were pushed out of their queue before anybody took them. */
    public long missedErrors() {
        return missedErrors.get();
    }

    /** Stops receiving and closes both queues, which can still be drained. A second call is harmless. */
    public void stop() {
        synchronized (lock) {
            receivers.values().forEach(Receiver::close);
            receivers.clear();
            data.close();
            errors.close();
        }
        Registration registration = engineClose;
        if (registration != null) {
            registration.close();
        }
    }

    /** The same as {@link #stop()}. */
    @Override
    public void close() {
        stop();
    }

    private void add(int universe, JoinSettings join) {
        Require.universe(universe);
        synchronized (lock) {
            if (data.isClosed()) {
                throw new SacnException(Code.CLOSED, "the receiver has been stopped");
            }
            if (receivers.values().stream().anyMatch(other -> other.universes().contains(universe))) {
                throw new SacnException(Code.EXISTS, "universe " + universe + " is being received already");
            }
            Receiver receiver = receivers.computeIfAbsent(join, this::listen);
            try {
                receiver.setUniverses(receiver.universes().plus(UniverseSet.of(universe)));
            } finally {
                if (receiver.universes().isEmpty()) {
                    receivers.remove(join);
                    receiver.close();
                }
            }
        }
    }

    /** Starts with no universe, so that the listeners are in place for the first packet. */
    private Receiver listen(JoinSettings join) {
        // The merge is not used, so it gets one slot. The end of sampling times out a universe that nobody sends.
        ReceiverSettings settings = ReceiverSettings.builder()
                .unicastOnly(!join.multicast())
                .interfaces(join.interfaces())
                .footprint(1, 1)
                .addressPriorities(false)
                .sampling(E131.LOSS_TIMEOUT)
                .build();
        return sacn.receiver(settings)
                .onPacket((source, packet) -> filter(source.universe()).packet(source, packet))
                .onEvent(event -> filter(event.universe()).event(event));
    }

    private HighestPriorityFilter filter(int universe) {
        HighestPriorityFilter filter = filters.get(universe);
        if (filter == null) {
            filter = new HighestPriorityFilter(universe, data, this::report);
            filters.put(universe, filter);
        }
        return filter;
    }

    private void report(ReceiveError error) {
        if (errors.sendEvicting(error) != null) {
            missedErrors.incrementAndGet();
        }
    }
}
