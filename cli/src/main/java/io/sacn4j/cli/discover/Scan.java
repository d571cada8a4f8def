package io.sacn4j.cli.discover;

import io.sacn4j.Receiver;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Input;
import io.sacn4j.cli.common.ProgressBar;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.words.Words;
import java.time.Duration;
import java.util.Optional;

/** Finds sources by their levels, listening to one batch of universes after another. */
final class Scan {
    /** E1.31 6.6.2 asks for a packet each second, and a switch needs a moment to act on a join. */
    static final Duration BATCH_TIME = Duration.ofMillis(1200);

    private static final int PROGRESS_LINES = 10;

    private final Context context;
    private final Input input;
    private final ScanResults results;
    private final UniverseSet wanted;

    private UniverseSet scanned = UniverseSet.of();

    Scan(Context context, Input input, ScanResults results, UniverseSet wanted) {
        this.context = context;
        this.input = input;
        this.results = results;
        this.wanted = wanted;
    }

    /** Scans until every batch has had its time, the duration is over or the command is stopped. */
    void run(int batchSize, Optional<Duration> duration) {
        Receiver receiver = input.receiver(
                Optional.of(batch(batchSize)),
                settings -> settings.joinSyncGroups(false)
                        .preview(true)
                        .stuckSequences(true)
                        .sampling(Duration.ZERO));
        input.ready(Optional.of(wanted));
        receiver.onEvent(ReceiverEvent.SourceFound.class, event -> results.add(input.elapsedNanos(), event.source()));
        try {
            if (input.isLive()) {
                scanNetwork(receiver, batchSize, duration.map(Duration::toNanos).orElse(Long.MAX_VALUE));
            } else {
                scanned = wanted;
                input.run();
            }
        } finally {
            input.close();
            results.finish(input, wanted);
        }
        if (!scanned.equals(wanted) && !context.out().isClosed()) {
            context.messages().warn("the scan ended before it had finished " + Words.universes(wanted.minus(scanned)));
        }
    }

    private void scanNetwork(Receiver receiver, int batchSize, long limitNanos) {
        int batches = (wanted.size() + batchSize - 1) / batchSize;
        context.messages()
                .info("Scanning " + Words.count(Math.min(batchSize, wanted.size()), "universe")
                        + " at a time, which takes about " + Words.seconds(batches * BATCH_TIME.toNanos()) + ".");
        try (ProgressBar bar = new ProgressBar(context, "Scanning")) {
            for (int done = 1; done <= batches; done++) {
                long endNanos = input.elapsedNanos() + BATCH_TIME.toNanos();
                input.run(
                        Optional.of(Duration.ofNanos(Math.min(endNanos, limitNanos))),
                        Input.TICK,
                        () -> bar.update(scanned.size(), wanted.size(), () -> Words.count(results.size(), "source")));
                if (endNanos > limitNanos || context.stop().isRequested()) {
                    return;
                }
                scanned = scanned.plus(receiver.universes());
                if (!context.terminals().err()
                        && done * PROGRESS_LINES / batches > (done - 1) * PROGRESS_LINES / batches) {
                    context.messages()
                            .info("Scanned " + Words.number(scanned.size()) + " of "
                                    + Words.count(wanted.size(), "universe") + ": "
                                    + Words.count(results.size(), "source") + ".");
                }
                // In one step, the new groups would be joined before the old ones are left.
                receiver.setUniverses(UniverseSet.of());
                receiver.setUniverses(batch(batchSize));
                input.awaitJoins();
            }
        }
    }

    private UniverseSet batch(int size) {
        return UniverseSet.of(wanted.minus(scanned).stream().limit(size).toArray());
    }
}
