package io.sacn4j.cli.listen;

import io.sacn4j.ReceiveStatistics;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus.SyncState;
import io.sacn4j.tools.receive.LevelsEvent;
import java.net.InetSocketAddress;
import java.util.BitSet;
import java.util.Optional;

/** Prints what a listener hears. Times are nanoseconds since listening began. Thread-safe. */
interface Printer {
    void ready(Optional<InetSocketAddress> address);

    void levels(long nanos, LevelsEvent merged);

    /** Prints only some addresses of a universe. */
    void changes(long nanos, LevelsEvent merged, BitSet addresses);

    void sync(long nanos, int universe, SyncState state);

    void event(long nanos, ReceiverEvent event);

    void discovery(long nanos, DiscoveredSource source);

    /** Marks where lines are missing because stdout was too slow. */
    void skipped(long nanos, long lines);

    void summary(long nanos, ReceiveStatistics statistics, long skipped);
}
