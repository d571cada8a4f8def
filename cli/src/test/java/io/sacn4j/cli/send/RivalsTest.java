package io.sacn4j.cli.send;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.SourceSettings;
import io.sacn4j.cli.TestCapture;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.protocol.wire.Layout;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RivalsTest {
    private static final UUID OWN = new UUID(1, 1);
    private static final UUID DESK = new UUID(2, 2);
    private static final long LATER = 1_500_000_000;

    private final SendContent content = new SendContent.Still(UniverseSet.of(1), "", universe -> new byte[3]);
    private static final SourceSettings SETTINGS = SourceSettings.builder("Own").build();

    private Rivals rivals = new Rivals(OWN, content, SETTINGS, Optional.empty());

    @Test
    void aHigherPriorityIsNamedOnceItsAddressPrioritiesAreOverdue() {
        hear(DESK, 0, 150, 0, 9, 9);

        assertThat(rivals.outranking(LATER - 1)).isEmpty();
        assertThat(rivals.outranking(LATER))
                .contains(
                        "\"Desk\" at 10.0.0.5 outranks this source on universe 1, slots 1-2, with priority 150, so the lights follow it. If it is running a show, leave it so: --priority above 150 would take those slots from it at once");
    }

    @Test
    void ownEqualPreviewAndEndedStreamsDoNotCount() {
        hear(OWN, 0, 200, 0, 9);
        hear(new UUID(3, 3), 0, 100, 0, 9);
        hear(new UUID(4, 4), 0, 200, Layout.PREVIEW, 9);
        hear(DESK, 0, 200, 0, 9);
        hear(DESK, 0, 200, Layout.TERMINATED, 9);

        assertThat(rivals.outrankingAtEnd()).isEmpty();
    }

    @Test
    void addressPrioritiesDecideOnBothSides() {
        hear(DESK, 0, 200, 0, 9, 9, 9, 9);
        hear(DESK, 0xDD, 200, 0, 0, 100, 0, 200);
        assertThat(rivals.outrankingAtEnd()).isEmpty();

        rivals = new Rivals(OWN, content, SETTINGS, Optional.of(new byte[] {0, 50, 120}));
        hear(DESK, 0, 10, 0, 9, 9, 9);
        hear(DESK, 0xDD, 10, 0, 110, 110, 110);
        assertThat(rivals.outranking(0).orElseThrow())
                .contains("slot 2,", "per-address priority 110", "--address-priorities above 110");
    }

    @Test
    void paddedSlotsCanBeOutrankedToo() {
        rivals = new Rivals(OWN, content, SETTINGS.toBuilder().padTo512(true).build(), Optional.empty());
        hear(DESK, 0, 150, 0, new int[20]);

        assertThat(rivals.outrankingAtEnd().orElseThrow()).contains("slots 1-20,");
    }

    private void hear(UUID cid, int startCode, int priority, int options, int... slots) {
        byte[] packet = TestCapture.data(cid, "Desk", 1, startCode, slots);
        packet[Layout.PRIORITY] = (byte) priority;
        packet[Layout.OPTIONS] = (byte) options;
        PacketParser parser = new PacketParser();
        assertThat(parser.parse(packet, packet.length)).isNull();
        rivals.hear(parser.packet(), new InetSocketAddress("10.0.0.5", 50_000), 0);
    }
}
