package io.sacn4j.internal.receive;

import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.internal.spi.ReceiveSocket;
import io.sacn4j.protocol.packet.Datagram;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * The readers of an engine's extra ports, of which there is seldom more than one. The event thread's lock guards it.
 *
 * <p>Art-Net learns from what it hears where to send. So while a listener holds up the event thread, another reads these ports.
 * What the output does not need is set aside, and handled before anything that is read later.
 */
final class PortReaders {
    /** About what a socket's buffer holds. Beyond it the oldest go, as the newest levels matter most. */
    private static final int MAX_SET_ASIDE = 16_384;

    /** No protocol on an extra port has longer packets, and a flood of them would cost a gigabyte. */
    private static final int LONGEST_SET_ASIDE = 1500;

    private record Entry(ExtraPort port, PortReader reader) {}

    private record Waiting(ExtraPort port, Datagram datagram) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Queue<Waiting> setAside = new ArrayDeque<>();
    private final DatagramContent copier = new DatagramContent();
    private long received;

    /** How many have ever left {@link #setAside}. */
    private long removed;

    void add(ExtraPort port, PortReader reader) {
        entries.add(new Entry(port, reader));
    }

    void remove(ExtraPort port) {
        entries.removeIf(entry -> entry.port == port);
    }

    long received() {
        return received;
    }

    void handle(long now, ExtraPort port, Datagram datagram) {
        received++;
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).port == port) {
                entries.get(i).reader.handle(now, datagram);
            }
        }
    }

    void handleDuringStall(long now, long lastReadNanos, ReceiveSocket.Batch batch) {
        while (batch.next()) {
            for (Entry entry : entries) {
                if (entry.port == batch.extraPort()
                        && !entry.reader.handleDuringStall(now, lastReadNanos, batch)
                        && batch.length() <= LONGEST_SET_ASIDE) {
                    if (setAside.size() == MAX_SET_ASIDE) {
                        takeOldest();
                    }
                    setAside.add(new Waiting(entry.port, copier.copy(batch)));
                }
            }
        }
    }

    boolean hasSetAside() {
        return !setAside.isEmpty();
    }

    /** Returns a mark for {@link #handleSetAside}: all that has been set aside so far. */
    long mark() {
        return removed + setAside.size();
    }

    /** A listener may block again here, and what is set aside meanwhile lies beyond the mark. */
    void handleSetAside(long now, long mark) {
        while (removed < mark) {
            Waiting next = takeOldest();
            handle(now, next.port, next.datagram);
        }
    }

    private Waiting takeOldest() {
        removed++;
        return setAside.remove();
    }

    long nextDeadline() {
        long deadline = Long.MAX_VALUE;
        for (int i = 0; i < entries.size(); i++) {
            deadline = Math.min(deadline, entries.get(i).reader.nextDeadline());
        }
        return deadline;
    }

    void poll(long heardUntilNanos) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).reader.nextDeadline() <= heardUntilNanos) {
                entries.get(i).reader.poll(heardUntilNanos);
            }
        }
    }
}
