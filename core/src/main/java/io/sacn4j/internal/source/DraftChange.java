package io.sacn4j.internal.source;

import io.sacn4j.internal.send.ChangeBatch;

/** One step of an update, or one call outside any. Guarded by the source's lock. */
abstract class DraftChange {
    /** Its place in its update. */
    long serial;

    /** Makes it part of the committed state, and tells the sender. */
    abstract void commit(ChangeBatch batch);

    /** Drops it, because its update has thrown. */
    void discard() {}
}
