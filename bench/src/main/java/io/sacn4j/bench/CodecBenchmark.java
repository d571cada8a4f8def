package io.sacn4j.bench;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import io.sacn4j.protocol.wire.PacketWriter;
import java.util.UUID;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Parsing a full data packet, and building one from nothing, which a sender does once for each universe. */
@State(Scope.Thread)
public class CodecBenchmark {
    private final UUID cid = new UUID(1, 2);
    private final PacketParser parser = new PacketParser();
    private final byte[] datagram = build();

    @Benchmark
    public long parse() {
        if (parser.parse(datagram, datagram.length) != null) {
            throw new IllegalStateException("the packet is malformed");
        }
        Packet packet = parser.packet();
        return packet.cidLow() + packet.universe() + packet.sequence() + packet.priority() + packet.slotCount();
    }

    @Benchmark
    public final byte[] build() {
        byte[] packet = PacketWriter.data(cid, "Front of house", 1, E131.START_CODE_LEVELS);
        PacketWriter.setSlotCount(packet, E131.SLOTS);
        return packet;
    }
}
