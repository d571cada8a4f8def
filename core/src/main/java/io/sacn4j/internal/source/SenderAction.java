package io.sacn4j.internal.source;

import io.sacn4j.internal.send.ChangeBatch;
import io.sacn4j.internal.send.SourceOutput;
import java.util.function.Consumer;

/** A change that leaves no trace on the callers' side, such as a packet to send at once. */
final class SenderAction extends DraftChange {
    private final SourceState source;
    private final Consumer<SourceOutput> action;

    SenderAction(SourceState source, Consumer<SourceOutput> action) {
        this.source = source;
        this.action = action;
    }

    @Override
    void commit(ChangeBatch batch) {
        source.post(batch, action);
    }
}
