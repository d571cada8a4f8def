package io.sacn4j.platform.socket;

/** Changes what a receive does. */
public enum ReceiveFlag {
    /** Leaves the data queued, so that the next receive gets it again. Needs {@link Feature#PEEK}. */
    PEEK
}
