package io.sacn4j.internal.receive;

import io.sacn4j.internal.link.FailureText;
import io.sacn4j.internal.link.MulticastLink;
import io.sacn4j.internal.link.SocketAddresses;
import io.sacn4j.internal.loop.EngineClock;
import io.sacn4j.internal.spi.JoinDeferredException;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.protocol.E131;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The groups that are wanted on one link, each joined once however many want it. Not thread-safe. */
final class JoinedGroups {
    /** How long the system may put off every join before that counts as a failure. */
    private static final long PATIENCE_NANOS = 3_000_000_000L;

    private static final long NOT_DEFERRED = Long.MAX_VALUE;

    /** The number of leases that use this link. */
    int leases;

    private final MulticastLink link;
    private final EngineClock time;
    private final ReceiveSocket.Memberships memberships;
    private final int[] wanted = new int[E131.DISCOVERY_UNIVERSE + 1];
    private final BitSet unjoined = new BitSet();
    private @Nullable String failure;
    private boolean reported;
    private long deferredSinceNanos = NOT_DEFERRED;

    JoinedGroups(MulticastLink link, ReceiveSocket receiveSocket, EngineClock time) {
        this.time = time;
        this.link = link;
        this.memberships = receiveSocket.memberships(link.adapter(), link.family());
        link.retain();
    }

    void want(int universe) {
        if (wanted[universe]++ == 0) {
            unjoined.set(universe);
        }
    }

    void unwant(int universe) {
        if (--wanted[universe] == 0) {
            if (unjoined.get(universe)) {
                unjoined.clear(universe);
            } else {
                memberships.leave(universe);
            }
        }
    }

    /** Joins what is wanted, up to the first refusal: the rest would meet the same limit. */
    void join() {
        if (link.wasReplaced()) {
            return;
        }
        for (int universe = unjoined.nextSetBit(0); universe >= 0; universe = unjoined.nextSetBit(universe)) {
            try {
                memberships.join(universe);
                unjoined.clear(universe);
                deferredSinceNanos = NOT_DEFERRED;
            } catch (IOException cause) {
                long now = time.now();
                deferredSinceNanos =
                        cause instanceof JoinDeferredException ? Math.min(deferredSinceNanos, now) : NOT_DEFERRED;
                boolean patient = deferredSinceNanos != NOT_DEFERRED && now - deferredSinceNanos < PATIENCE_NANOS;
                failure = patient
                        ? null
                        : "cannot join universe " + universe + " ("
                                + SocketAddresses.group(link.family(), universe).getHostAddress() + "): "
                                + FailureText.of(cause);
                return;
            }
        }
        failure = null;
        reported = false;
        deferredSinceNanos = NOT_DEFERRED;
    }

    /** Tells whether the system has put off some joins, and is expected to take them soon. */
    boolean isJoining() {
        return deferredSinceNanos != NOT_DEFERRED && failure == null && !unjoined.isEmpty() && !link.wasReplaced();
    }

    boolean isJoining(int universe) {
        return isJoining() && unjoined.get(universe);
    }

    boolean hasJoined(int universe) {
        return wanted[universe] > 0 && !unjoined.get(universe);
    }

    @Nullable
    String failure() {
        return unjoined.isEmpty() ? null : failure;
    }

    /** Tells whether there is a failure that has not been reported, and counts it as reported. */
    boolean takeFailure() {
        boolean fresh = failure() != null && !reported;
        reported |= fresh;
        return fresh;
    }

    /**
     * Lets go of the groups at once if the interface was replaced. Linux leaves a group by the interface's index, so
     * leaving after the successor has joined would end the successor's membership.
     */
    void makeWay() {
        if (link.wasReplaced()) {
            memberships.close();
        }
    }

    void close() {
        memberships.close();
        link.release();
    }

    @Override
    public String toString() {
        return link.status(failure()).toString();
    }
}
