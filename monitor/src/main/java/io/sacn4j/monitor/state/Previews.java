package io.sacn4j.monitor.state;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Registration;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.PacketParser;
import java.time.Duration;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The sources that send preview data. A receiver of live output does not list them, yet a desk left in preview is a
 * classic reason for a dark stage. So a second receiver takes up just the universes on which such data has been seen.
 */
final class Previews implements AutoCloseable {
    private static final int MAX_UNIVERSES = 1024;

    private final PacketParser parser = new PacketParser();
    private final IntPredicate wanted;
    private final Receiver receiver;
    private final Registration tap;

    Previews(Sacn sacn, IntPredicate wanted, boolean stuckSequences) {
        this.wanted = wanted;
        receiver = sacn.receiver(ReceiverSettings.builder()
                .unicastOnly(true)
                .preview(true)
                .stuckSequences(stuckSequences)
                .sampling(Duration.ZERO)
                .build());
        tap = sacn.onDatagram(this::see);
    }

    UniverseSet universes() {
        return UniverseSet.of(receiver.universes().stream()
                .filter(universe -> !sources(universe).isEmpty())
                .toArray());
    }

    List<SourceStatus> sources(int universe) {
        if (!receiver.universes().contains(universe)) {
            return List.of();
        }
        return receiver.sources(universe).stream()
                .filter(SourceStatus::isPreview)
                .toList();
    }

    @Override
    public void close() {
        tap.close();
        receiver.close();
    }

    private void see(Datagram datagram) {
        if (parser.parse(datagram.bytes(), datagram.length()) == null
                && parser.packet().isPreview()) {
            int universe = parser.packet().universe();
            UniverseSet listed = receiver.universes();
            if (!listed.contains(universe) && listed.size() < MAX_UNIVERSES && wanted.test(universe)) {
                receiver.setUniverses(listed.plus(UniverseSet.of(universe)));
            }
        }
    }
}
