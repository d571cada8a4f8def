package io.sacn4j.tools.route;

import io.sacn4j.protocol.wire.Require;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the addresses of the hosts that maps name. A look-up can block for many seconds, so it runs on a thread of its own, and
 * there is none while no map has a name. A name keeps its last address while it does not resolve. Thread-safe.
 */
final class HostNames {
    /** How names are looked up, and how long after each look-up comes the next. */
    record Resolver(Lookup lookup, Duration interval) {
        /** The JVM remembers an answer for 30 s and a failure for 10 s, so most of these cost nothing. */
        static final Resolver SYSTEM = new Resolver(InetAddress::getAllByName, Duration.ofSeconds(2));
    }

    interface Lookup {
        InetAddress[] addresses(String name) throws UnknownHostException;
    }

    /** So that a few names whose server is silent do not hold up the rest. */
    private static final int THREADS = 8;

    private static final long FIRST_ANSWER_NANOS = 1_000_000_000;

    private final Resolver resolver;
    private final Runnable onChange;
    private final Consumer<String> onProblem;
    private final Map<String, Host> hosts = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor threads = new ScheduledThreadPoolExecutor(THREADS, task -> {
        Thread thread = new Thread(task, "sacn4j-names");
        thread.setDaemon(true);
        return thread;
    });

    /** Takes what to do when an address changes. If that throws, it is tried again after the next look-up. */
    HostNames(Resolver resolver, Runnable onChange, Consumer<String> onProblem) {
        this.resolver = resolver;
        this.onChange = onChange;
        this.onProblem = onProblem;
        threads.setKeepAliveTime(10, TimeUnit.SECONDS);
        threads.allowCoreThreadTimeOut(true);
    }

    /** Starts on the names of some maps, and gives them a second in all to resolve, so that most are routed from the start. */
    void await(List<RouteMap> maps) {
        List<Host> wanted = names(maps).stream().map(this::host).toList();
        long endNanos = System.nanoTime() + FIRST_ANSWER_NANOS;
        try {
            for (Host host : wanted) {
                if (!host.asked.await(endNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Follows the names of these maps, and no others. */
    void follow(List<RouteMap> maps) {
        Set<String> names = names(maps);
        hosts.keySet().retainAll(names);
        names.forEach(this::host);
    }

    /** Returns where each map with a destination sends now, leaving out those whose name has no address that they can use. */
    Map<RouteMap, InetSocketAddress> addresses(List<RouteMap> maps) {
        Map<RouteMap, InetSocketAddress> addresses = new HashMap<>();
        for (RouteMap map : maps) {
            map.destination()
                    .map(given -> given.isUnresolved() ? resolve(given, map.to().artNet()) : given)
                    .ifPresent(address -> addresses.put(map, address));
        }
        return addresses;
    }

    void close() {
        threads.shutdownNow();
    }

    private @Nullable InetSocketAddress resolve(InetSocketAddress given, boolean artNet) {
        Host host = host(given.getHostString());
        InetAddress address = host.address;
        if (artNet && address != null && !(address instanceof Inet4Address)) {
            host.complain("has only an IPv6 address, and Art-Net needs IPv4");
            return null;
        }
        return address == null ? null : new InetSocketAddress(address, given.getPort());
    }

    private Host host(String name) {
        Host fresh = new Host(name);
        Host known = hosts.putIfAbsent(name, fresh);
        if (known == null) {
            fresh.schedule(Duration.ZERO);
        }
        return known == null ? fresh : known;
    }

    private static Set<String> names(List<RouteMap> maps) {
        return maps.stream()
                .flatMap(map -> map.destination().stream())
                .filter(InetSocketAddress::isUnresolved)
                .map(InetSocketAddress::getHostString)
                .collect(Collectors.toSet());
    }

    private final class Host {
        final String name;
        final CountDownLatch asked = new CountDownLatch(1);
        volatile @Nullable InetAddress address;

        private volatile String complaint = "";
        private boolean unapplied;

        Host(String name) {
            this.name = name;
        }

        @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
        void schedule(Duration delay) {
            try {
                threads.schedule(this::run, delay.toNanos(), TimeUnit.NANOSECONDS);
            } catch (RejectedExecutionException closed) {
                asked.countDown();
            }
        }

        /** Says each thing once, however often it is tried. */
        void complain(String problem) {
            if (!problem.equals(complaint)) {
                complaint = problem;
                onProblem.accept("the host " + Require.quote(name) + " " + problem
                        + "; nothing is sent to it until that changes, and the other maps go on");
            }
        }

        private void run() {
            if (!equals(hosts.get(name))) {
                asked.countDown();
                return;
            }
            try {
                lookUp();
                asked.countDown();
                if (unapplied) {
                    onChange.run();
                    unapplied = false;
                }
            } catch (RuntimeException refusal) {
                complain("cannot be used: " + refusal.getMessage());
            }
            schedule(resolver.interval);
        }

        /** Prefers IPv4, and stays with its address for as long as that is among the answers. */
        private void lookUp() {
            List<InetAddress> answers;
            try {
                answers = Arrays.stream(resolver.lookup.addresses(name))
                        .filter(answer -> !answer.isAnyLocalAddress() && !answer.isMulticastAddress())
                        .toList();
            } catch (UnknownHostException unknown) {
                answers = List.of();
            }
            Predicate<InetAddress> four = Inet4Address.class::isInstance;
            List<InetAddress> best = answers.stream().anyMatch(four)
                    ? answers.stream().filter(four).toList()
                    : answers;
            InetAddress present = address;
            if (!best.isEmpty() && (present == null || !best.contains(present))) {
                address = best.get(0);
                unapplied = true;
            } else if (present == null) {
                complain("is not known yet");
            }
        }
    }
}
