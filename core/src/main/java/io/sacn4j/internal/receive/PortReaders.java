package io.sacn4j.internal.receive;

import io.sacn4j.internal.spi.ExtraPort;
import io.sacn4j.protocol.packet.Datagram;
import java.util.ArrayList;
import java.util.List;

/** The readers of an engine's extra ports. There is seldom more than one. The event thread's alone. */
final class PortReaders {
    private record Entry(ExtraPort port, PortReader reader) {}

    private final List<Entry> entries = new ArrayList<>();
    private long received;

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
