package io.sacn4j.cli;

import io.sacn4j.Source;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.MulticastGroups;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.testkit.SentDatagram;
import io.sacn4j.testkit.VirtualNetwork;
import io.sacn4j.tools.capture.PcapngWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;

/** Builds a capture of a desk's packets, with any sequence numbers and destinations. Add them in order of time. */
public final class TestCapture {
    private static final InetSocketAddress DESK = new InetSocketAddress("10.0.0.5", 50_000);
    private static final UUID CID = new UUID(1, 1);

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final PcapngWriter writer;
    public InetSocketAddress sender = DESK;
    public String name = "Desk";
    public int syncAddress;

    public TestCapture() throws IOException {
        writer = new PcapngWriter(file);
    }

    /** Returns a data packet. */
    public static byte[] data(UUID cid, String name, int universe, int startCode, int... slots) {
        byte[] packet = PacketWriter.data(cid, name, universe, startCode);
        for (int slot = 0; slot < slots.length; slot++) {
            packet[Layout.SLOTS + slot] = (byte) slots[slot];
        }
        return Arrays.copyOf(packet, PacketWriter.setSlotCount(packet, slots.length));
    }

    /** Adds levels on universe 1. */
    public void levels(int millis, String to, int sequence, int... levels) throws IOException {
        byte[] packet = data(CID, name, 1, 0, levels);
        packet[Layout.SEQUENCE] = (byte) sequence;
        BigEndian.put16(packet, Layout.SYNC_ADDRESS, syncAddress);
        add(millis, to, packet);
    }

    public void sync(int millis, int sequence) throws IOException {
        add(millis, MulticastGroups.ipv4(syncAddress).getHostAddress(), PacketWriter.sync(CID, syncAddress, sequence));
    }

    public void announce(int millis, UniverseSet universes) throws IOException {
        VirtualNetwork network = new VirtualNetwork();
        List<SentDatagram> sent = new ArrayList<>();
        network.tap(sent::add);
        Source source = network.open().source(name);
        universes.forEach(universe -> source.universe(universe).setLevels(1));
        network.advance(Duration.ofSeconds(2));
        for (SentDatagram datagram : sent) {
            if (datagram.packet().kind() == Packet.Kind.DISCOVERY) {
                add(
                        millis,
                        sender.getAddress().getAddress().length == 4 ? "239.255.250.214" : "ff18::8300:fad6",
                        datagram.bytes());
            }
        }
    }

    public Path save(Path folder) throws IOException {
        writer.close();
        return Files.write(folder.resolve("show.pcap"), file.toByteArray());
    }

    private void add(int millis, String to, byte[] packet) throws IOException {
        writer.write(
                millis * 1_000_000L, sender, new InetSocketAddress(to, E131.PORT), "eth0", packet, 0, packet.length);
    }
}
