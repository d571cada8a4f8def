package io.sacn4j.cli.send;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.cli.common.Context;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.receive.MulticastOnlyListener;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Listens to the groups that are sent to for a while, on a thread of its own, and warns once if another source outranks
 * this one. It is only a courtesy: where it cannot listen, it says nothing.
 */
final class RivalCheck implements Registration {
    /** Each takes a socket, and brings this machine the universe's traffic. */
    static final int MAX_UNIVERSES = 16;

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Context context;
    private final Sacn sacn;
    private final Thread thread;
    private volatile boolean closed;

    RivalCheck(Context context, Sacn sacn, Backend backend, UniverseSet universes, Rivals rivals, Duration time) {
        this.context = context;
        this.sacn = sacn;
        thread = new Thread(() -> run(backend, universes, rivals, time.toNanos()), "sacn-rivals");
        thread.setDaemon(true);
    }

    static boolean isPossible(Context context, UniverseSet universes) {
        return context.hasSystemNetwork() && MulticastOnlyListener.isSupported() && universes.size() <= MAX_UNIVERSES;
    }

    RivalCheck start() {
        thread.start();
        return this;
    }

    /** Waits a little for its verdict on what it has heard so far. */
    @Override
    public void close() {
        closed = true;
        try {
            thread.join(500);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Backend backend, UniverseSet universes, Rivals rivals, long nanos) {
        Optional<String> verdict = Optional.empty();
        try (MulticastOnlyListener tap = new MulticastOnlyListener(backend)) {
            join(tap, universes);
            long start = System.nanoTime();
            long judged = start;
            for (long now = start; verdict.isEmpty() && !closed && now - start < nanos; now = System.nanoTime()) {
                tap.poll(POLL_NANOS, (packet, sender) -> rivals.hear(packet, sender, System.nanoTime()));
                if (now - judged >= POLL_NANOS) {
                    judged = now;
                    verdict = rivals.outranking(now);
                }
            }
        } catch (IOException | SacnException cannotListen) {
            // Another program has the port to itself, or the network has gone. Sending is what was asked for.
        }
        verdict.or(rivals::outrankingAtEnd).ifPresent(context.messages()::warn);
    }

    private void join(MulticastOnlyListener tap, UniverseSet universes) throws IOException {
        List<NetworkAdapter> adapters = sacn.adapters();
        List<InterfaceStatus> working =
                sacn.interfaces().stream().filter(InterfaceStatus::isWorking).toList();
        for (Family family :
                working.stream().map(InterfaceStatus::family).distinct().toList()) {
            List<Integer> indexes = adapters.stream()
                    .filter(adapter -> working.stream()
                            .anyMatch(used ->
                                    used.family() == family && used.name().equals(adapter.name())))
                    .map(NetworkAdapter::index)
                    .toList();
            for (int universe : universes) {
                tap.add(universe, family, indexes);
            }
        }
    }
}
