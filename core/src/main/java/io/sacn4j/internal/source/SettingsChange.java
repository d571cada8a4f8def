package io.sacn4j.internal.source;

import io.sacn4j.SourceSettings;
import io.sacn4j.internal.send.ChangeBatch;
import io.sacn4j.internal.send.SourceOutput;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A new name or timing for a running source. */
final class SettingsChange extends DraftChange implements Consumer<SourceOutput> {
    SourceSettings result;

    private final SourceState source;
    private final UnaryOperator<SourceSettings.Builder> how;

    /** Throws if the settings would not be valid. */
    SettingsChange(SourceState source, SourceSettings before, UnaryOperator<SourceSettings.Builder> how) {
        this.source = source;
        this.how = how;
        this.result = how.apply(before.toBuilder()).build();
    }

    @Override
    void commit(ChangeBatch batch) {
        try {
            // Made again, to keep what another thread has set since.
            result = how.apply(source.settings().toBuilder()).build();
        } catch (IllegalArgumentException doNotFitTogether) {
            // The update's own settings stand, as those were valid.
        }
        source.post(batch, this);
        source.setSettings(result);
    }

    @Override
    public void accept(SourceOutput output) {
        output.setSettings(result);
    }
}
