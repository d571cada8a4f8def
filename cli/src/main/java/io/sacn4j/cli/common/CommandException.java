package io.sacn4j.cli.common;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Ends a command with a message and an exit status. The message names the value, the limit and the fix. */
public final class CommandException extends RuntimeException {
    /** The exit status of a failure, or of a problem found. */
    public static final int FAILURE = 1;

    /** The exit status of a wrong command line. */
    public static final int USAGE = 2;

    private static final long serialVersionUID = 1;

    private final int status;

    private CommandException(int status, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.status = status;
    }

    /** The command line is wrong. */
    public static CommandException usage(String message) {
        return new CommandException(USAGE, message, null);
    }

    /** The command line is right, but the work could not be done. */
    public static CommandException failure(String message) {
        return new CommandException(FAILURE, message, null);
    }

    /** A file could not be read or written: its name, then the cause in plain words. */
    public static CommandException file(Path file, IOException cause) {
        return new CommandException(FAILURE, file + ": " + Errors.cause(cause), cause);
    }

    public int status() {
        return status;
    }
}
