package io.sacn4j.tools.doctor.report;

import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.doctor.traffic.Device;
import io.sacn4j.tools.words.Words;

/**
 * What a fault's message and advice are written from. All its text is safe to print.
 *
 * @param who the device, as {@code "Desk" (10.0.0.1)}
 */
public record FaultDetails(Tally tally, String who, UniverseSet universes, ReportContext context) {
    private static final int LIST_CHARS = 40;

    /** Names universes in the middle of a sentence, where a long list leads with its size. */
    public static String describe(UniverseSet universes) {
        String list = universes.toString();
        return list.length() <= LIST_CHARS
                ? Words.universes(universes)
                : Words.count(universes.size(), "universe") + " ("
                        + list.substring(0, list.lastIndexOf(',', LIST_CHARS)) + ",...)";
    }

    /** Gives {@code on universe 1} with a space before it, or nothing. */
    public String on() {
        return universes.isEmpty() ? "" : " on " + describe(universes);
    }

    /** Gives {@code 3 packets} or {@code 3 sync packets}. */
    public String packets() {
        return count(tally.variant instanceof Packet.Kind ? "sync packet" : "packet");
    }

    public String count(String noun) {
        return Words.count(tally.total, noun);
    }

    /** Names the second device of a fault between two. */
    public String rival() {
        return tally.variant instanceof Device device ? device.describe() : "";
    }

    public String cid() {
        return tally.device == null ? "" : String.valueOf(tally.device.cid);
    }

    public String example() {
        return tally.example;
    }

    public long worst() {
        return tally.worst;
    }
}
