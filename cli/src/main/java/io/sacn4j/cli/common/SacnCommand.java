package io.sacn4j.cli.common;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command. It throws {@link CommandException}, or lets the library's exceptions pass, and never prints an error. */
public abstract class SacnCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    /** Does the work and returns the exit status. */
    protected abstract int run(Context context) throws IOException;

    /** Returns the parsed command, which tells for example whether an option was given. */
    protected final CommandSpec spec() {
        return requireNonNull(spec);
    }

    @Override
    public final Integer call() throws IOException {
        return run((Context) ((Supplier<?>) spec().root().userObject()).get());
    }
}
