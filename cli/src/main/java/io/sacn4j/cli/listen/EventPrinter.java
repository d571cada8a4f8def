package io.sacn4j.cli.listen;

import io.sacn4j.Receiver;
import io.sacn4j.SourceDetector;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus.SyncState;
import io.sacn4j.tools.receive.LevelsEvent;
import io.sacn4j.tools.receive.SyncStates;
import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Prints everything that an input hears. On a network the lines are put together by stdout's own thread, so that the
 * event thread only copies.
 */
final class EventPrinter {
    /** A list of universes takes up to this much. */
    private static final int DISCOVERY_BYTES = 8000;

    private static final long MARK_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Context context;
    private final Input input;
    private final Printer printer;
    private final boolean changesOnly;

    // Only the thread that prints uses these.
    private final @Nullable LevelsEvent[] printed = new LevelsEvent[E131.MAX_UNIVERSE + 1];
    private long marked;
    private long nextMarkNanos;

    EventPrinter(Context context, Input input, Printer printer, boolean changesOnly) {
        this.changesOnly = changesOnly;
        this.context = context;
        this.input = input;
        this.printer = printer;
    }

    void start(Receiver receiver, SourceDetector detector) {
        receiver.onEvent(this::event).onLevels(this::levels);
        SyncStates.watch(receiver, this::sync);
        detector.onUpdate(source -> {
            long nanos = input.elapsedNanos();
            add(nanos, DISCOVERY_BYTES, () -> printer.discovery(nanos, source));
        });
    }

    /** Marks the last lines that were skipped. Close the input first. */
    void finish() {
        add(input.elapsedNanos(), 0, () -> nextMarkNanos = 0);
    }

    private void event(ReceiverEvent event) {
        if (!(event instanceof ReceiverEvent.SamplingStarted || event instanceof ReceiverEvent.SamplingEnded)) {
            long nanos = input.elapsedNanos();
            add(nanos, 0, () -> printer.event(nanos, event));
        }
    }

    private void sync(int universe, SyncState state) {
        long nanos = input.elapsedNanos();
        add(nanos, 0, () -> printer.sync(nanos, universe, state));
    }

    private void levels(Frame frame) {
        long nanos = input.elapsedNanos();
        if (input.isLive()) {
            // Looking up each slot's owner is left to the writer, so that the engine does not find this listener slow.
            Frame copy = frame.copy();
            context.out().laterState(copy.universe(), marking(nanos, () -> printIfNew(nanos, new LevelsEvent(copy))));
        } else {
            printIfNew(nanos, new LevelsEvent(frame));
        }
    }

    private void printIfNew(long nanos, LevelsEvent merged) {
        LevelsEvent before = printed[merged.universe()];
        if (merged.equals(before) || context.out().isClosed()) {
            return;
        }
        printed[merged.universe()] = merged;
        if (!changesOnly || before == null) {
            printer.levels(nanos, merged);
            return;
        }
        BitSet moved = new BitSet();
        for (int address = 1; address <= E131.SLOTS; address++) {
            moved.set(address, merged.level(address) != before.level(address));
        }
        if (!moved.isEmpty()) {
            printer.changes(nanos, merged, moved);
        }
    }

    private void add(long nanos, int bytes, Runnable print) {
        if (input.isLive()) {
            context.out().later(bytes, marking(nanos, print));
        } else {
            print.run();
        }
    }

    /** Follows a line with the count of those that were skipped: once a second, and on catching up. */
    private Runnable marking(long nanos, Runnable print) {
        return () -> {
            print.run();
            long skipped = context.out().skipped();
            if (skipped > marked && (nanos >= nextMarkNanos || context.out().isCaughtUp())) {
                printer.skipped(nanos, skipped - marked);
                marked = skipped;
                nextMarkNanos = nanos + MARK_INTERVAL_NANOS;
            }
        };
    }
}
