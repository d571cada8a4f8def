package io.sacn4j.tools.replay;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.report.CaptureContents;
import io.sacn4j.tools.stream.StreamId;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a first reading of the capture tells: the bounds of a pass, and how its two ends meet. Times are the capture's. */
final class PassPlan {
    private static final long FRAME_NANOS = 1_000_000_000 / 44;

    final Set<UUID> sources = new HashSet<>();

    /** Where a pass begins: at the start time if a look stood then, or else at the first packet after it. */
    long beginNanos = -1;

    /** Where a pass ends if another follows. */
    long seamNanos;

    /** Where the last pass ends. */
    long finishNanos;

    /** The silence that is left out of a pass. */
    long cutNanos;

    private final PlayerSettings settings;
    private final Map<StreamId, Map<StatePacketKind, SendingPeriod>> streams = new LinkedHashMap<>();
    private final BitSet universes = new BitSet();
    private final BitSet syncAddresses = new BitSet();
    private long lastNanos;
    private long lastLiveNanos;

    /** Reads to the end time, and throws if there is nothing to play. */
    PassPlan(ValidPackets packets, PlayerSettings settings) throws IOException {
        this.settings = settings;
        while (packets.next() && packets.nanos() < settings.startNanos) {
            remember(packets.packet(), packets.nanos());
        }
        if (packets.nanos() >= settings.startNanos) {
            for (Packet packet : openings(period -> period.stoodBefore(settings.startNanos))) {
                count(packet, settings.startNanos);
            }
        }
        for (; packets.isAtPacket(); packets.next()) {
            remember(packets.packet(), packets.nanos());
            count(packets.packet(), packets.nanos());
        }
        if (universes.isEmpty()) {
            throw new IOException(whyEmpty(packets.reader, packets.nanos()));
        }
        boolean interrupted =
                packets.nanos() >= settings.endNanos && settings.endNanos - lastLiveNanos <= StatePacketKind.LOSS_NANOS;
        seamNanos = interrupted ? settings.endNanos : nextExpectedNanos();
        finishNanos = interrupted ? seamNanos : Math.max(lastNanos, lastLiveNanos + FRAME_NANOS);
    }

    UniverseSet universes() {
        return UniverseSet.of(universes.stream().toArray());
    }

    UniverseSet syncAddresses() {
        return UniverseSet.of(syncAddresses.stream().toArray());
    }

    /** Tells a sync packet that a played universe has named by now from one that belongs to others. */
    boolean plays(Packet packet) {
        return packet.kind() == Packet.Kind.DATA || syncAddresses.get(packet.syncAddress());
    }

    /** Returns the look that stood at the start time. */
    List<Packet> standing() {
        return openings(period -> period.stoodBefore(beginNanos));
    }

    /** Returns the first packets of what runs as a pass begins. */
    List<Packet> running() {
        return openings(period -> period.runsAtStart(beginNanos));
    }

    /** Returns what a later pass opens with, so that no universe shows the old look until its next keep-alive. */
    List<Packet> reopening() {
        List<Packet> packets = openings(period -> period.stoodBefore(beginNanos)
                || (period.runsAtStart(beginNanos) && period.openingNanos - beginNanos > 2 * FRAME_NANOS));
        packets.removeIf(packet -> !runsAtStart(StreamId.of(packet)));
        return packets;
    }

    /**
     * Returns what the first pass of several opens with. It has the per-address priorities that later passes open with,
     * though the capture began between two of their packets.
     */
    List<Packet> loopOpening() {
        List<Packet> packets = new ArrayList<>(reopening());
        packets.removeIf(packet -> StatePacketKind.of(packet) != StatePacketKind.PRIORITIES);
        standing().stream()
                .filter(packet -> StatePacketKind.of(packet) != StatePacketKind.PRIORITIES)
                .forEach(packets::add);
        return packets;
    }

    /** Tells whether a stream runs as a pass begins. One that has levels runs only if they do. */
    boolean runsAtStart(StreamId id) {
        Map<StatePacketKind, SendingPeriod> spans = streams.getOrDefault(id, Map.of());
        return spans.containsKey(StatePacketKind.LEVELS)
                ? opening(id, StatePacketKind.LEVELS) != null
                : spans.values().stream().anyMatch(period -> period.runsAtStart(beginNanos));
    }

    /** Returns a stream's first packet of one role, or null if those do not run as a pass begins. */
    @Nullable
    Packet opening(StreamId id, StatePacketKind stateKind) {
        SendingPeriod period = streams.getOrDefault(id, Map.of()).get(stateKind);
        return period != null && period.runsAtStart(beginNanos) ? period.opening : null;
    }

    /** Returns the sync addresses whose sync packets begin only later in a pass. */
    BitSet lateSyncAddresses() {
        BitSet late = new BitSet();
        streams.keySet().stream().filter(StreamId::sync).forEach(id -> late.set(id.number()));
        streams.keySet().stream().filter(id -> id.sync() && runsAtStart(id)).forEach(id -> late.clear(id.number()));
        return late;
    }

    /** Tells whether a terminated packet only marks the end of the capture, for a stream that the next pass resumes. */
    boolean endsAtSeam(StreamId id, long nanos) {
        SendingPeriod levels = streams.getOrDefault(id, Map.of()).get(StatePacketKind.LEVELS);
        return levels != null && nanos >= levels.lastNanos && levels.runsAtEnd(lastLiveNanos) && runsAtStart(id);
    }

    private List<Packet> openings(Predicate<SendingPeriod> test) {
        List<Packet> packets = new ArrayList<>();
        for (StatePacketKind stateKind : StatePacketKind.values()) {
            for (Map<StatePacketKind, SendingPeriod> spans : streams.values()) {
                SendingPeriod period = spans.get(stateKind);
                if (period != null && period.opening != null && test.test(period)) {
                    packets.add(period.opening);
                }
            }
        }
        return packets;
    }

    private void remember(Packet packet, long nanos) {
        StatePacketKind stateKind = StatePacketKind.of(packet);
        if (!packet.isTerminated() && stateKind != null) {
            streams.computeIfAbsent(StreamId.of(packet), id -> new EnumMap<>(StatePacketKind.class))
                    .computeIfAbsent(stateKind, unknown -> new SendingPeriod())
                    .add(packet, nanos, settings.startNanos);
        } else if (packet.isTerminated() && nanos < settings.startNanos) {
            streams.remove(StreamId.of(packet));
        }
    }

    private void count(Packet packet, long nanos) {
        if (!plays(packet)) {
            return;
        }
        if (packet.kind() == Packet.Kind.DATA) {
            universes.set(packet.universe());
            if (syncAddress(packet) != 0) {
                syncAddresses.set(packet.syncAddress());
            }
        }
        sources.add(packet.cid());
        if (beginNanos < 0) {
            beginNanos = nanos;
        } else {
            cutNanos += Math.max(0, nanos - lastNanos - settings.maxGapNanos);
        }
        lastNanos = nanos;
        if (!packet.isTerminated()) {
            lastLiveNanos = nanos;
        }
    }

    /** Returns a packet's sync address, or 0 for one that no sync packet could carry. */
    static int syncAddress(Packet packet) {
        return packet.syncAddress() <= E131.MAX_UNIVERSE ? packet.syncAddress() : 0;
    }

    /** The last frame stands until the next would have come, so that a loop keeps its rhythm. */
    private long nextExpectedNanos() {
        return streams.values().stream()
                .filter(spans -> spans.containsKey(StatePacketKind.LEVELS))
                .map(spans -> spans.get(StatePacketKind.LEVELS))
                .mapToLong(period -> period.lastNanos + Math.max(period.lastIntervalNanos, 1_000_000))
                .filter(nanos -> nanos > lastLiveNanos + 1_000_000)
                .min()
                .orElse(lastLiveNanos + FRAME_NANOS);
    }

    private String whyEmpty(CaptureReader capture, long reachedNanos) {
        if (reachedNanos < settings.startNanos) {
            return "the start, " + Words.exactSeconds(settings.startNanos) + ", is past the capture's end at "
                    + Words.exactSeconds(reachedNanos);
        }
        String what = "sACN data on UDP port " + settings.port
                + (settings.universes.size() < E131.MAX_UNIVERSE ? " for universes " + settings.universes : "")
                + (settings.startNanos > 0 ? " from " + Words.exactSeconds(settings.startNanos) : "")
                + (reachedNanos >= settings.endNanos ? " before " + Words.exactSeconds(settings.endNanos) : "");
        return "the capture " + CaptureContents.lacks(capture, what);
    }
}
