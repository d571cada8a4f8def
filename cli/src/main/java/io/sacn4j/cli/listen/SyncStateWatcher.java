package io.sacn4j.cli.listen;

import io.sacn4j.Receiver;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.SourceStatus.SyncState;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.receive.SyncStates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells of each change in a universe's sync state, which starts as none. Asking a receiver for the state copies every
 * source's levels, so it asks only when the state may have changed. It runs on the event thread.
 */
final class SyncStateWatcher {
    /** A sync packet that releases nothing times out without an event. */
    private static final long RECHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A universe on which some source names a sync address. */
    private static final class SyncedUniverse {
        final Map<UUID, Integer> addresses = new HashMap<>();
        SyncState state = SyncState.NONE;
        long checkedNanos;
    }

    private final Receiver receiver;
    private final Clock clock;
    private final BiConsumer<Integer, SyncState> listener;
    private final @Nullable SyncedUniverse[] watched = new SyncedUniverse[E131.MAX_UNIVERSE + 1];

    /** For each sync address, the universes whose state its next packet may change. */
    private final Map<Integer, Set<Integer>> unheld = new HashMap<>();

    SyncStateWatcher(Receiver receiver, Clock clock, BiConsumer<Integer, SyncState> listener) {
        this.receiver = receiver;
        this.clock = clock;
        this.listener = listener;
    }

    void start() {
        receiver.onPacket(this::packet).onSync(this::synced).onEvent(event -> {
            if (watched[event.universe()] != null) {
                check(event.universe());
            }
        });
    }

    private void packet(RemoteSource source, Packet packet) {
        SyncedUniverse universe = watched[source.universe()];
        int address = packet.syncAddress() <= E131.MAX_UNIVERSE ? packet.syncAddress() : 0;
        boolean mayHaveChanged = universe == null
                ? address != 0
                : address != universe.addresses.getOrDefault(source.cid(), 0)
                        || clock.nanoTime() - universe.checkedNanos >= RECHECK_NANOS;
        if (mayHaveChanged && packet.startCode() == E131.START_CODE_LEVELS) {
            check(source.universe());
        }
    }

    private void synced(int address) {
        Set<Integer> universes = unheld.remove(address);
        if (universes != null) {
            universes.forEach(this::check);
        }
    }

    private void check(int number) {
        SyncedUniverse universe = Objects.requireNonNullElseGet(watched[number], SyncedUniverse::new);
        List<SourceStatus> sources = receiver.sources(number);
        universe.addresses.clear();
        for (SourceStatus source : sources) {
            if (source.syncState() != SyncState.NONE) {
                universe.addresses.put(source.source().cid(), source.syncAddress());
                if (source.syncState() != SyncState.HELD) {
                    unheld.computeIfAbsent(source.syncAddress(), unused -> new TreeSet<>())
                            .add(number);
                }
            }
        }
        universe.checkedNanos = clock.nanoTime();
        watched[number] = universe.addresses.isEmpty() ? null : universe;
        SyncState state = SyncStates.of(sources);
        if (state != universe.state) {
            universe.state = state;
            listener.accept(number, state);
        }
    }
}
