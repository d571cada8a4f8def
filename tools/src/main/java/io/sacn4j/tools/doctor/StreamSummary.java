package io.sacn4j.tools.doctor;

import io.sacn4j.protocol.SourceStatus;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/**
 * How one source has done on one universe. Immutable.
 *
 * @param sourceName as it was sent: untrusted text
 * @param addresses where its packets came from, one or more
 * @param priority that of its latest levels
 * @param packets those received, of every start code and by every path
 * @param lost packets that never came, summed over its paths; some of the listener's own drops may be among them
 * @param framesPerSecond the mean rate of levels by its busiest path, while it was sending
 * @param jitter the mean difference between one interval and the next, on that path
 * @param syncState how its levels stand to the sync packets that they name; for a stream that has ended, how they last stood
 */
public record StreamSummary(
        int universe,
        UUID cid,
        String sourceName,
        List<InetAddress> addresses,
        int priority,
        State state,
        long packets,
        long lost,
        double framesPerSecond,
        Duration jitter,
        SourceStatus.SyncState syncState) {
    /** Where a stream stands. */
    public enum State {
        LIVE,
        /** Sending data that is marked as preview. */
        PREVIEW,
        /** Sending other start codes, but never levels. */
        NO_LEVELS,
        TERMINATED,
        /** Silent for 2.5 s or more, without having terminated. */
        TIMED_OUT
    }

    /** Copies the list. */
    public StreamSummary {
        addresses = List.copyOf(addresses);
    }

    /** Makes the summary of a stream that names no sync address. */
    public StreamSummary(
            int universe,
            UUID cid,
            String sourceName,
            List<InetAddress> addresses,
            int priority,
            State state,
            long packets,
            long lost,
            double framesPerSecond,
            Duration jitter) {
        this(
                universe,
                cid,
                sourceName,
                addresses,
                priority,
                state,
                packets,
                lost,
                framesPerSecond,
                jitter,
                SourceStatus.SyncState.NONE);
    }
}
