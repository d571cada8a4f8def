package io.sacn4j.tools.replay;

import io.sacn4j.IpVersions;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.capture.CapturedDatagrams;
import io.sacn4j.tools.capture.PcapngWriter;
import io.sacn4j.tools.capture.RecordingTarget;
import io.sacn4j.tools.filter.TrafficFilter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Copies out of any capture what a {@link Recording} would have saved, with its addresses and time stamps. Not thread-safe. */
public final class Extraction {
    private final CaptureReader reader;
    private final CapturedDatagrams datagrams;
    private final TrafficFilter filter;
    private long missing;

    /** Prepares to copy some universes of one port. The reader stays the caller's to ask for warnings, and to close. */
    public Extraction(CaptureReader reader, int port, IpVersions versions, UniverseSet universes) {
        this(reader, new InetSocketAddress(port), versions, universes);
    }

    /** Prepares to copy only what was sent to one address, unless that is the wildcard. */
    public Extraction(CaptureReader reader, InetSocketAddress local, IpVersions versions, UniverseSet universes) {
        this.reader = reader;
        this.datagrams = new CapturedDatagrams(reader, local, versions);
        this.filter = new TrafficFilter(universes);
    }

    /**
     * Copies until the capture's clock passes a time, or the capture ends. If there is nothing to copy, the output is
     * never opened. If the capture is damaged, the output is a whole file with all that came before.
     *
     * @return the number of datagrams copied
     */
    public long copyTo(RecordingTarget target, Duration until) throws IOException {
        long limitNanos = TimeUnit.NANOSECONDS.convert(until);
        if (!next(limitNanos)) {
            return 0;
        }
        long count = 0;
        try (PcapngWriter writer = new PcapngWriter(target.open())) {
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
            } while (next(limitNanos));
            writer.addUpstreamDrops(newlyMissing());
        }
        return count;
    }

    private boolean next(long limitNanos) throws IOException {
        while (datagrams.next() && reader.elapsedNanos() <= limitNanos) {
            if (filter.keeps(datagrams)) {
                return true;
            }
        }
        return false;
    }

    /** What the capturing program dropped or cut short is missing from the copy too, which has to admit it. */
    private long newlyMissing() {
        long before = missing;
        missing = reader.droppedPackets() + reader.cutShortFrames();
        return missing - before;
    }

    /** The writer tells interfaces apart by name, and a diagnosis needs to see two paths as two. */
    private String interfaceName() {
        String name = reader.interfaceName();
        boolean telling = !name.isEmpty() && !name.equals("any");
        return telling || reader.interfaceId() == 0 ? name : "#" + reader.interfaceId();
    }
}
