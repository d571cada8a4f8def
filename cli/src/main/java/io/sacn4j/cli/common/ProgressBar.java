package io.sacn4j.cli.common;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** A bar in the status line. It is cheap to update often, and work that ends at once never shows it. Not thread-safe. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final Messages messages;
    private final String label;
    private long drawnNanos = System.nanoTime();

    /** Starts a bar with a word or two before it. */
    public ProgressBar(Context context, String label) {
        this.messages = context.messages();
        this.label = label;
    }

    /** Shows how much is done, in any unit, and some detail after it. A total of 0 is unknown and draws no bar. */
    public void update(long done, long total, Supplier<String> detail) {
        long now = System.nanoTime();
        if (now - drawnNanos >= REDRAW_NANOS) {
            drawnNanos = now;
            messages.status(label + " " + (total > 0 ? bar((double) done / total) : "") + detail.get());
        }
    }

    @Override
    public void close() {
        messages.clearStatus();
    }

    static String bar(double fraction) {
        double done = Math.max(0, Math.min(1, fraction));
        int filled = (int) (done * WIDTH);
        return "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (done * 100) + "% ";
    }
}
