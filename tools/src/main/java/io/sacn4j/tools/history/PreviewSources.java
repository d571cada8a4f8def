package io.sacn4j.tools.history;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.internal.Engine;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.receiver.ReceiveMachine;
import io.sacn4j.protocol.receiver.Subscription;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * The sources that send preview data. A receiver of live output does not list them, yet a desk left in preview is a classic
 * reason for a dark stage. They have a state machine of their own, so that they cannot touch what the other one knows of
 * sync packets. Not thread-safe.
 */
final class PreviewSources {
    private static final int MAX_UNIVERSES = 1024;

    final ReceiveMachine machine = new ReceiveMachine();
    final Subscription subscription;

    private UniverseSet listed = UniverseSet.of();

    PreviewSources(boolean stuckSequences) {
        ReceiverSettings settings = ReceiverSettings.builder()
                .preview(true)
                .stuckSequences(stuckSequences)
                .sampling(Duration.ZERO)
                .build();
        subscription = new Subscription(machine, Engine.rules(settings), new ReplayListener() {});
    }

    void take(LogEntry entry, Packet packet, long nanos) {
        if (entry.preview && !listed.contains(entry.universe) && listed.size() < MAX_UNIVERSES) {
            listed = listed.plus(UniverseSet.of(entry.universe));
            subscription.setUniverses(listed, nanos);
        }
        if (entry.universe == 0 ? !listed.isEmpty() : listed.contains(entry.universe)) {
            machine.handle(nanos, packet, entry);
        }
    }

    List<SourceStatus> of(int universe, long nanos) {
        return subscription.sources(universe, nanos).stream()
                .filter(SourceStatus::isPreview)
                .toList();
    }

    UniverseSet universes(long nanos) {
        return UniverseSet.of(listed.stream()
                .filter(universe -> !of(universe, nanos).isEmpty())
                .toArray());
    }

    void save(ByteBuffer out, long nanos) {
        out.putInt(listed.size());
        listed.forEach(out::putInt);
        subscription.save(out);
        machine.save(out, nanos);
    }

    void restore(ByteBuffer in) {
        int[] universes = new int[in.getInt()];
        Arrays.setAll(universes, each -> in.getInt());
        listed = UniverseSet.of(universes);
        subscription.restore(in);
        machine.restore(in);
    }
}
