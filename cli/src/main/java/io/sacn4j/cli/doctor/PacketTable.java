package io.sacn4j.cli.doctor;

import io.sacn4j.cli.common.StandardOutput;
import io.sacn4j.cli.common.TextWidth;
import io.sacn4j.protocol.OnSyncLoss;
import io.sacn4j.protocol.packet.DropReason;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.text.SafeText;
import io.sacn4j.tools.words.Words;
import java.net.InetAddress;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * Prints each datagram as a row. The columns are fixed, as rows go out before the widest is known. In a narrow window the
 * addresses and the notes go under the figures.
 */
final class PacketTable implements Consumer<Decoded> {
    private static final String WIDE_ROW = "%11s  %-15s  %-15s  %-9s %8s %3s %4s %4s %5s  %s";
    private static final String NARROW_ROW = "%1$11s  %4$-9s %5$8s %6$3s %7$4s %8$4s %9$5s";
    private static final String INDENT = " ".repeat(13);
    private static final int WIDE_COLUMNS = 120;

    private final StandardOutput out;
    private final boolean slots;
    private final int columns;
    private final int slotsPerLine;
    private boolean headed;

    PacketTable(StandardOutput out, boolean slots, int columns) {
        this.out = out;
        this.slots = slots;
        this.columns = columns;
        this.slotsPerLine = columns < WIDE_COLUMNS ? 16 : 24;
    }

    @Override
    public void accept(Decoded decoded) {
        String row = columns < WIDE_COLUMNS ? NARROW_ROW : WIDE_ROW;
        if (!headed) {
            headed = true;
            out.line(Words.format(
                    row, "Time", "From", "To", "Type", "Universe", "Seq", "Prio", "Code", "Slots", "Source and notes"));
        }
        Packet packet = decoded.packet();
        Packet data = packet != null && packet.kind() == Packet.Kind.DATA ? packet : null;
        Packet numbered = packet != null && packet.kind() != Packet.Kind.DISCOVERY ? packet : null;
        InetAddress destination = decoded.datagram().destination();
        String from = Words.host(decoded.datagram().sender().getAddress());
        String to = destination == null ? "?" : Words.host(destination);
        String notes = notes(decoded);
        out.line(Words.format(
                        row,
                        Words.format("%.6f", (double) decoded.nanos() / 1e9),
                        from,
                        to,
                        packet == null ? "malformed" : Words.code(packet.kind()),
                        numbered == null ? "" : data == null ? numbered.syncAddress() : data.universe(),
                        numbered == null ? "" : numbered.sequence(),
                        data == null ? "" : data.rawPriority(),
                        data == null ? "" : Words.format("0x%02X", data.startCode()),
                        data == null ? "" : data.slotCount(),
                        notes)
                .stripTrailing());
        if (columns < WIDE_COLUMNS) {
            TextWidth.wrap(SafeText.terminal(from + " to " + to + ", " + notes), columns - INDENT.length())
                    .forEach(line -> out.line(INDENT + line));
        }
        if (slots && data != null) {
            writeSlots(data);
        } else if (slots && packet == null) {
            String hex = decoded.hex();
            int digitsPerLine = 4 * slotsPerLine;
            for (int at = 0; at < hex.length(); at += digitsPerLine) {
                out.line(Words.format(
                        "%11d: %s", at / 2, hex.substring(at, Math.min(hex.length(), at + digitsPerLine))));
            }
        }
    }

    private static String notes(Decoded decoded) {
        StringJoiner notes = new StringJoiner(", ");
        Packet packet = decoded.packet();
        if (packet == null) {
            notes.add(Words.count(decoded.datagram().length(), "byte"));
        } else {
            notes.add(packet.sourceName().isEmpty() ? packet.cid().toString() : "\"" + packet.sourceName() + "\"");
            describe(packet, notes);
            packet.anomalies().forEach(anomaly -> notes.add("ANOMALY " + Words.code(anomaly)));
        }
        DropReason rejection = decoded.rejection();
        if (rejection != null) {
            notes.add("REJECTED " + Words.code(rejection) + ": " + rejection.explanation());
        }
        return notes.toString();
    }

    private static void describe(Packet packet, StringJoiner notes) {
        if (packet.kind() == Packet.Kind.DISCOVERY) {
            notes.add("page " + (packet.page() + 1) + " of " + (packet.lastPage() + 1));
            notes.add(Words.universes(packet.listedUniverses()));
        }
        if (packet.kind() == Packet.Kind.DATA && packet.syncAddress() != 0) {
            notes.add("sync " + packet.syncAddress());
        }
        if (packet.onSyncLoss() == OnSyncLoss.GO_LIVE) {
            notes.add("force-sync");
        }
        if (packet.isPreview()) {
            notes.add("preview");
        }
        if (packet.isTerminated()) {
            notes.add("terminated");
        }
        if (packet.isDraft()) {
            notes.add("draft");
        }
    }

    private void writeSlots(Packet packet) {
        for (int first = 1; first <= packet.slotCount(); first += slotsPerLine) {
            StringBuilder line = new StringBuilder(Words.format("%11d:", first));
            for (int address = first; address < first + slotsPerLine && address <= packet.slotCount(); address++) {
                String value = Integer.toString(packet.slot(address));
                line.append(" ".repeat(4 - value.length())).append(value);
            }
            out.line(line.toString());
        }
    }
}
