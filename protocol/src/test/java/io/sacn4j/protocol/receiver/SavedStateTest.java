package io.sacn4j.protocol.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.PacketWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A machine that is saved and restored before every packet must behave as one that never is. */
class SavedStateTest {
    private static final long MILLISECOND = 1_000_000;
    private static final int UNIVERSES = 3;
    private static final int SLOTS = 4;

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void restoringChangesNothing(int seed) {
        Random random = new Random(seed);
        ReceiverRules rules = new ReceiverRules(
                1500 * MILLISECOND,
                seed % 3 * 400L * MILLISECOND,
                List.of(OnLoss.HOLD, OnLoss.BLACKOUT, OnLoss.fade(Duration.ofSeconds(2)), OnLoss.HOLD)
                        .get(seed % 4),
                1,
                SLOTS,
                true,
                false,
                false,
                seed % 7 == 0,
                seed % 5 == 0 ? 2 : 8,
                0,
                true);
        Run straight = new Run(rules);
        Run restored = new Run(rules);
        straight.subscription.open(UniverseSet.of(1), 0);
        restored.subscription.open(UniverseSet.of(1), 0);
        List<Desk> desks = IntStream.range(0, 3).mapToObj(Desk::new).toList();
        long now = 0;
        for (int step = 0; step < 600; step++) {
            restored = restored.savedAndRestored(now);
            now += MILLISECOND * random.nextInt(random.nextInt(40) == 0 ? 3500 : 120);
            Datagram datagram = desks.get(random.nextInt(desks.size())).next(random);
            assertThat(restored.take(now, datagram)).as("step %d", step).isEqualTo(straight.take(now, datagram));
        }
    }

    /** A source whose habits last for a while, so that rules which take seconds come into play. */
    private static final class Desk {
        private final UUID cid;
        private final int[] sequences = new int[UNIVERSES + 1];
        private final DataPacket packet = new DataPacket();
        private boolean sendsSync;
        private boolean sendsPriorities;
        private boolean stuck;

        Desk(int number) {
            cid = new UUID(number, number);
            packet.setCid(cid).setSourceName("Desk " + number);
        }

        Datagram next(Random random) {
            switch (random.nextInt(90)) {
                case 0, 1, 2 -> packet.setSyncAddress(random.nextInt(3));
                case 3, 4, 5 -> sendsSync = !sendsSync;
                case 6, 7 -> sendsPriorities = !sendsPriorities;
                case 8, 9 -> packet.setPriority(99 + random.nextInt(3));
                case 10 -> packet.setOnSyncLoss(random.nextBoolean() ? OnSyncLoss.HOLD : OnSyncLoss.GO_LIVE);
                case 11 -> stuck = !stuck && random.nextBoolean();
                case 12 -> packet.setSourceName("Pult " + random.nextInt(9));
                default -> {}
            }
            int universe = random.nextInt(UNIVERSES + 1);
            sequences[universe] += stuck ? 0 : random.nextInt(12) == 0 ? -random.nextInt(3) : 1;
            int sequence = sequences[universe] & 0xFF;
            byte[] bytes;
            if (universe == 0) {
                bytes = sendsSync ? PacketWriter.sync(cid, 1 + random.nextInt(2), sequence) : new byte[3];
            } else {
                bytes = packet.setUniverse(universe)
                        .setSequence(sequence)
                        .setTerminated(random.nextInt(25) == 0)
                        .setPreview(random.nextInt(40) == 0)
                        .setStartCode(sendsPriorities && random.nextInt(4) == 0 ? 0xDD : 0)
                        .setSlots(random.ints(random.nextInt(SLOTS + 1), 0, 3)
                                .map(third -> third * 100)
                                .toArray())
                        .toBytes();
            }
            int path = random.nextInt(2);
            return new Sent(
                    bytes, bytes.length, new InetSocketAddress(path == 0 ? "192.0.2.1" : "fd00::1", 9), null, path);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sent(byte[] bytes, int length, InetSocketAddress sender, InetAddress destination, int interfaceIndex)
            implements Datagram {}

    private static final class Run implements ReceiverListener {
        private final ReceiveMachine machine = new ReceiveMachine();
        private final List<String> told = new ArrayList<>();
        private final ReceiverRules rules;
        private final Subscription subscription;
        private long now;

        Run(ReceiverRules rules) {
            this.rules = rules;
            subscription = new Subscription(machine, rules, this);
        }

        Run savedAndRestored(long nanos) {
            ByteBuffer state = ByteBuffer.allocate(8192);
            subscription.save(state);
            machine.save(state, nanos);
            Run next = new Run(rules);
            next.subscription.restore(state.flip());
            next.machine.restore(state);
            assertThat(state.remaining()).isZero();
            return next;
        }

        /** Returns what was told and what can be asked. Universes that act at one instant may do so in any order. */
        List<String> take(long nanos, Datagram datagram) {
            told.clear();
            while (machine.nextDeadline() <= nanos) {
                now = machine.nextDeadline();
                machine.poll(now);
            }
            now = nanos;
            machine.handle(now, datagram);
            machine.poll(now);
            for (int universe = 1; universe <= UNIVERSES; universe++) {
                Frame frame = subscription.frame(universe);
                told.add(frame == null ? "none" : describe(frame));
                subscription.sources(universe, now).forEach(status -> told.add(describe(status)));
            }
            return told.stream().sorted().toList();
        }

        private static String describe(Frame frame) {
            return frame + " " + frame.sources()
                    + IntStream.rangeClosed(1, SLOTS)
                            .mapToObj(address -> frame.priority(address) + "/" + frame.owner(address))
                            .toList();
        }

        private static String describe(SourceStatus status) {
            return status.toString()
                    + IntStream.rangeClosed(1, SLOTS)
                            .mapToObj(address -> status.level(address) + "@" + status.priority(address))
                            .toList();
        }

        @Override
        public boolean hears(int interfaceIndex) {
            return true;
        }

        // A frame may be told although it is as it was, so frames are compared by asking.
        @Override
        public void levels(Frame frame) {}

        @Override
        public void packet(RemoteSource source, Packet packet) {
            told.add("packet of " + source);
        }

        @Override
        public void event(ReceiverEvent event) {
            told.add(now + " " + event);
        }

        @Override
        public void noSource(int universe) {
            told.add(now + " no source on " + universe);
        }

        @Override
        public void synced(int address) {
            told.add("synced " + address);
        }

        @Override
        public void syncAddressNeeded(int address, boolean needed) {}
    }
}
