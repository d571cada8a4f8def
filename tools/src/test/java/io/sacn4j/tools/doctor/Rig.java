package io.sacn4j.tools.doctor;

import io.sacn4j.IpVersions;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.BigEndian;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.MulticastGroups;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.PcapngWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Scripted traffic that becomes a capture. Times are in milliseconds, and the capture runs from 0 to {@link #end}. */
final class Rig {
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Sent(int millis, InetAddress from, InetAddress to, int port, byte[] payload) {}

    int end = 10_000;
    DoctorSettings settings = DoctorSettings.builder().build();
    UnaryOperator<byte[]> editFile = file -> file;

    private final List<Sent> sent = new ArrayList<>();
    private int desks;

    static InetAddress address(String text) {
        return SocketAddresses.parseLiteral(text).orElseThrow();
    }

    Desk desk(String name) {
        return new Desk(name, address("10.0.0." + ++desks));
    }

    void raw(int millis, String from, int port, byte[] payload) {
        sent.add(new Sent(millis, address(from), address("10.0.0.200"), port, payload));
    }

    CaptureReader capture() throws IOException {
        List<Sent> all = new ArrayList<>(sent);
        InetAddress other = address("10.0.0.250");
        all.add(new Sent(0, other, other, 9, new byte[1]));
        all.add(new Sent(end, other, other, 9, new byte[1]));
        all.sort(Comparator.comparingInt(Sent::millis));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (PcapngWriter writer = new PcapngWriter(file)) {
            for (Sent one : all) {
                writer.write(
                        one.millis() * 1_000_000L,
                        new InetSocketAddress(one.from(), 50_000),
                        new InetSocketAddress(one.to(), one.port()),
                        "eth0",
                        one.payload(),
                        0,
                        one.payload().length);
            }
        }
        return CaptureReader.open(new ByteArrayInputStream(editFile.apply(file.toByteArray())));
    }

    Doctor examine() {
        try (CaptureEngine engine = new CaptureEngine(capture(), E131.PORT, IpVersions.BOTH);
                Doctor doctor = Doctor.open(engine, settings)) {
            engine.sacn().receiver(ReceiverSettings.builder().build());
            engine.run();
            doctor.findings().forEach(SafeAdvice::check);
            return doctor;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the codes of all findings, information included, worst first and separated by spaces. */
    String codes() {
        return codes(examine());
    }

    static String codes(Doctor doctor) {
        return doctor.findings().stream().map(finding -> finding.code().id()).collect(Collectors.joining(" "));
    }

    Finding only() {
        List<Finding> findings = examine().findings();
        if (findings.size() != 1) {
            throw new AssertionError("expected one finding: " + findings);
        }
        return findings.get(0);
    }

    /** One sender. Its fields apply to the packets scripted after they are set. */
    final class Desk {
        UUID cid;
        String name;
        InetAddress from;
        InetAddress to;
        int universe = 1;
        int priority = 100;
        int sync;
        int options;
        int startCode;
        int sequence;
        int step = 1;
        int every = 100;
        byte[] slots = {1, 2, 3};
        boolean fading;
        IntPredicate loses = sequence -> false;
        UnaryOperator<byte[]> edit = packet -> packet;

        private Desk(String name, InetAddress from) {
            this.name = name;
            this.from = from;
            this.cid = UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
        }

        Desk with(Consumer<Desk> change) {
            change.accept(this);
            return this;
        }

        Desk send(int millis) {
            byte[] packet = PacketWriter.data(cid, name, universe, startCode);
            packet[Layout.PRIORITY] = (byte) priority;
            packet[Layout.SEQUENCE] = (byte) sequence;
            packet[Layout.OPTIONS] = (byte) options;
            BigEndian.put16(packet, Layout.SYNC_ADDRESS, sync);
            System.arraycopy(slots, 0, packet, Layout.SLOTS, slots.length);
            if (fading) {
                BigEndian.put16(packet, Layout.SLOTS, sequence);
            }
            if (!loses.test(sequence)) {
                emit(millis, universe, Arrays.copyOf(packet, PacketWriter.setSlotCount(packet, slots.length)));
            }
            sequence += step;
            return this;
        }

        Desk send(int millis, int number) {
            sequence = number;
            return send(millis);
        }

        Desk stream(int fromMillis, int toMillis) {
            for (int millis = fromMillis; millis <= toMillis; millis += every) {
                send(millis);
            }
            return this;
        }

        Desk run() {
            return stream(0, end);
        }

        /** Runs with a packet of another start code after each fifth of levels, on the same counter. */
        Desk runWith(int otherCode, byte... otherSlots) {
            byte[] levels = slots;
            for (int millis = 0; millis < end; millis += 500) {
                stream(millis, millis + 400);
                startCode = otherCode;
                slots = otherSlots;
                send(millis + 410);
                startCode = 0;
                slots = levels;
            }
            return this;
        }

        Desk terminate(int millis) {
            options = Layout.TERMINATED;
            send(millis).send(millis + 23).send(millis + 46);
            options = 0;
            return this;
        }

        Desk syncs(int address, int fromMillis, int toMillis) {
            for (int millis = fromMillis, number = 0; millis <= toMillis; millis += every) {
                sync(millis, address, number++);
            }
            return this;
        }

        Desk sync(int millis, int address, int number) {
            emit(millis, address, PacketWriter.sync(cid, address, number));
            return this;
        }

        Desk announce(int millis) {
            emit(millis, E131.DISCOVERY_UNIVERSE, PacketWriter.discovery(cid, name, new int[] {universe})[0]);
            return this;
        }

        private void emit(int millis, int group, byte[] packet) {
            InetAddress usual =
                    from.getAddress().length == 4 ? MulticastGroups.ipv4(group) : MulticastGroups.ipv6(group);
            if (millis <= end) {
                sent.add(new Sent(millis, from, to == null ? usual : to, E131.PORT, edit.apply(packet)));
            }
        }
    }
}
