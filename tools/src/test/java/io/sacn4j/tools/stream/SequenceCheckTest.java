package io.sacn4j.tools.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.DataPacket;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each packet goes to the check and to a real receiver, which must drop the same ones for the same reasons. */
class SequenceCheckTest {
    private static final UUID CID = new UUID(1, 1);
    private static final int SYNC_ADDRESS = 9;

    @AutoClose
    private final VirtualNetwork network = new VirtualNetwork();

    private final VirtualHost firstPath = network.addHost();
    private final VirtualHost secondPath = network.addHost();
    private final VirtualHost listener = network.addHost();
    private final Sacn sacn = listener.open();
    private final Map<DropReason, Long> dropped = new EnumMap<>(DropReason.class);
    private @Nullable DropReason latest;
    private long nowMillis;

    @Test
    void onlyLevelsKeepTheLastNumberInForce() {
        listen(false);
        send(0, firstPath, levels(10));
        send(1000, firstPath, priorities(11));
        assertThat(send(2000, firstPath, priorities(12))).isNull();

        assertThat(send(2400, firstPath, levels(0))).isEqualTo(DropReason.OUT_OF_ORDER);
        assertThat(send(2600, firstPath, levels(1))).isNull();
    }

    @Test
    void aStreamThatNeverSendsLevelsIsCheckedToo() {
        listen(false);
        for (int number = 0; number < 4; number++) {
            send(1000L * number, firstPath, priorities(number));
        }
        assertThat(send(3100, firstPath, priorities(2))).isEqualTo(DropReason.OUT_OF_ORDER);
    }

    @Test
    void syncNumbersStartAfreshWhenTheirSourceTerminates() {
        listen(false);
        send(0, firstPath, synced(0));
        send(1, firstPath, sync(10));
        assertThat(send(2, firstPath, sync(9))).isEqualTo(DropReason.OUT_OF_ORDER);
        send(100, firstPath, terminated(1));

        send(500, firstPath, synced(0));
        assertThat(send(501, firstPath, sync(0))).isNull();
    }

    @Test
    void syncNumbersStartAfreshWhenTheirSourceTimesOut() {
        listen(false);
        send(0, firstPath, synced(0));
        send(1000, firstPath, sync(10));

        send(3000, firstPath, synced(0));
        assertThat(send(3001, firstPath, sync(0))).isNull();
    }

    @Test
    void aSlowerPathDoesNotBringBackAStreamThatHasEnded() {
        listen(false);
        send(0, firstPath, levels(1));
        send(20, firstPath, levels(2));
        assertThat(send(30, secondPath, levels(1))).isEqualTo(DropReason.OUT_OF_ORDER);
        send(40, firstPath, terminated(3));

        assertThat(send(50, secondPath, levels(2))).isEqualTo(DropReason.DUPLICATE);
        assertThat(send(60, firstPath, levels(0))).isNull();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomTrafficByTwoPathsGetsTheVerdictsOfAReceiver(boolean stuckSequences) {
        listen(stuckSequences);
        Random random = new Random(1);
        int[] pauses = {3, 3, 3, 23, 23, 110, 810, 1310, 2710};
        int[] steps = {1, 1, 1, 1, 0, -1, -19, -20, 2, 127, 128};
        int number = 0;
        for (int i = 0; i < 5000; i++) {
            number = (number + steps[random.nextInt(steps.length)]) & 0xFF;
            byte[] packet = switch (random.nextInt(12)) {
                case 0 -> terminated(number);
                case 1, 2, 3, 4 -> priorities(number);
                default -> levels(number);
            };
            send(
                    nowMillis + pauses[random.nextInt(pauses.length)],
                    random.nextBoolean() ? firstPath : secondPath,
                    packet);
        }
        assertThat(dropped).containsOnlyKeys(DropReason.DUPLICATE, DropReason.OUT_OF_ORDER);
    }

    private void listen(boolean stuckSequences) {
        sacn.receiver(ReceiverSettings.builder(1)
                .sampling(Duration.ZERO)
                .stuckSequences(stuckSequences)
                .build());
        SequenceCheck check = new SequenceCheck(stuckSequences);
        PacketParser parser = new PacketParser();
        sacn.onDatagram(datagram -> {
            parser.parse(datagram.bytes(), datagram.length());
            latest = check.check(parser.packet(), datagram, nowMillis * 1_000_000);
        });
    }

    private @Nullable DropReason send(long millis, VirtualHost path, byte[] packet) {
        network.advance(Duration.ofMillis(millis - nowMillis));
        nowMillis = millis;
        path.send(packet, listener.address());
        network.advance(Duration.ZERO);
        if (latest != null) {
            dropped.merge(latest, 1L, Long::sum);
        }
        assertThat(dropped).as("at %d ms", millis).isEqualTo(sacn.statistics().dropped());
        return latest;
    }

    private static byte[] levels(int sequence) {
        return new DataPacket().setCid(CID).setSequence(sequence).setSlots(1).toBytes();
    }

    private static byte[] priorities(int sequence) {
        byte[] packet = levels(sequence);
        packet[Layout.START_CODE] = (byte) E131.START_CODE_PRIORITIES;
        return packet;
    }

    private static byte[] terminated(int sequence) {
        byte[] packet = levels(sequence);
        packet[Layout.OPTIONS] = Layout.TERMINATED;
        return packet;
    }

    private static byte[] synced(int sequence) {
        byte[] packet = levels(sequence);
        BigEndian.put16(packet, Layout.SYNC_ADDRESS, SYNC_ADDRESS);
        return packet;
    }

    private static byte[] sync(int sequence) {
        return PacketWriter.sync(CID, SYNC_ADDRESS, sequence);
    }
}
