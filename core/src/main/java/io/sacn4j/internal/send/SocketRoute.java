package io.sacn4j.internal.send;

import io.sacn4j.SacnException.Code;
import io.sacn4j.internal.link.FailureText;
import io.sacn4j.internal.link.MulticastLink;
import io.sacn4j.internal.spi.SendSocket;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.source.SendRoute;
import io.sacn4j.protocol.wire.PacketBytes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One route with a socket and a queue of its own, so that a dead or slow one delays no other.
 *
 * <p>A route that is still busy with one frame when the next begins skips that frame whole. Cutting frames short instead
 * would starve the same universes every time.
 */
final class SocketRoute extends SendRoute {
    /** How the socket is opened, again after each change in the network. */
    interface Opener {
        SendSocket open() throws IOException;
    }

    /** Enough for six offloaded runs a system call, and little enough to stay in the processor's cache. */
    private static final int BATCH = 384;

    /** A frame of levels and priorities for every universe, and its discovery pages. */
    private static final int MAX_QUEUED = 2 * E131.MAX_UNIVERSE + 256;

    private static final int FAILURES_IN_A_ROW = 8;
    private static final long STALL_NANOS = 1_000_000_000;
    private static final long REOPEN_NANOS = 250_000_000;
    private static final long REFRESH_NANOS = 500_000_000;

    /** A link that goes down is reported as that, and a new IPv6 address cannot send for its first two seconds. */
    private static final long MULTICAST_GRACE_NANOS = 4_000_000_000L;

    /** Failures less than this apart are one episode, reported once. Longer than any keep-alive. */
    private static final long EPISODE_NANOS = 3_000_000_000L;

    private static final long ANSWER_CHECK_NANOS = 1_000_000_000;

    /** Linux asks for a host's hardware address three times, a second apart. */
    private static final int UNANSWERED_CHECKS = 4;

    /** Whether it is in the flusher's list of routes with something to do. */
    boolean listed;

    private final RouteFlusher flusher;
    private final String name;
    private final boolean multicast;
    private final int interfaceIndex;
    private final Opener opener;
    private @Nullable SendSocket sendSocket;
    private boolean lossy;
    private boolean full;
    private boolean skipping;
    private boolean broken;
    private boolean missed;
    private long progressNanos;
    private long reopenNanos;
    private long refreshNanos;
    private volatile boolean tried;
    private volatile @Nullable String failure;
    private long firstFailureNanos;
    private long lastFailureNanos = -EPISODE_NANOS;
    private boolean reported;
    private long answerCheckNanos;
    private int unansweredChecks;

    /** A route without a link is for unicast. */
    SocketRoute(RouteFlusher flusher, String name, @Nullable MulticastLink link, Opener opener) {
        this.flusher = flusher;
        this.name = name;
        this.multicast = link != null;
        this.interfaceIndex = link == null ? 0 : link.adapter().index();
        this.opener = opener;
    }

    @Override
    public boolean isMulticast() {
        return multicast;
    }

    @Override
    public int interfaceIndex() {
        return interfaceIndex;
    }

    @Override
    public boolean isLossy() {
        return lossy;
    }

    @Override
    public void send(byte[] packet, int length, int universe) {
        if (!listed) {
            flusher.list(this);
            progressNanos = flusher.now();
            broken = sendSocket == null && !reopen();
        }
        SendSocket open = sendSocket;
        if (open == null || broken || (skipping && isFrameData(packet, universe)) || open.queued() >= MAX_QUEUED) {
            lose(1);
            return;
        }
        open.add(packet, length, universe);
        if (open.queued() >= BATCH && !full) {
            flush(Integer.MAX_VALUE);
        }
    }

    int queued() {
        return sendSocket == null ? 0 : sendSocket.queued();
    }

    /** Tells whether it has had anything to send. Any thread may call this. */
    boolean wasTried() {
        return tried;
    }

    /** Returns what is wrong at the moment, or null. Any thread may call this. */
    @Nullable
    String failure() {
        return failure;
    }

    /** Tells whether it has packets queued, or must hear of the end of the frame that it is skipping. */
    boolean isBusy() {
        return queued() > 0 || skipping;
    }

    void frameBegins() {
        // A stream that ends has no later frame to make up for its last one.
        skipping = queued() > 0 && !isEnding();
    }

    void frameEnds() {
        skipping = false;
    }

    /** Sends up to {@code max} queued packets, as far as the socket takes them. */
    void flush(int max) {
        SendSocket open = sendSocket;
        int target = open == null ? 0 : Math.max(0, open.queued() - max);
        int failures = 0;
        full = false;
        while (open != null && open.queued() > target && !full) {
            int before = open.queued();
            IOException refusal = null;
            try {
                open.send(before - target);
                full = open.queued() > target;
            } catch (IOException cause) {
                refusal = cause;
            }
            if (open.queued() < before) {
                flusher.sent += before - open.queued();
                progressNanos = flusher.now();
                if (failure != null) {
                    failure = null;
                }
                failures = 0;
            }
            if (refusal != null) {
                // One group may be refused alone, by a firewall. A run of refusals means the route is gone.
                broken = ++failures == FAILURES_IN_A_ROW;
                discard(broken ? open.queued() : 1);
                fail(FailureText.of(refusal), refusal);
            }
        }
        if (full && flusher.now() - progressNanos >= STALL_NANOS) {
            discard(queued());
            fail("the link has taken nothing for 1 s", null);
        }
        if (open != null && !multicast && flusher.now() >= answerCheckNanos) {
            checkAnswer(open);
        }
    }

    /** Leaves out a packet, because too much is queued already. */
    void skip() {
        lose(1);
    }

    /** Tells, once, that it works again after missing packets, so its universes should be sent once more. */
    boolean takeRecovery() {
        boolean recovered = missed && failure == null && flusher.now() >= refreshNanos;
        if (recovered) {
            missed = false;
            refreshNanos = flusher.now() + REFRESH_NANOS;
        }
        return recovered;
    }

    /** Closes the socket. The next packet opens another. */
    void close() {
        if (sendSocket != null) {
            discard(sendSocket.queued());
            sendSocket.close();
            sendSocket = null;
            broken = false;
        }
        reopenNanos = 0;
    }

    /** Reports once that the host is not there. */
    private void checkAnswer(SendSocket open) {
        answerCheckNanos = flusher.now() + ANSWER_CHECK_NANOS;
        unansweredChecks = open.isUnanswered() ? unansweredChecks + 1 : 0;
        if (unansweredChecks == UNANSWERED_CHECKS) {
            String message =
                    "cannot send " + name + ": the host does not answer ARP; check its address, power and cable";
            flusher.services.problems().report(Code.SEND_FAILED, message, null);
        }
    }

    private boolean reopen() {
        if (flusher.now() < reopenNanos) {
            return false;
        }
        try {
            sendSocket = opener.open();
            return true;
        } catch (IOException cause) {
            reopenNanos = flusher.now() + REOPEN_NANOS;
            fail(FailureText.of(cause), cause);
            return false;
        } finally {
            tried = true;
        }
    }

    private static boolean isFrameData(byte[] packet, int universe) {
        return universe != E131.DISCOVERY_UNIVERSE && !PacketBytes.isTerminated(packet);
    }

    private void discard(int count) {
        if (sendSocket != null && count > 0) {
            sendSocket.drop(count);
            lose(count);
        }
    }

    private void lose(int count) {
        flusher.unsent += count;
        lossy = true;
        missed = true;
    }

    private void fail(String why, @Nullable IOException cause) {
        long now = flusher.now();
        failure = "cannot send: " + why;
        if (now - lastFailureNanos >= EPISODE_NANOS) {
            firstFailureNanos = now;
            reported = false;
        }
        lastFailureNanos = now;
        if (!reported && (!multicast || now - firstFailureNanos >= MULTICAST_GRACE_NANOS)) {
            reported = true;
            flusher.services.problems().report(Code.SEND_FAILED, "cannot send " + name + ": " + why, cause);
        }
    }
}
