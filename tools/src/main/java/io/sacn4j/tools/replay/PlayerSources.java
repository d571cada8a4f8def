package io.sacn4j.tools.replay;

import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.Universe;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Anomaly;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.stream.StreamId;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** One live source for each recorded one. It sends recorded packets as its own, with the engine's sequence numbers. */
final class PlayerSources implements AutoCloseable {
    private static final int MAX_BATCH = 256;

    private final Sacn sacn;
    private final PlayerSettings settings;
    private final Map<UUID, Source> sources = new HashMap<>();

    /** Packets of one source, which leave together. */
    private final List<Packet> batch = new ArrayList<>();

    /** The recorded sync addresses that data does not name until their next sync packet. */
    private final BitSet suspendedSync = new BitSet();

    PlayerSources(Sacn sacn, PlayerSettings settings) {
        this.sacn = sacn;
        this.settings = settings;
    }

    /** Opens the sockets that a packet will need. */
    void prepare(Packet packet) {
        if (packet.kind() == Packet.Kind.DATA) {
            source(packet).universe(settings.map.apply(packet.universe()));
        }
    }

    /** Takes an immutable packet, to leave by the next {@link #flush}. */
    void send(Packet packet) {
        if (batch.size() == MAX_BATCH
                || (!batch.isEmpty() && !batch.get(0).cid().equals(packet.cid()))) {
            flush();
        }
        batch.add(packet);
    }

    /**
     * Gives every address the priority of some levels that were just sent. No packet withdraws per-address priorities,
     * and terminating the stream instead would black out some receivers.
     */
    void sendEvenPriorities(Packet levels) {
        flush();
        byte[] priorities = new byte[E131.SLOTS];
        // For an address, 0 means "not mine".
        Arrays.fill(priorities, (byte) Math.max(1, levels.priority()));
        source(levels).universe(settings.map.apply(levels.universe())).sendNow(E131.START_CODE_PRIORITIES, priorities);
    }

    /** Lets data act at once until each address's next sync packet, as it does in a receiver that has had none yet. */
    void suspendSync(BitSet addresses) {
        flush();
        suspendedSync.or(addresses);
    }

    void terminate(StreamId id) {
        flush();
        Source source = sources.get(id.cid());
        if (source != null && !id.sync()) {
            source.universe(settings.map.apply(id.number())).stopLevels();
        }
    }

    void flush() {
        if (!batch.isEmpty()) {
            Source source = source(batch.get(0));
            source.update(() -> batch.forEach(packet -> transmit(source, packet)));
            batch.clear();
        }
    }

    @Override
    public void close() {
        sources.values().forEach(Source::close);
    }

    private void transmit(Source source, Packet packet) {
        int recorded = PassPlan.syncAddress(packet);
        int syncAddress = settings.map.apply(recorded);
        if (packet.kind() == Packet.Kind.SYNC) {
            suspendedSync.clear(recorded);
            source.sendSync(syncAddress);
            return;
        }
        source.setName(fitted(packet.sourceName()));
        Universe universe = source.universe(settings.map.apply(packet.universe()));
        universe.setPriority(packet.priority());
        universe.setPreview(packet.isPreview());
        universe.setSyncAddress(suspendedSync.get(recorded) ? 0 : syncAddress);
        universe.setOnSyncLoss(packet.onSyncLoss());
        universe.sendNow(packet.startCode(), packet.slots());
    }

    private Source source(Packet packet) {
        return sources.computeIfAbsent(packet.cid(), cid -> {
            SourceSettings.Builder source = settings.sources.apply(fitted(packet.sourceName()));
            boolean keep = settings.keepCids && !packet.anomalies().contains(Anomaly.ZERO_CID);
            return sacn.source(source.cid(keep ? cid : UUID.randomUUID()).build());
        });
    }

    /** A name can fill all 64 bytes of its field, and each bad byte in it has become three. */
    private static String fitted(String name) {
        if (name.getBytes(StandardCharsets.UTF_8).length <= E131.MAX_NAME_BYTES) {
            return name;
        }
        CharBuffer text = CharBuffer.wrap(name);
        StandardCharsets.UTF_8.newEncoder().encode(text, ByteBuffer.allocate(E131.MAX_NAME_BYTES), true);
        return name.substring(0, text.position());
    }
}
