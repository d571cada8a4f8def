package io.sacn4j.fuzz;

import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.receiver.ReceiveMachine;
import io.sacn4j.protocol.wire.PacketWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * An input that begins with sACN's preamble is one datagram. Any other is a {@link Script} of datagrams, time steps and
 * changes of subscription. Either goes through the parser and the receiving state machine, and is followed by silence.
 */
public final class PacketsTarget {
    static final int UNHEARD_INTERFACE = 2;

    private static final int MAX_STEPS = 200;
    private static final int MAX_TIMER_TURNS = 5000;

    private final ReceiveMachine machine = new ReceiveMachine();
    private final DiscoveryWatch discovery = new DiscoveryWatch();
    private final List<ReceiverWatch> receivers = new ArrayList<>();
    private final Script script;
    private byte[] last = {};
    private long sent;
    private long now;

    private PacketsTarget(byte[] script) {
        this.script = new Script(script);
        machine.add(discovery.tracker);
        subscribe();
    }

    public static void fuzzerTestOneInput(byte[] input) {
        boolean isDatagram = input.length > 1 && input[0] == 0 && input[1] == 0x10;
        PacketsTarget target = new PacketsTarget(isDatagram ? new byte[] {0x10} : input);
        if (isDatagram) {
            target.send(input, 1, true);
        }
        for (int i = 0; i < MAX_STEPS && target.script.hasMore(); i++) {
            target.step();
        }
        target.finish();
    }

    static List<byte[]> seeds() {
        Stream<byte[]> datagrams = Stream.of(
                Script.data(1, 1, 0, 4),
                Script.data(1, 1, 0xdd, 512),
                new Script(new byte[] {0, 0, 0x18, 9}).data(),
                PacketWriter.sync(Script.cid(1), 1, 0),
                PacketWriter.discovery(Script.cid(1), "desk", new int[] {1, 2, 3})[0],
                PacketWriter.discovery(Script.cid(1), "desk", new int[512])[0]);
        Stream<String> scripts = Stream.of(
                // Two sources merge, the higher terminates, and the look fades.
                "00500003 00000000ff 0001100080 0708 0000000011 0001104000 070a",
                // Per-address priorities come and stop.
                "00010003 00000100e4 00000000ff 0001000080 0708 00000000ff 0707 00000000ff",
                // Two universes wait for sync, which then stops.
                "00000003 00400000ff 00500000ff 054000 0040000011 0050002022 054000 0709 0040000033 0705 0050002044",
                // Two pages of discovery, a second receiver, a repeat and a damaged repeat.
                "10000001 06000401 06000502 0c12141003 0000000001 0a 0b006c01 0e02 0d");
        return Stream.concat(datagrams, scripts.map(hex -> HexFormat.of().parseHex(hex.replace(" ", ""))))
                .toList();
    }

    private void step() {
        int code = script.next();
        int link = code >= 0xf0 ? UNHEARD_INTERFACE : code >> 7;
        switch (code & 15) {
            case 5 -> send(script.sync(), link, false);
            case 6 -> send(script.discovery(), link, false);
            case 7, 8 -> runTimersUntil(now + script.nanos());
            case 9 -> now += script.nanos(); // A busy engine reads datagrams before it sees to its timers.
            case 10 -> send(last, link, false);
            case 11 -> send(script.damage(last), link, true);
            case 12 -> subscribe();
            case 13 -> inspect();
            case 14 -> receivers.get(code / 16 % receivers.size()).setUniverses(script.universes(), now);
            case 15 -> {
                if (code == 0xff) {
                    machine.endSampling(now);
                }
                poll();
            }
            default -> send(script.data(), link, false);
        }
    }

    private void subscribe() {
        if (receivers.size() == 3) {
            receivers.remove(1).close();
        }
        receivers.add(new ReceiverWatch(machine, script.rules(), script.universes(), now));
    }

    private void send(byte[] bytes, int link, boolean unusual) {
        last = bytes;
        Packet packet = unusual ? PacketChecks.check(bytes) : PacketChecks.parse(bytes);
        if (packet != null && packet.kind() == Packet.Kind.DISCOVERY) {
            discovery.sent(packet);
        } else if (packet != null) {
            receivers.forEach(receiver -> receiver.sent(packet));
        }
        machine.handle(now, new Arrival(bytes, link));
        Checks.same(machine.received(), ++sent, "the count of datagrams");
    }

    private void runTimersUntil(long limit) {
        for (int turns = 0; machine.nextDeadline() <= limit; turns++) {
            Checks.that(turns < MAX_TIMER_TURNS, "timers come to rest");
            now = Math.max(now, machine.nextDeadline());
            poll();
        }
        now = limit;
    }

    private void poll() {
        machine.poll(now);
        Checks.that(machine.nextDeadline() > now, "after a poll the next deadline is in the future");
    }

    private void inspect() {
        receivers.forEach(receiver -> receiver.inspect(now));
        discovery.inspect();
        long dropped = machine.drops().values().stream().mapToLong(n -> n).sum();
        Checks.within(machine.accepted() + dropped, 0, sent, "the sum of accepted and dropped");
    }

    private void finish() {
        inspect();
        runTimersUntil(now + Duration.ofHours(3).toNanos());
        Checks.same(machine.nextDeadline(), Long.MAX_VALUE, "the deadline after hours of silence");
        discovery.checkAbandoned();
        receivers.forEach(receiver -> receiver.checkAbandoned(now));
        receivers.forEach(ReceiverWatch::close);
    }

    private static final class Arrival implements Datagram {
        private final byte[] bytes;
        private final int link;

        Arrival(byte[] bytes, int link) {
            this.bytes = bytes;
            this.link = link;
        }

        @Override
        public byte[] bytes() {
            return bytes;
        }

        @Override
        public int length() {
            return bytes.length;
        }

        @Override
        public InetSocketAddress sender() {
            return new InetSocketAddress(InetAddress.getLoopbackAddress(), 50_000 + link);
        }

        @Override
        public InetAddress destination() {
            return null;
        }

        @Override
        public int interfaceIndex() {
            return link;
        }
    }
}
