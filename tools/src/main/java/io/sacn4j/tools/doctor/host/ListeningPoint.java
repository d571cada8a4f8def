package io.sacn4j.tools.doctor.host;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.doctor.measure.Occurrences;
import io.sacn4j.tools.doctor.measure.Thresholds;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Where the doctor listens from, and what gets lost there through no fault of the network. */
public final class ListeningPoint {
    /**
     * What the listener itself has lost.
     *
     * @param dropped empty if it cannot tell
     * @param cut frames that a capture's snap length cut
     */
    public record Losses(OptionalLong dropped, long cut) {
        public long total() {
            return dropped.orElse(0) + cut;
        }
    }

    /**
     * The listening machine's network.
     *
     * @param interfaces those on which groups are joined, each with its problem
     * @param filterAdvice see {@link ReversePathFilter#advice}
     */
    public record LocalNetwork(List<String> interfaces, List<NetworkAdapter> adapters, String filterAdvice) {}

    private static final long POLL_NANOS = 100 * Thresholds.MILLISECOND;
    private static final long SURROUNDINGS_NANOS = 5 * Thresholds.SECOND;

    private final Sacn sacn;
    private final @Nullable CaptureReader capture;
    private final long earlierDrops;
    private long polledNanos = Thresholds.NEVER;
    private long known;
    private final @Nullable ReversePathFilter filter;
    private volatile LocalNetwork localNetwork = new LocalNetwork(List.of(), List.of(), "");
    private volatile long surroundingsNanos = Thresholds.NEVER;

    /** When the losses were first and last seen to grow. */
    public final Occurrences growth = new Occurrences();

    public ListeningPoint(Sacn sacn, @Nullable CaptureReader capture) {
        this.sacn = sacn;
        this.capture = capture;
        // A capture or a virtual network has a clock of its own, and this machine's kernel has no part in it.
        this.filter = sacn.clock().equals(Clock.system()) ? new ReversePathFilter(ProcFiles.SYSTEM) : null;
        this.earlierDrops = withSkipped(sacn.statistics().kernelDrops());
    }

    public boolean isCapture() {
        return capture != null;
    }

    /** Asks the engine, which takes its locks: call it on the event thread, or without the doctor's lock. */
    public Losses losses() {
        if (capture != null) {
            long dropped = capture.droppedPackets();
            return new Losses(dropped == 0 ? OptionalLong.empty() : OptionalLong.of(dropped), capture.cutShortFrames());
        }
        OptionalLong kernelDrops = sacn.statistics().kernelDrops();
        long drops = withSkipped(kernelDrops) - earlierDrops;
        return new Losses(kernelDrops.isPresent() || drops > 0 ? OptionalLong.of(drops) : OptionalLong.empty(), 0);
    }

    /** What the engine skips for a slow listener never reaches the doctor either. */
    private long withSkipped(OptionalLong kernelDrops) {
        return kernelDrops.orElse(0) + sacn.skipped().packets();
    }

    /** Keeps up with the losses, cheaply. For the event thread. */
    public void poll(long nowNanos) {
        if (nowNanos - polledNanos >= POLL_NANOS) {
            polledNanos = nowNanos;
            update(losses(), nowNanos);
        }
    }

    public void update(Losses losses, long nowNanos) {
        if (losses.total() > known) {
            growth.add(losses.total() - known, nowNanos);
            known = losses.total();
        }
    }

    public boolean hasDroppedSince(long sinceNanos) {
        return growth.total > 0 && growth.lastNanos > sinceNanos;
    }

    /**
     * Looks at this machine's interfaces, or gives a recent answer, since listing them can be slow. Locks as
     * {@link #losses} does.
     *
     * @param silent whether nothing is heard, so that the reasons for that are wanted
     */
    public LocalNetwork localNetwork(boolean silent, long nowNanos) {
        if (capture != null || (!silent && nowNanos - surroundingsNanos < SURROUNDINGS_NANOS)) {
            return localNetwork;
        }
        try {
            List<InterfaceStatus> joined = sacn.interfaces();
            List<String> ipv4 = joined.stream()
                    .filter(status -> status.family() == Family.IPV4)
                    .map(InterfaceStatus::name)
                    .toList();
            localNetwork = new LocalNetwork(
                    joined.stream().map(Object::toString).toList(),
                    joined.isEmpty() ? List.of() : sacn.adapters(),
                    silent && filter != null ? filter.advice(ipv4) : "");
            surroundingsNanos = nowNanos;
        } catch (SacnException closed) {
            // What was last seen stands.
        }
        return localNetwork;
    }
}
