package io.sacn4j.tools.route;

import io.sacn4j.SacnException;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;

/** What a router has opened. It takes no lock, so closing never waits for a change of maps, which may be joining groups. */
final class OpenParts {
    private record Part(Object owner, Runnable close) {}

    /** Latest first. */
    private final Deque<Part> parts = new ConcurrentLinkedDeque<>();

    private volatile boolean closed;

    /** Keeps a part. If the router has been closed meanwhile, it closes the part and throws. */
    void add(Object owner, Runnable close) {
        parts.push(new Part(owner, close));
        if (closed) {
            closeAll();
        }
        requireOpen();
    }

    void close(Object owner) {
        for (Part part : List.copyOf(parts)) {
            if (part.owner.equals(owner) && parts.remove(part)) {
                part.close.run();
            }
        }
    }

    void closeAll() {
        closed = true;
        for (Part part = parts.poll(); part != null; part = parts.poll()) {
            part.close.run();
        }
    }

    boolean isClosed() {
        return closed;
    }

    void requireOpen() {
        if (closed) {
            throw new SacnException(SacnException.Code.CLOSED, "the router is closed");
        }
    }
}
