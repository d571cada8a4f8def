package io.sacn4j.queue;

import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnException.Code;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.UniverseSettings;
import io.sacn4j.protocol.wire.Require;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A source whose universes are fed through queues. It has no thread: the engine takes one frame from each queue in each
 * frame period. A universe's multicast and destinations can be set before or after activation, and outlast it.
 * Thread-safe. After {@link #close()} a change throws {@link SacnException} {@code CLOSED}.
 *
 * <pre>{@code
 * Transmitter desk = Transmitter.open(sacn, UUID.randomUUID(), "Desk");
 * desk.setMulticast(1, true);
 * try (FrameQueue frames = desk.activate(1)) {
 *     frames.send(new byte[] {10, 20, 30});
 * }
 * }</pre>
 */
public final class Transmitter implements AutoCloseable {
    private static final int DEFAULT_CAPACITY = 4;
    private static final int MAX_CAPACITY = 4096;

    /** How many empty frames the renderer stays for, so that a slow producer does not install it for each frame. */
    private static final int LINGER_FRAMES = 64;

    /**
     * A destination that was left out.
     *
     * @param text the destination as it was given
     */
    public record BadDestination(String text, String reason) {
        @Override
        public String toString() {
            return "\"" + text + "\": " + reason;
        }
    }

    private final Object lock = new Object();
    private final Source source;
    private final Map<Integer, FrameQueue> queues = new HashMap<>();
    private final Queue<FrameQueue> withWork = new ArrayDeque<>();
    private @Nullable Registration renderer;
    private @Nullable Registration engineClose;
    private int emptyFrames;
    private boolean closed;

    private Transmitter(Source source) {
        this.source = source;
    }

    /** Starts a transmitter whose universes go nowhere until they are given multicast or destinations. */
    public static Transmitter open(Sacn sacn, UUID cid, String name) {
        UniverseSettings nowhere = UniverseSettings.builder().unicastOnly(true).build();
        return open(
                sacn,
                SourceSettings.builder(name).cid(cid).universeDefaults(nowhere).build());
    }

    /**
     * Starts a transmitter whose universes begin with the {@linkplain SourceSettings#universeDefaults() defaults} of the
     * settings. Every universe that has been activated or configured counts towards their limit.
     */
    public static Transmitter open(Sacn sacn, SourceSettings settings) {
        Transmitter transmitter = new Transmitter(sacn.source(settings));
        synchronized (transmitter.lock) {
            transmitter.engineClose = sacn.onClose(transmitter::close);
        }
        return transmitter;
    }

    /** Like {@link #activate(int, int)}, with room for four frames. */
    public FrameQueue activate(int universe) {
        return activate(universe, DEFAULT_CAPACITY);
    }

    /**
     * Gives a universe a queue. It is silent until the first frame. If its last queue is closed but not yet empty, that
     * one skips to its last frame; and while that stream is terminating, for up to four frames, newer frames replace
     * older ones.
     *
     * @param capacity the most frames that can wait, 1 to 4,096
     * @throws SacnException {@code EXISTS} if it is active, or as {@link Source#universe(int)} does
     */
    public FrameQueue activate(int universe, int capacity) {
        Require.range("queue capacity", capacity, 1, MAX_CAPACITY);
        synchronized (lock) {
            if (isActivated(universe)) {
                throw new SacnException(Code.EXISTS, "universe " + universe + " is active; close its queue first");
            }
            FrameQueue queue = new FrameQueue(source.universe(universe), capacity, this::schedule);
            FrameQueue earlier = queues.put(universe, queue);
            if (earlier != null) {
                earlier.endNow();
            }
            return queue;
        }
    }

    /** Tells whether a universe has a queue that is open. */
    public boolean isActivated(int universe) {
        synchronized (lock) {
            FrameQueue queue = queues.get(Require.universe(universe));
            return queue != null && !queue.isClosed();
        }
    }

    /**
     * Starts a universe's multicast, or terminates it.
     *
     * @throws SacnException as {@link Source#universe(int)} and {@link Universe#setMulticast} do
     */
    public void setMulticast(int universe, boolean multicast) {
        source.universe(universe).setMulticast(multicast);
    }

    /**
     * Replaces a universe's unicast destinations. Those that stay are undisturbed, and those that go are terminated.
     *
     * @param destinations IP addresses with an optional port, such as {@code 10.0.0.2} or {@code [fd00::2]:5568}
     * @return an error for each that is malformed or cannot be reached by the chosen interfaces, in the order given; the
     *     others take effect
     */
    public List<BadDestination> setDestinations(int universe, List<String> destinations) {
        List<String> texts = List.copyOf(destinations);
        List<BadDestination> errors = new ArrayList<>();
        synchronized (lock) {
            Universe target = source.universe(universe);
            Set<InetSocketAddress> unwanted = new LinkedHashSet<>(target.destinations());
            for (String text : texts) {
                try {
                    InetSocketAddress destination = DestinationParser.parse(text);
                    unwanted.remove(destination);
                    if (!target.destinations().contains(destination)) {
                        target.addDestination(destination);
                    }
                } catch (IllegalArgumentException | SacnException refusal) {
                    errors.add(new BadDestination(text, String.valueOf(refusal.getMessage())));
                }
            }
            unwanted.forEach(target::removeDestination);
        }
        return List.copyOf(errors);
    }

    /** Returns an immutable list of the unicast destinations that a universe has been given. */
    public List<InetSocketAddress> destinations(int universe) {
        synchronized (lock) {
            return source.findUniverse(universe).map(Universe::destinations).orElse(List.of());
        }
    }

    /**
     * Closes every queue, sends the last frame of each and terminates, without waiting. Closing the engine does this too.
     * A second call is harmless.
     */
    @Override
    public void close() {
        synchronized (lock) {
            if (closed) {
                return;
            }
            closed = true;
            try {
                queues.values().forEach(FrameQueue::refuseFrames);
                queues.values().forEach(FrameQueue::endNow);
            } finally {
                withWork.clear();
                source.close();
                if (engineClose != null) {
                    engineClose.close();
                }
            }
        }
    }

    private void schedule(FrameQueue queue) {
        synchronized (lock) {
            if (closed || queue.listed) {
                return;
            }
            queue.listed = true;
            withWork.add(queue);
            if (renderer == null) {
                renderer = source.onFrame((frame, elapsedNanos) -> feed());
            }
        }
    }

    private void feed() {
        synchronized (lock) {
            emptyFrames = withWork.isEmpty() ? emptyFrames + 1 : 0;
            for (int left = withWork.size(); left > 0; left--) {
                FrameQueue queue = withWork.remove();
                queue.listed = queue.step();
                if (queue.listed) {
                    withWork.add(queue);
                }
            }
            if (emptyFrames >= LINGER_FRAMES && renderer != null) {
                renderer.close();
                renderer = null;
            }
        }
    }
}
