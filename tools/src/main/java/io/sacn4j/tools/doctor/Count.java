package io.sacn4j.tools.doctor;

/** How often something happened, and when it first and last did. */
class Count {
    long total;
    long firstNanos;
    long lastNanos;

    final void add(long amount, long nowNanos) {
        add(amount, nowNanos, nowNanos);
    }

    final void add(long amount, long fromNanos, long toNanos) {
        firstNanos = total == 0 ? fromNanos : Math.min(firstNanos, fromNanos);
        lastNanos = Math.max(lastNanos, toNanos);
        total += amount;
    }
}
