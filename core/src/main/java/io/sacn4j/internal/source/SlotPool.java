package io.sacn4j.internal.source;

import io.sacn4j.internal.send.BatchHandoff;
import io.sacn4j.protocol.source.Slots;
import org.jspecify.annotations.Nullable;

/**
 * One source's slot buffers. A committed buffer is never written, as the sender may be reading it: a change takes another,
 * and the old one comes back once the sender has seen its successor. Guarded by the source's lock.
 */
final class SlotPool {
    /** Linked through itself, so that returning one cannot fail. */
    static final class Buffer extends Slots {
        private @Nullable Buffer next;
        private long replacedInBatch;
    }

    private final BatchHandoff<?> handoff;
    private @Nullable Buffer free;
    private @Nullable Buffer oldestRetired;
    private @Nullable Buffer newestRetired;

    SlotPool(BatchHandoff<?> handoff) {
        this.handoff = handoff;
    }

    /** Returns an empty buffer. */
    Buffer take() {
        Buffer buffer = free;
        if (buffer != null) {
            free = buffer.next;
        } else if (oldestRetired != null && oldestRetired.replacedInBatch < handoff.batchesRead()) {
            buffer = oldestRetired;
            oldestRetired = buffer.next;
        } else {
            return new Buffer();
        }
        buffer.clear();
        return buffer;
    }

    /** Takes back a buffer that the sender has never seen. */
    void giveBack(@Nullable Buffer buffer) {
        if (buffer != null) {
            buffer.next = free;
            free = buffer;
        }
    }

    /** Takes back a buffer that the sender needs until it has read the open batch. */
    void retire(@Nullable Buffer buffer) {
        if (buffer != null) {
            buffer.replacedInBatch = handoff.openBatch();
            buffer.next = null;
            if (oldestRetired == null || newestRetired == null) {
                oldestRetired = buffer;
            } else {
                newestRetired.next = buffer;
            }
            newestRetired = buffer;
        }
    }
}
