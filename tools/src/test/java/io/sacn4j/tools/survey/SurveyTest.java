package io.sacn4j.tools.survey;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.capture.Tape;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SurveyTest {
    private final VirtualNetwork network = new VirtualNetwork();
    private final Sacn sacn = network.open();
    private final Receiver receiver = sacn.receiver(
            ReceiverSettings.builder(Survey.USUAL_UNIVERSES).anyUniverse(true).build());

    @BeforeEach
    void follow() {
        Survey.follow(sacn.detector(), receiver);
    }

    @Test
    void anAnnouncedUniverseIsJoinedAndTheUsualOnesStay() {
        network.open().source("Wall").universe(9000).setLevels(7);
        network.advance(Duration.ofSeconds(3));

        assertThat(receiver.universes()).isEqualTo(UniverseSet.parse("1-64,9000"));
        assertThat(receiver.frame(9000).orElseThrow().level(1)).isEqualTo(7);
    }

    @Test
    void announcementsCannotListMoreThanTheLimit() {
        VirtualHost host = network.addHost();
        for (int desk = 1; desk <= 2; desk++) {
            int[] universes =
                    IntStream.range(desk * 10_000, desk * 10_000 + 5000).toArray();
            for (byte[] page : PacketWriter.discovery(Tape.cid(desk), "Greedy", universes)) {
                host.send(page, Tape.group(E131.DISCOVERY_UNIVERSE));
            }
        }
        network.advance(Duration.ofMillis(100));

        assertThat(receiver.universes().size()).isEqualTo(Survey.MAX_UNIVERSES);
        assertThat(Survey.USUAL_UNIVERSES.minus(receiver.universes())).isEmpty();
    }
}
