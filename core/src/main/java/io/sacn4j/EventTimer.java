package io.sacn4j;

/** A task that the event thread runs when asked to. Thread-safe. */
public interface EventTimer extends Registration {
    /**
     * Has the task run once after this long, or sooner if it is already set for a sooner time. On a real network it may be
     * a millisecond late. This does not allocate, and the task itself may call it.
     */
    void runWithin(long nanos);
}
