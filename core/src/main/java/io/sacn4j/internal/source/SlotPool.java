package io.sacn4j.internal.source;

import io.sacn4j.internal.send.BatchHandoff;
import io.sacn4j.protocol.source.Slots;
import org.jspecify.annotations.Nullable;

/**
 * One source's slot buffers, and the edits that carry them. A committed buffer is never written, as the sender may be reading it: a change takes another,
 * and the old one comes back once the sender has seen its successor. Guarded by the source's lock.
 */
final class SlotPool {
    /** Linked through itself, so that returning one cannot fail. */
    static final class Buffer extends Slots {
        private @Nullable Buffer next;
        private long replacedInBatch;
    }

    private final BatchHandoff<?> handoff;
    private @Nullable Edit freeEdits;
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

    /** Returns a buffer with the slots of another, or null if that is null. It uses or takes back the {@code old} one. */
    @Nullable
    Buffer copy(@Nullable Slots from, @Nullable Buffer old) {
        if (from == null) {
            giveBack(old);
            return null;
        }
        Buffer buffer = old != null ? old : take();
        buffer.copyFrom(from);
        return buffer;
    }

    /** Returns an empty edit. */
    Edit takeEdit(UniverseState universe) {
        Edit edit = freeEdits != null ? freeEdits : new Edit(universe);
        freeEdits = edit.next;
        edit.universe = universe;
        return edit;
    }

    void giveBack(Edit empty) {
        empty.next = freeEdits;
        freeEdits = empty;
    }

    /** Takes back a buffer that the sender has never seen. */
    void giveBack(@Nullable Buffer buffer) {
        if (buffer != null) {
            buffer.next = free;
            free = buffer;
        }
    }

    /** Takes back a committed buffer. If the sender has been given it, it needs it until it has read the open batch. */
    void release(@Nullable Buffer buffer, boolean givenToSender) {
        if (!givenToSender) {
            giveBack(buffer);
        } else if (buffer != null) {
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
