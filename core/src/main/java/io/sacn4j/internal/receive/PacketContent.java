package io.sacn4j.internal.receive;

import io.sacn4j.internal.delivery.PacketDelivery;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.packet.Packet;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;

/** What {@code onPacket} listeners are given. A slow one gets the newest of each source, universe and start code. */
final class PacketContent
        implements PacketDelivery.Content<BiConsumer<RemoteSource, Packet>, PacketContent.SourcePacket> {
    static final int MAX_WAITING = 65_536;

    /** A packet and its source. One is used again for every packet, so that none is allocated. */
    static final class SourcePacket {
        private RemoteSource source;
        private Packet packet;

        SourcePacket(RemoteSource source, Packet packet) {
            this.source = source;
            this.packet = packet;
        }

        int universe() {
            return source.universe();
        }

        SourcePacket set(RemoteSource nextSource, Packet nextPacket) {
            source = nextSource;
            packet = nextPacket;
            return this;
        }
    }

    private record Kind(int universe, UUID cid, int startCode) {}

    private final IntPredicate wanted;

    /** Passes on the packets of the universes that are still wanted when their turn comes. */
    PacketContent(IntPredicate wanted) {
        this.wanted = wanted;
    }

    static Object kind(RemoteSource source, int startCode) {
        return new Kind(source.universe(), source.cid(), startCode);
    }

    @Override
    public Object kind(SourcePacket received) {
        return kind(received.source, received.packet.startCode());
    }

    @Override
    public void accept(BiConsumer<RemoteSource, Packet> listener, SourcePacket received) {
        if (wanted.test(received.source.universe())) {
            listener.accept(received.source, received.packet);
        }
    }

    @Override
    public SourcePacket copy(SourcePacket received) {
        return new SourcePacket(received.source, received.packet.copy());
    }
}
