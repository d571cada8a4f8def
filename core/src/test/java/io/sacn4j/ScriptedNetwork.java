package io.sacn4j;

import io.sacn4j.internal.Engine;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.spi.JoinDeferredException;
import io.sacn4j.internal.spi.Network;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.internal.spi.SendSocket;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Family;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A system whose addresses, buffer and patience with joins a test sets. It drives one engine, and carries no packets. */
final class ScriptedNetwork implements Network {
    final List<SacnException> errors = new ArrayList<>();
    final BitSet joined = new BitSet();

    /** The addresses that each universe's latest packet was to come from. */
    final Map<Integer, String> sources = new TreeMap<>();

    final Engine sacn;
    List<NetworkAdapter> adapters = List.of(adapter("eth0", 2, "10.0.0.1/24"));
    int bufferBytes = 212_992;
    int joinsLeft = Integer.MAX_VALUE;
    long nanos;

    private final ReceiveSocket socket = new Port();

    ScriptedNetwork(SacnSettings.Builder settings) {
        sacn = new Engine(settings.build(), this);
        sacn.onError(errors::add);
    }

    /** Takes addresses in Java's order, which has the primary one last. */
    static NetworkAdapter adapter(String name, int index, String... addresses) {
        List<NetworkAdapter.Address> own = Stream.of(addresses)
                .map(text -> text.split("/", 2))
                .map(parts -> new NetworkAdapter.Address(
                        SocketAddresses.parseLiteral(parts[0]).orElseThrow(), Integer.parseInt(parts[1])))
                .toList();
        return new NetworkAdapter(name, index, "", own, true, false, true);
    }

    /** Runs the engine whenever it asks to be run. */
    void advance(long millis) {
        long end = nanos + millis * 1_000_000;
        for (long wait = sacn.step(); wait <= end - nanos; wait = sacn.step()) {
            nanos += wait;
        }
        nanos = end;
    }

    @Override
    public Clock clock() {
        return () -> nanos;
    }

    @Override
    public boolean isDriven() {
        return true;
    }

    @Override
    public List<NetworkAdapter> adapters() {
        return adapters;
    }

    @Override
    public boolean mayHaveChanged() {
        return true;
    }

    @Override
    public SendSocket openMulticast(NetworkAdapter adapter, Family family, SourceSettings settings) {
        return new Sink(adapter);
    }

    @Override
    public SendSocket openUnicast(
            InetSocketAddress destination, List<NetworkAdapter> allowed, SourceSettings settings) {
        return new Sink(allowed.get(0));
    }

    @Override
    public ReceiveSocket receiveSocket() {
        return socket;
    }

    @Override
    public void close() {}

    private final class Sink implements SendSocket {
        private final String from;

        Sink(NetworkAdapter adapter) {
            from = adapter.addresses().stream().map(Object::toString).collect(Collectors.joining(" "));
        }

        @Override
        public void add(byte[] packet, int length, int universe) {
            sources.put(universe, from);
        }

        @Override
        public int queued() {
            return 0;
        }

        @Override
        public void send(int max) {}

        @Override
        public void drop(int count) {}

        @Override
        public void close() {}
    }

    private final class Port implements ReceiveSocket {
        @Override
        public InetSocketAddress bind() {
            return new InetSocketAddress(5568);
        }

        @Override
        public void unbind() {}

        @Override
        public Memberships memberships(NetworkAdapter adapter, Family family) {
            return new Memberships() {
                @Override
                public void join(int universe) throws JoinDeferredException {
                    if (joinsLeft == 0) {
                        throw new JoinDeferredException("no memory", null);
                    }
                    joinsLeft--;
                    joined.set(universe);
                }

                @Override
                public void leave(int universe) {
                    joined.clear(universe);
                }

                @Override
                public void close() {
                    joined.clear();
                }
            };
        }

        @Override
        public void receive(long timeoutNanos, Consumer<Batch> consumer) {}

        @Override
        public OptionalInt bufferBytes() {
            return OptionalInt.of(bufferBytes);
        }

        @Override
        public void wakeUp() {}

        @Override
        public OptionalLong kernelDrops() {
            return OptionalLong.empty();
        }
    }
}
