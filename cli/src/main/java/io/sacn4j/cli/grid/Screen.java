package io.sacn4j.cli.grid;

import io.sacn4j.cli.common.Context;
import java.util.List;
import java.util.Optional;
import org.jline.utils.AttributedString;

/** A terminal that a view has taken over. Closing it gives it back as it was. */
public interface Screen extends AutoCloseable {
    /**
     * Takes over this process's terminal, or returns empty if there is none with a keyboard.
     *
     * @param before runs once that is certain, while what it prints still goes to the normal screen
     */
    static Optional<Screen> open(Context context, Runnable before) {
        return context.terminals().in() && context.terminals().out()
                ? SystemScreen.open(context, before)
                : Optional.empty();
    }

    int columns();

    int rows();

    /** Returns what has been typed since the last call, without waiting. */
    String typed();

    /** Shows these lines from the top. They must fit. */
    void show(List<AttributedString> lines);

    @Override
    void close();
}
