package io.sacn4j.cli.listen;

import io.sacn4j.Receiver;
import io.sacn4j.SourceDetector;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Errors;
import io.sacn4j.cli.common.Input;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.SourceStatus.SyncState;
import io.sacn4j.tools.receive.LevelsEvent;
import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Prints everything that an input hears. A capture waits for stdout. The network cannot, so there the lines go through a
 * {@link LineQueue} to a thread of their own.
 */
final class EventPrinter implements AutoCloseable {
    /** A list of universes takes up to 8 KB. */
    private static final int DISCOVERY_WEIGHT = 80;

    private static final long MARK_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Context context;
    private final Input input;
    private final Printer printer;
    private final boolean changesOnly;
    private final LineQueue backlog = new LineQueue();
    private final Thread writer = new Thread(this::drain, "sacn-output");
    private final @Nullable LevelsEvent[] printed = new LevelsEvent[E131.MAX_UNIVERSE + 1];
    private boolean warned;
    private volatile @Nullable Throwable failure;

    EventPrinter(Context context, Input input, Printer printer, boolean changesOnly) {
        this.changesOnly = changesOnly;
        this.context = context;
        this.input = input;
        this.printer = printer;
    }

    void start(Receiver receiver, SourceDetector detector) {
        if (input.isLive()) {
            writer.setUncaughtExceptionHandler((thread, problem) -> {
                failure = problem;
                context.stop().request();
            });
            writer.start();
        }
        receiver.onEvent(this::event).onLevels(this::levels);
        new SyncStateWatcher(receiver, input.sacn().clock(), this::sync).start();
        detector.onUpdate(source -> {
            long nanos = input.elapsedNanos();
            add(new LineQueue.Line(nanos, DISCOVERY_WEIGHT, () -> printer.discovery(nanos, source)));
        });
    }

    /** Warns, once, that lines are being skipped. The writer cannot, since it is the one that is stuck. */
    void warnIfBehind() {
        if (!warned && skipped() > 0) {
            warned = true;
            context.messages()
                    .warn(
                            "the output is not read as fast as it is made, so lines are skipped; the latest levels are kept."
                                    + " Choose fewer universes, or use 'sacn record'");
        }
    }

    long skipped() {
        return backlog.skipped();
    }

    /** Waits until every line is written. Close the input first. */
    @Override
    public void close() {
        backlog.close();
        warnIfBehind();
        try {
            writer.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (failure != null) {
            throw Errors.explain(failure);
        }
    }

    private void event(ReceiverEvent event) {
        if (!(event instanceof ReceiverEvent.SamplingStarted || event instanceof ReceiverEvent.SamplingEnded)) {
            long nanos = input.elapsedNanos();
            add(new LineQueue.Line(nanos, 1, () -> printer.event(nanos, event)));
        }
    }

    private void sync(int universe, SyncState state) {
        long nanos = input.elapsedNanos();
        add(new LineQueue.Line(nanos, 1, () -> printer.sync(nanos, universe, state)));
    }

    private void levels(Frame frame) {
        long nanos = input.elapsedNanos();
        if (input.isLive()) {
            // Looking up each slot's owner is left to the writer, so that the engine does not find this listener slow.
            Frame copy = frame.copy();
            backlog.addLevels(nanos, copy.universe(), () -> printIfNew(nanos, new LevelsEvent(copy)));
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

    private void add(LineQueue.Line line) {
        if (input.isLive()) {
            backlog.addEvent(line);
        } else {
            line.print().run();
        }
    }

    private void drain() {
        long marked = 0;
        long nextMarkNanos = 0;
        try {
            for (LineQueue.Line line = backlog.take(); line != null; line = backlog.take()) {
                line.print().run();
                boolean idle = backlog.size() == 0;
                long skipped = skipped();
                if (skipped > marked && (idle || line.nanos() >= nextMarkNanos)) {
                    printer.skipped(line.nanos(), skipped - marked);
                    marked = skipped;
                    nextMarkNanos = line.nanos() + MARK_INTERVAL_NANOS;
                }
                if (idle) {
                    context.out().flush();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
