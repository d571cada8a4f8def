package io.sacn4j.bench;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.MulticastGroups;
import io.sacn4j.protocol.wire.PacketWriter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;

/** What plain Java costs: one {@link DatagramChannel} call a packet, and no protocol. Takes the floor's arguments. */
public final class ChannelLoop {
    private static final int GROUPS_A_SOCKET = 20;

    private ChannelLoop() {}

    public static void main(String[] args) throws IOException {
        int universes = Integer.parseInt(args[1]);
        int seconds = Integer.parseInt(args[3]);
        long packets = args[0].equals("receive")
                ? receive(universes, seconds, NetworkInterface.getByName(args[4]))
                : send(args[0].equals("unicast"), universes, Integer.parseInt(args[2]), seconds, args[4]);
        System.out.println("packets " + packets);
    }

    static DatagramChannel bound() throws IOException {
        return DatagramChannel.open(StandardProtocolFamily.INET)
                .setOption(StandardSocketOptions.SO_REUSEADDR, true)
                .setOption(StandardSocketOptions.SO_RCVBUF, 16 << 20)
                .bind(new InetSocketAddress(E131.PORT));
    }

    private static long send(boolean unicast, int universes, int fps, int seconds, String where) throws IOException {
        ByteBuffer[] packets = new ByteBuffer[universes];
        InetSocketAddress[] destinations = new InetSocketAddress[universes];
        UUID cid = UUID.randomUUID();
        for (int i = 0; i < universes; i++) {
            byte[] packet = PacketWriter.data(cid, "Channel", i + 1, E131.START_CODE_LEVELS);
            PacketWriter.setSlotCount(packet, E131.SLOTS);
            packets[i] = ByteBuffer.allocateDirect(packet.length).put(packet);
            destinations[i] = unicast && i > 0
                    ? destinations[0]
                    : unicast
                            ? new InetSocketAddress(where, E131.PORT)
                            : new InetSocketAddress(MulticastGroups.ipv4(i + 1), E131.PORT);
        }
        try (DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET)) {
            if (!unicast) {
                channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, NetworkInterface.getByName(where));
            }
            long start = System.nanoTime();
            long frames = (long) fps * seconds;
            for (long frame = 0; frame < frames; frame++) {
                LockSupport.parkNanos(start + frame * 1_000_000_000 / fps - System.nanoTime());
                for (int i = 0; i < universes; i++) {
                    channel.send(packets[i].clear().put(Layout.SEQUENCE, (byte) frame), destinations[i]);
                }
            }
            return frames * universes;
        }
    }

    private static long receive(int universes, int seconds, NetworkInterface link) throws IOException {
        try (Selector selector = Selector.open()) {
            for (int first = 1; first <= universes; first += GROUPS_A_SOCKET) {
                DatagramChannel channel = bound();
                for (int universe = first; universe < first + GROUPS_A_SOCKET && universe <= universes; universe++) {
                    channel.join(MulticastGroups.ipv4(universe), link);
                }
                channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
            }
            System.out.println("ready");
            ByteBuffer buffer = ByteBuffer.allocateDirect(2048);
            long total = 0;
            long end = System.nanoTime() + seconds * 1_000_000_000L;
            while (end - System.nanoTime() > 0) {
                selector.select(100);
                for (SelectionKey key : selector.selectedKeys()) {
                    while (((DatagramChannel) key.channel()).receive(buffer.clear()) != null) {
                        total++;
                    }
                }
                selector.selectedKeys().clear();
            }
            return total;
        }
    }
}
