package io.sacn4j.tools.filter;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Datagram;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.packet.PacketParser;
import java.net.InetAddress;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Picks the datagrams that a diagnosis of some universes could need. In doubt it keeps one. */
public final class TrafficFilter {
    public static final UniverseSet ALL = UniverseSet.range(1, E131.MAX_UNIVERSE);

    private final UniverseSet universes;
    private final boolean all;
    private final BitSet syncAddresses = new BitSet();
    private final PacketParser parser = new PacketParser();

    public TrafficFilter(UniverseSet universes) {
        this.universes = universes;
        this.all = universes.equals(ALL);
    }

    public boolean keeps(Datagram datagram) {
        if (all) {
            return true;
        }
        if (parser.parse(datagram.bytes(), datagram.length()) != null) {
            int group = universeOfGroup(datagram.destination());
            return group == 0 || isFollowed(group);
        }
        Packet packet = parser.packet();
        if (packet.kind() == Packet.Kind.DATA && universes.contains(packet.universe())) {
            syncAddresses.set(packet.syncAddress());
            return true;
        }
        return packet.kind() == Packet.Kind.DISCOVERY
                || (packet.kind() == Packet.Kind.SYNC && isFollowed(packet.syncAddress()))
                || universes.contains(universeOfGroup(datagram.destination()));
    }

    private boolean isFollowed(int number) {
        return universes.contains(number) || syncAddresses.get(number);
    }

    /** Returns 0 for an address that is not the group of a data universe. */
    private static int universeOfGroup(@Nullable InetAddress address) {
        int number = GroupNumbers.of(address);
        return number <= E131.MAX_UNIVERSE ? number : 0;
    }
}
