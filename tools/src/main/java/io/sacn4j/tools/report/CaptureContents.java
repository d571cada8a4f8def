package io.sacn4j.tools.report;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.wire.PacketBytes;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.FrameKind;
import io.sacn4j.tools.words.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Says what a capture holds, for when it is not the sACN that was expected. Thread-safe. */
public final class CaptureContents {
    private static final int PORTS_LISTED = 4;
    private static final Map<Integer, String> PROTOCOLS = Map.of(
            E131.PORT,
            "the sACN port",
            6454,
            "Art-Net",
            6038,
            "KiNET",
            4048,
            "DDP",
            5569,
            "RDMnet LLRP",
            56565,
            "PosiStageNet",
            5353,
            "mDNS",
            53,
            "DNS",
            67,
            "DHCP",
            1900,
            "SSDP");

    private CaptureContents() {}

    /**
     * Completes "The capture ..." for something that a reader has not found, such as {@code sACN data on UDP port 5568}.
     * Where frames were cut short, it may be in those.
     */
    public static String lacks(CaptureReader capture, String what) {
        return capture.cutShortFrames() == 0
                ? "has no " + what
                : "has no whole packet of " + what + ": its snap length cut "
                        + Words.count(capture.cutShortFrames(), "UDP frame")
                        + " short, so capture again with whole packets (tcpdump -s 0)";
    }

    /** Reads to the end, and returns a sentence that names the busiest UDP ports and any sACN on another port. */
    public static String describe(CaptureReader capture) throws IOException {
        long[] datagrams = new long[1 << 16];
        boolean[] sacn = new boolean[datagrams.length];
        long others = 0;
        while (capture.next()) {
            if (capture.kind() == FrameKind.OTHER) {
                others++;
            } else {
                datagrams[capture.destinationPort()]++;
                sacn[capture.destinationPort()] |= hasIdentifier(capture);
            }
        }
        List<Integer> ports = IntStream.range(0, datagrams.length)
                .filter(port -> datagrams[port] > 0)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(port -> !sacn[port])
                        .thenComparingLong(port -> -datagrams[port]))
                .toList();
        List<String> parts = new ArrayList<>();
        for (int port : ports.subList(0, Math.min(PORTS_LISTED, ports.size()))) {
            String protocol = sacn[port] && port != E131.PORT ? "sACN, on another port than 5568" : PROTOCOLS.get(port);
            parts.add(Words.count(datagrams[port], "datagram") + " to UDP port " + port
                    + (protocol == null ? "" : " (" + protocol + ")"));
        }
        if (ports.size() > PORTS_LISTED) {
            parts.add("datagrams to " + Words.count(ports.size() - PORTS_LISTED, "other port"));
        }
        if (others > 0) {
            parts.add(Words.count(others, "frame") + " without UDP");
        }
        return parts.isEmpty() ? "It has no frames at all." : "It has " + String.join(", ", parts) + ".";
    }

    private static boolean hasIdentifier(CaptureReader capture) {
        return PacketBytes.hasIdentifier(capture.payload(), capture.payloadOffset(), capture.payloadLength());
    }
}
