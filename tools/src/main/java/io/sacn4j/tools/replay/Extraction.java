package io.sacn4j.tools.replay;

import io.sacn4j.IpVersions;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.BlindSpell;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.CapturedDatagrams;
import io.sacn4j.tools.capture.PcapngWriter;
import io.sacn4j.tools.capture.RecordingTarget;
import io.sacn4j.tools.filter.TrafficFilter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Copies out of any capture what a {@link Recording} would have saved, with its addresses and time stamps. Not thread-safe. */
public final class Extraction {
    private static final int MAX_EARLY_SPELLS = 1024;

    private final CaptureReader reader;
    private final CapturedDatagrams datagrams;
    private final TrafficFilter filter;
    private long missing;
    private long limitNanos;

    /** The latest spells from before the first datagram, until which there is no output. */
    private final Queue<BlindSpell> earlySpells = new ArrayDeque<>();

    private @Nullable PcapngWriter output;

    /** Prepares to copy some universes of one port. The reader stays the caller's to ask for warnings, and to close. */
    public Extraction(CaptureReader reader, int port, IpVersions versions, UniverseSet universes) {
        this(reader, new InetSocketAddress(port), versions, universes);
    }

    /** Prepares to copy only what was sent to one address, unless that is the wildcard. */
    public Extraction(CaptureReader reader, InetSocketAddress local, IpVersions versions, UniverseSet universes) {
        this.reader = reader;
        this.datagrams = new CapturedDatagrams(reader, local, versions);
        this.filter = new TrafficFilter(universes);
        datagrams.onBlindSpell(this::copy);
    }

    /**
     * Copies until the capture's clock passes a time, or the capture ends. If there is nothing to copy, the output is
     * never opened. If the capture is damaged, the output is a whole file with all that came before, and a note of the damage.
     *
     * @return the number of datagrams copied
     */
    public long copyTo(RecordingTarget target, Duration until) throws IOException {
        limitNanos = TimeUnit.NANOSECONDS.convert(until);
        if (!next()) {
            return 0;
        }
        long count = 0;
        try (PcapngWriter writer = new PcapngWriter(target.open())) {
            output = writer;
            while (!earlySpells.isEmpty()) {
                writer.addBlindSpell(earlySpells.remove());
            }
            do {
                writer.addUpstreamDrops(newlyMissing());
                writer.write(
                        reader.epochNanos(),
                        reader.source(),
                        reader.destination(),
                        interfaceName(),
                        datagrams.bytes(),
                        0,
                        datagrams.length());
                count++;
            } while (nextOrNoteEnd(writer));
        } catch (UncheckedIOException inOutput) {
            throw new IOException(inOutput.getMessage(), inOutput);
        } finally {
            output = null;
        }
        return count;
    }

    private boolean nextOrNoteEnd(PcapngWriter writer) throws IOException {
        try {
            if (next()) {
                return true;
            }
            if (reader.isCutOff()) {
                noteEnd(writer, BlindSpell.CUT_OFF, "");
            }
        } catch (IOException damage) {
            noteEnd(writer, BlindSpell.UNREADABLE, String.valueOf(damage.getMessage()));
            writer.addUpstreamDrops(newlyMissing());
            throw damage;
        }
        writer.addUpstreamDrops(newlyMissing());
        return false;
    }

    private void noteEnd(PcapngWriter writer, String cause, String detail) throws IOException {
        writer.addBlindSpell(new BlindSpell(cause, reader.epochNanos(), reader.epochNanos(), false, detail));
    }

    private void copy(BlindSpell spell) {
        if (output == null) {
            if (earlySpells.size() == MAX_EARLY_SPELLS) {
                earlySpells.remove();
            }
            earlySpells.add(spell);
        } else if (spell.fromNanos() - reader.epochNanos() <= limitNanos - reader.elapsedNanos()) {
            try {
                output.addBlindSpell(spell);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure.getMessage(), failure);
            }
        }
    }

    private boolean next() throws IOException {
        while (datagrams.next() && reader.elapsedNanos() <= limitNanos) {
            if (filter.keeps(datagrams)) {
                return true;
            }
        }
        return false;
    }

    /** What the capturing program dropped is missing from the copy too, which has to admit it. */
    private long newlyMissing() {
        long before = missing;
        missing = reader.droppedPackets();
        return missing - before;
    }

    /** The writer tells interfaces apart by name, and a diagnosis needs to see two paths as two. */
    private String interfaceName() {
        String name = reader.interfaceName();
        boolean telling = !name.isEmpty() && !name.equals("any");
        return telling || reader.interfaceId() == 0 ? name : "#" + reader.interfaceId();
    }
}
