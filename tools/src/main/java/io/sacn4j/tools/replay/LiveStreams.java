package io.sacn4j.tools.replay;

import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.stream.StreamId;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The streams that are on the air. Receivers time out by their own clock, so this keeps a stream alive for as long as
 * it lived in the capture, at any speed, and ends it then. Times are on the player's {@link PlayerClock}.
 */
final class LiveStreams {
    private static final long KEEP_ALIVE_NANOS = 800_000_000;

    /** A repeated sync packet would tear a frame that is half sent, so it then waits as long as it safely can. */
    private static final long LAST_RESORT_NANOS = 2_000_000_000;

    /** Lets receivers time out first, as they did when the capture was made. */
    private static final long GRACE_NANOS = 200_000_000;

    private final PlayerSources playerSources;
    private final long lossNanos;
    private final Map<StreamId, LiveStream> streams = new LinkedHashMap<>();

    /** When data last named each sync address. */
    private final Map<Integer, Long> heldNanos = new LinkedHashMap<>();

    LiveStreams(PlayerSources playerSources, double speed) {
        this.playerSources = playerSources;
        this.lossNanos = (long) (StatePacketKind.LOSS_NANOS / speed);
    }

    /** Plays an immutable packet. */
    void play(Packet packet, long now) {
        StreamId id = StreamId.of(packet);
        if (packet.isTerminated()) {
            streams.remove(id);
            playerSources.terminate(id);
            return;
        }
        LiveStream stream = streams.computeIfAbsent(id, unknown -> new LiveStream());
        stream.playedNanos = now;
        StatePacketKind stateKind = StatePacketKind.of(packet);
        if (stateKind != null) {
            stream.latest.put(stateKind, new LatestPacket(packet, now));
        }
        if (stateKind == StatePacketKind.LEVELS && packet.syncAddress() != 0) {
            heldNanos.put(packet.syncAddress(), now);
        }
        playerSources.send(packet);
        if (stateKind == StatePacketKind.PRIORITIES) {
            stream.prioritiesUndone = false;
        } else if (stateKind == StatePacketKind.LEVELS
                && stream.prioritiesUndone
                && stream.evenPriority != packet.priority()) {
            stream.evenPriority = packet.priority();
            playerSources.sendEvenPriorities(packet);
        }
    }

    /** Undoes what receivers would remember of one pass and the next does not open with. */
    void rewind(PassPlan plan, long now) {
        playerSources.suspendSync(plan.lateSyncAddresses());
        // Receivers keep the last live look of a source that turns to preview, until it times out.
        terminateIf(entry -> {
            Packet opening = plan.opening(entry.getKey(), StatePacketKind.LEVELS);
            LatestPacket last = entry.getValue().latest.get(StatePacketKind.LEVELS);
            return opening != null && opening.isPreview() && last != null && !last.packet.isPreview();
        });
        streams.forEach((id, stream) -> {
            if (plan.opening(id, StatePacketKind.PRIORITIES) == null) {
                LatestPacket last = stream.latest.remove(StatePacketKind.PRIORITIES);
                stream.prioritiesUndone =
                        last != null && now - last.sentNanos < StatePacketKind.LOSS_NANOS + KEEP_ALIVE_NANOS;
                stream.evenPriority = -1;
            }
        });
    }

    /** Repeats what would time out too early, and terminates what has timed out in the capture. */
    void tend(long now) {
        terminateIf(entry -> now - entry.getValue().playedNanos > lossNanos + GRACE_NANOS);
        if (lossNanos > StatePacketKind.LOSS_NANOS) {
            for (LiveStream stream : streams.values()) {
                for (LatestPacket latest : stream.latest.values()) {
                    if (latest.sentNanos + StatePacketKind.LOSS_NANOS < latest.playedNanos + lossNanos) {
                        keepAlive(latest, now);
                    }
                }
            }
        }
    }

    /** Keeps the look as it is, while the player has nothing to play through no fault of the capture. */
    void hold(long now) {
        for (LiveStream stream : streams.values()) {
            stream.playedNanos = now;
            stream.latest.values().removeIf(latest -> now - latest.sentNanos > StatePacketKind.LOSS_NANOS);
            stream.latest.values().forEach(latest -> keepAlive(latest, now));
        }
    }

    void terminateAllBut(Predicate<StreamId> stays) {
        terminateIf(entry -> !stays.test(entry.getKey()));
    }

    private void terminateIf(Predicate<Map.Entry<StreamId, LiveStream>> test) {
        streams.entrySet().removeIf(entry -> {
            boolean ends = test.test(entry);
            if (ends) {
                playerSources.terminate(entry.getKey());
            }
            return ends;
        });
    }

    private void keepAlive(LatestPacket latest, long now) {
        boolean midFrame = latest.packet.kind() == Packet.Kind.SYNC
                && heldNanos.getOrDefault(latest.packet.syncAddress(), 0L) > latest.sentNanos;
        if (now - latest.sentNanos >= (midFrame ? LAST_RESORT_NANOS : KEEP_ALIVE_NANOS)) {
            latest.sentNanos = now;
            playerSources.send(latest.packet);
        }
    }

    private static final class LiveStream {
        final Map<StatePacketKind, LatestPacket> latest = new EnumMap<>(StatePacketKind.class);
        long playedNanos;

        /** Whether its packets' priority must be sent for every address, to replace the priorities of the last pass. */
        boolean prioritiesUndone;

        /** The priority that was last sent so. */
        int evenPriority;
    }

    private static final class LatestPacket {
        final Packet packet;
        final long playedNanos;
        long sentNanos;

        LatestPacket(Packet packet, long now) {
            this.packet = packet;
            this.playedNanos = now;
            this.sentNanos = now;
        }
    }
}
