package io.sacn4j.tools.capture;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.MulticastGroups;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.protocol.wire.Require;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Builds a capture of sACN. Packets may be added in any order of time, and changed until it is written. */
public final class Tape {
    public static final InetSocketAddress SENDER = new InetSocketAddress("192.0.2.1", 50_000);
    public static final long EPOCH_MILLIS = 1_700_000_000_000L;

    @SuppressWarnings("ArrayRecordComponent") // Tests change a packet after adding it, and entries are never compared.
    private record Entry(long millis, InetSocketAddress destination, byte[] bytes) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<List<Integer>, Integer> sequences = new HashMap<>();

    public static UUID cid(int desk) {
        return new UUID(0, desk);
    }

    public static InetSocketAddress group(int universe) {
        return new InetSocketAddress(MulticastGroups.ipv4(universe), E131.PORT);
    }

    /** Returns a desk's next packet without adding it. */
    public byte[] packet(int desk, int universe, int startCode, int... slots) {
        byte[] packet = PacketWriter.data(cid(desk), "Desk " + desk, universe, startCode);
        System.arraycopy(Require.bytes("slot", slots, 255), 0, packet, Layout.SLOTS, slots.length);
        packet[Layout.SEQUENCE] = (byte) next(desk, universe);
        return Arrays.copyOf(packet, PacketWriter.setSlotCount(packet, slots.length));
    }

    public byte[] data(long millis, int desk, int universe, int startCode, int... slots) {
        return add(millis, group(universe), packet(desk, universe, startCode, slots));
    }

    public byte[] levels(long millis, int desk, int universe, int... levels) {
        return data(millis, desk, universe, 0, levels);
    }

    public void terminate(long millis, int desk, int universe) {
        for (int i = 0; i < 3; i++) {
            levels(millis + 20L * i, desk, universe, 0)[Layout.OPTIONS] = Layout.TERMINATED;
        }
    }

    public byte[] synced(long millis, int desk, int universe, int syncAddress, int... levels) {
        byte[] packet = levels(millis, desk, universe, levels);
        BigEndian.put16(packet, Layout.SYNC_ADDRESS, syncAddress);
        return packet;
    }

    public byte[] sync(long millis, int desk, int address) {
        return add(millis, group(address), PacketWriter.sync(cid(desk), address, next(desk, -address)));
    }

    /** Adds a frame that is not for the sACN port. */
    public void otherTraffic(long millis) {
        add(millis, new InetSocketAddress("192.0.2.2", 53), new byte[4]);
    }

    public byte[] add(long millis, InetSocketAddress destination, byte[] bytes) {
        entries.add(new Entry(millis, destination, bytes));
        return bytes;
    }

    public byte[] bytes() throws IOException {
        entries.sort(Comparator.comparingLong(Entry::millis));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (PcapngWriter writer = new PcapngWriter(out)) {
            for (Entry entry : entries) {
                long nanos = (EPOCH_MILLIS + entry.millis) * 1_000_000;
                writer.write(nanos, SENDER, entry.destination, "eth7", entry.bytes, 0, entry.bytes.length);
            }
        }
        return out.toByteArray();
    }

    public CaptureReader reader() throws IOException {
        return CaptureReader.open(new ByteArrayInputStream(bytes()));
    }

    public Path save(Path folder) throws IOException {
        return Files.write(folder.resolve("tape.pcapng"), bytes());
    }

    private int next(int desk, int number) {
        return sequences.merge(List.of(desk, number), 1, Integer::sum);
    }
}
