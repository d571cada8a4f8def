package io.sacn4j.cli.common;

import io.sacn4j.Sacn;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.tools.stream.StuckSequenceDetector;
import io.sacn4j.tools.words.Words;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntPredicate;

/** Warns, once for each source, that its packets are dropped because its sequence number does not move. */
final class StuckSequenceWarning {
    private static final int MAX_WARNINGS = 8;

    private final Messages messages;
    private final Sacn sacn;
    private final IntPredicate merged;
    private final PacketParser parser = new PacketParser();
    private final StuckSequenceDetector detector = new StuckSequenceDetector();
    private final BitSet syncAddresses = new BitSet();
    private final Set<UUID> warned = new HashSet<>();
    private final boolean preview;
    private boolean watching;

    /** Watches nothing yet. {@code merged} tells which universes matter, and {@code preview} whether such data does. */
    StuckSequenceWarning(Messages messages, Sacn sacn, IntPredicate merged, boolean preview) {
        this.messages = messages;
        this.sacn = sacn;
        this.merged = merged;
        this.preview = preview;
    }

    /** Watching parses each packet again, which a live command is spared until a repeat has been dropped. */
    void watchIfRepeatsAreDropped() {
        if (!watching && sacn.statistics().dropped().getOrDefault(DropReason.DUPLICATE, 0L) > 0) {
            watch();
        }
    }

    void watch() {
        watching = true;
        sacn.onDatagram(this::see);
    }

    private void see(Datagram datagram) {
        if (warned.size() == MAX_WARNINGS || parser.parse(datagram.bytes(), datagram.length()) != null) {
            return;
        }
        Packet packet = parser.packet();
        boolean data = packet.kind() == Packet.Kind.DATA;
        if (data && merged.test(packet.universe()) && (preview || !packet.isPreview())) {
            syncAddresses.set(packet.syncAddress());
        } else if (data || !syncAddresses.get(packet.syncAddress())) {
            return;
        }
        if (detector.isStuck(packet, datagram, sacn.clock().nanoTime()) && warned.add(packet.cid())) {
            messages.warn((data ? Words.name(packet.sourceName()) : "the source") + " at "
                    + Words.host(datagram.sender().getAddress()) + " repeats sequence number " + packet.sequence()
                    + (data ? " on universe " + packet.universe() : " on sync address " + packet.syncAddress())
                    + ", so its packets are dropped and its levels freeze; add --stuck-sequences to accept them");
        }
    }
}
