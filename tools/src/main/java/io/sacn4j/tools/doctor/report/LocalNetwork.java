package io.sacn4j.tools.doctor.report;

import io.sacn4j.InterfaceStatus;
import io.sacn4j.NetworkAdapter;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.internal.link.ProcFiles;
import io.sacn4j.platform.Clock;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.protocol.E131;
import io.sacn4j.tools.doctor.measure.Thresholds;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The listening machine's network.
 *
 * @param interfaces those on which groups are joined, each with its problem
 * @param filterAdvice see {@link ReversePathFilter#advice}
 * @param port the one that the engine receives on
 */
public record LocalNetwork(List<String> interfaces, List<NetworkAdapter> adapters, String filterAdvice, int port) {
    /** That of a capture, or of an engine that has not been asked. */
    public static final LocalNetwork UNKNOWN = new LocalNetwork(List.of(), List.of(), "", E131.PORT);

    /** Asks an engine for it. Thread-safe. */
    public static final class Finder {
        private static final long REUSE_NANOS = 5 * Thresholds.SECOND;

        private final Sacn sacn;
        private final @Nullable ReversePathFilter filter;
        private volatile LocalNetwork found = UNKNOWN;
        private volatile long foundNanos = Thresholds.NEVER;

        public Finder(Sacn sacn) {
            this.sacn = sacn;
            // A capture or a virtual network has a clock of its own, and this machine's kernel has no part in it.
            this.filter = sacn.clock().equals(Clock.system()) ? new ReversePathFilter(ProcFiles.SYSTEM) : null;
        }

        /**
         * Looks at this machine's interfaces, or gives a recent answer, since listing them can be slow.
         *
         * @param silent whether nothing is heard, so that the reasons for that are wanted
         */
        public LocalNetwork find(boolean silent, long nowNanos) {
            if (!silent && nowNanos - foundNanos < REUSE_NANOS) {
                return found;
            }
            try {
                List<InterfaceStatus> joined = sacn.interfaces();
                List<String> ipv4 = joined.stream()
                        .filter(status -> status.family() == Family.IPV4)
                        .map(InterfaceStatus::name)
                        .toList();
                found = new LocalNetwork(
                        joined.stream().map(Object::toString).toList(),
                        joined.isEmpty() && !silent ? List.of() : sacn.adapters(),
                        silent && filter != null ? filter.advice(ipv4) : "",
                        sacn.localAddress().map(InetSocketAddress::getPort).orElse(E131.PORT));
                foundNanos = nowNanos;
            } catch (SacnException closed) {
                // What was last seen stands.
            }
            return found;
        }
    }
}
