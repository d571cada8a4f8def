package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.platform.socket.Backend;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** One socket back end on one loopback address. Its engines never multicast. */
record Loopback(Backend backend, InetAddress address) {
    static final String ALL = "io.sacn4j.Loopback#all";

    /** Far longer than anything should take, so that only a hang fails on a loaded machine. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Returns the combinations that work on this machine. */
    static List<Loopback> all() {
        return Stream.of(Backend.values())
                .filter(Backend::isAvailable)
                .flatMap(backend -> Stream.of("127.0.0.1", "::1")
                        .map(text -> new InetSocketAddress(text, 0))
                        .filter(Loopback::canBind)
                        .map(local -> new Loopback(backend, local.getAddress())))
                .toList();
    }

    static Loopback any() {
        return all().get(0);
    }

    SacnSettings.Builder settings() {
        return SacnSettings.builder().backend(backend).unicastOnly(true).bind(new InetSocketAddress(address, 0));
    }

    Sacn open() {
        return Sacn.open(settings().build());
    }

    static Receiver listen(Sacn rig) {
        return rig.receiver(ReceiverSettings.builder(1).sampling(Duration.ZERO).build());
    }

    /** Returns a source's universe 1, sending to an engine that has a receiver. */
    static Universe aim(Source source, Sacn rig) {
        source.universe(1).addDestination(rig.localAddress().orElseThrow());
        return source.universe(1);
    }

    static List<Thread> engineThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("sacn4j-"))
                .toList();
    }

    /** Waits for threads that a close() from inside could not wait for. */
    static void awaitNoThreads() throws InterruptedException {
        for (Thread thread : engineThreads()) {
            thread.join(PATIENCE.toMillis());
        }
        assertThat(engineThreads()).isEmpty();
    }

    static CompletableFuture<Void> inBackground(Runnable task) {
        return CompletableFuture.runAsync(task, command -> {
            Thread thread = new Thread(command);
            thread.setDaemon(true);
            thread.start();
        });
    }

    static void await(CompletableFuture<?> event) {
        assertThat(event).succeedsWithin(PATIENCE);
    }

    private static boolean canBind(InetSocketAddress local) {
        try (DatagramSocket socket = new DatagramSocket(local)) {
            return socket.isBound();
        } catch (SocketException absent) {
            return false;
        }
    }
}
