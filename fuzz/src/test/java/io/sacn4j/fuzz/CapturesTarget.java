package io.sacn4j.fuzz;

import io.sacn4j.IpVersions;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.tools.capture.CaptureEngine;
import io.sacn4j.tools.capture.CaptureFormatException;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.CapturedDatagrams;
import io.sacn4j.tools.capture.FrameKind;
import io.sacn4j.tools.capture.PcapngWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Any bytes as a capture: read frame by frame, written again, cut into datagrams and played through the engine. */
public final class CapturesTarget {
    /** The smallest record, a simple packet block, has 16 bytes. */
    private static final int MIN_FRAME_BYTES = 16;

    private record Udp(long epochNanos, InetSocketAddress source, InetSocketAddress destination, ByteBuffer payload) {}

    private record Reading(List<Udp> datagrams, long frames, long elapsedNanos, boolean damaged) {}

    private CapturesTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Variation variation = new Variation(input);
        byte[] file = variation.oneIn(512) ? variation.stretch(input, 40_000 << variation.below(5)) : input;
        Reading whole;
        try {
            whole = read(new ByteArrayInputStream(file));
        } catch (CaptureFormatException refusal) {
            Checks.printable(refusal.getMessage());
            return;
        }
        if (file[0] != 0x1f) {
            Checks.within(whole.frames(), 0, file.length / MIN_FRAME_BYTES, "the number of frames");
            checkAnotherWay(file, whole, variation);
        }
        IpVersions versions = variation.oneIn(4) ? IpVersions.valueOf(variation.pick("IPV4", "IPV6")) : IpVersions.BOTH;
        long datagrams = countDatagrams(file, versions);
        if (datagrams > 0 || variation.oneIn(16)) {
            play(file, versions, datagrams, whole, variation);
        }
    }

    private static void checkAnotherWay(byte[] file, Reading whole, Variation variation) throws IOException {
        switch (variation.below(8)) {
            case 0 -> Checks.same(read(variation.trickle(file)), whole, "the file from a pipe");
            case 1 -> Checks.same(read(variation.trickle(CaptureSeeds.gzip(file))), whole, "the file zipped");
            case 2 -> Checks.same(read(rewrite(whole)).datagrams(), whole.datagrams(), "the file written again");
            case 3 -> checkBeginning(Arrays.copyOf(file, variation.below(file.length)), whole);
            default -> {}
        }
    }

    private static void checkBeginning(byte[] beginning, Reading whole) throws IOException {
        try {
            List<Udp> some = read(new ByteArrayInputStream(beginning)).datagrams();
            Checks.same(some, whole.datagrams().subList(0, some.size()), "the beginning of the file");
        } catch (CaptureFormatException cutInHeader) {
            Checks.printable(cutInHeader.getMessage());
        }
    }

    private static Reading read(InputStream in) throws IOException {
        try (CaptureReader reader = CaptureReader.open(in)) {
            List<Udp> datagrams = new ArrayList<>();
            long frames = 0;
            long elapsedNanos = 0;
            boolean damaged = false;
            try {
                while (reader.next()) {
                    Checks.same(reader.frameNumber(), ++frames, "the frame number");
                    Checks.within(reader.elapsedNanos(), elapsedNanos, frames == 1 ? 0 : Long.MAX_VALUE / 4, "time");
                    elapsedNanos = reader.elapsedNanos();
                    checkFrame(reader, datagrams);
                }
            } catch (CaptureFormatException damage) {
                Checks.printable(damage.getMessage());
                damaged = true;
            }
            Checks.that(!reader.next() && reader.kind() == FrameKind.OTHER, "the end is final");
            Checks.same(reader.elapsedNanos(), elapsedNanos, "the time at the end");
            Checks.within(reader.droppedPackets(), 0, Long.MAX_VALUE, "the drop count");
            Checks.within(reader.cutShortFrames(), 0, frames, "the count of short frames");
            reader.warnings().forEach(Checks::printable);
            return new Reading(datagrams, frames, elapsedNanos, damaged);
        }
    }

    private static void checkFrame(CaptureReader reader, List<Udp> datagrams) {
        Checks.within(reader.epochNanos(), 0, Long.MAX_VALUE, "the time stamp");
        Checks.within(reader.interfaceId(), 0, Integer.MAX_VALUE, "the interface");
        Checks.within(reader.interfaceName().length(), 0, 1024, "the length of the interface's name");
        if (reader.kind() == FrameKind.OTHER) {
            return;
        }
        int offset = reader.payloadOffset();
        int length = reader.payloadLength();
        Checks.within(reader.sentPayloadLength(), 0, 65_527, "the length that was sent");
        Checks.within(length, 0, reader.sentPayloadLength(), "the length that was kept");
        Checks.within(offset, 0, reader.payload().length - length, "the offset");
        Checks.same(reader.kind() == FrameKind.UDP, length == reader.sentPayloadLength(), "being whole");
        Checks.same(reader.source().getPort(), reader.sourcePort(), "the source port");
        Checks.same(reader.destination().getPort(), reader.destinationPort(), "the destination port");
        Checks.same(reader.source().getAddress().getAddress().length, reader.isIpv6() ? 16 : 4, "the address size");
        // An IPv4 length left at 0 lets a frame hold more than can be written again.
        if (reader.kind() == FrameKind.UDP && length <= 65_507 && datagrams.size() < 256) {
            ByteBuffer payload = ByteBuffer.wrap(Arrays.copyOfRange(reader.payload(), offset, offset + length));
            datagrams.add(new Udp(reader.epochNanos(), reader.source(), reader.destination(), payload));
        }
    }

    private static InputStream rewrite(Reading reading) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (PcapngWriter writer = new PcapngWriter(out)) {
            for (Udp udp : reading.datagrams()) {
                byte[] bytes = udp.payload().array();
                writer.write(udp.epochNanos(), udp.source(), udp.destination(), "", bytes, 0, bytes.length);
            }
        }
        return new ByteArrayInputStream(out.toByteArray());
    }

    private static long countDatagrams(byte[] file, IpVersions versions) throws IOException {
        long count = 0;
        try (CaptureReader reader = CaptureReader.open(new ByteArrayInputStream(file))) {
            CapturedDatagrams datagrams = new CapturedDatagrams(reader, E131.PORT, versions);
            long frame = 0;
            int at = 0;
            int end = 0;
            while (datagrams.next()) {
                count++;
                if (reader.frameNumber() != frame) {
                    Checks.same(at, end, "the end of a frame's last datagram");
                    frame = reader.frameNumber();
                    at = reader.payloadOffset();
                    end = at + reader.payloadLength();
                }
                int length = datagrams.length();
                Checks.that(
                        Arrays.equals(datagrams.bytes(), 0, length, reader.payload(), at, at + length),
                        "the datagrams of a frame add up to its payload");
                at += length;
                Checks.within(datagrams.interfaceIndex(), 1, Integer.MAX_VALUE, "the interface index");
            }
            Checks.that(at == end && !datagrams.next(), "the last datagram ends its frame, and the file");
        } catch (CaptureFormatException damage) {
            Checks.printable(damage.getMessage());
        }
        return count;
    }

    private static void play(byte[] file, IpVersions versions, long datagrams, Reading whole, Variation variation)
            throws IOException {
        CaptureReader reader = CaptureReader.open(new ByteArrayInputStream(file));
        try (CaptureEngine engine = new CaptureEngine(reader, E131.PORT, versions)) {
            Sacn sacn = engine.sacn();
            // The engine swallows what a callback throws, so callbacks only collect.
            List<Throwable> errors = new ArrayList<>();
            List<Long> times = new ArrayList<>();
            sacn.onError(errors::add);
            Checks.that(sacn.adapters().isEmpty(), "a capture has no adapters");
            sacn.receiver(ReceiverSettings.builder(1)
                            .anyUniverse(true)
                            .maxSources(64)
                            .onLoss(OnLoss.fade(Duration.ofMillis(50)))
                            .build())
                    .onLevels(frame -> times.add(sacn.clock().nanoTime()))
                    .onEvent(event -> times.add(sacn.clock().nanoTime()));
            sacn.detector().onExpired(source -> times.add(sacn.clock().nanoTime()));
            boolean damaged = false;
            try {
                engine.runUntil(Duration.ofMillis(variation.below(4000)));
                engine.run();
            } catch (CaptureFormatException damage) {
                damaged = true;
            }
            if (!errors.isEmpty()) {
                throw new AssertionError(errors.get(0));
            }
            Checks.same(damaged, whole.damaged(), "the engine's finding of damage");
            Checks.same(sacn.statistics().received(), datagrams, "the number of datagrams");
            long endNanos = sacn.clock().nanoTime();
            Checks.same(endNanos, whole.elapsedNanos(), "the clock at the end");
            times.add(endNanos);
            Checks.same(times, times.stream().sorted().toList(), "the order of the callbacks' times");
        }
    }
}
