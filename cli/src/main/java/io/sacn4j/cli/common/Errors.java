package io.sacn4j.cli.common;

import static java.util.Objects.requireNonNull;

import io.sacn4j.SacnException;
import io.sacn4j.tools.words.JavaOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Puts exceptions into plain words. */
public final class Errors {
    private Errors() {}

    /** Gives anything that was thrown a message and an exit status. The library refuses bad arguments itself. */
    public static CommandException explain(Throwable problem) {
        if (problem instanceof CommandException explained) {
            return explained;
        } else if (problem instanceof UncheckedIOException wrapper) {
            return explain(requireNonNull(wrapper.getCause()));
        } else if (problem instanceof FileSystemException e && e.getFile() != null) {
            return CommandException.failure(e.getFile() + ": " + cause(e));
        } else if (problem instanceof IOException e) {
            return CommandException.failure(cause(e));
        } else if (problem instanceof IllegalArgumentException) {
            return CommandException.usage(message(problem));
        } else if (problem instanceof SacnException || problem instanceof IllegalStateException) {
            return CommandException.failure(message(problem));
        } else if (problem instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return CommandException.failure("out of memory with a limit of " + megabytes
                    + " MB; choose fewer universes, or allow more with "
                    + JavaOption.describe("-Xmx" + (2 + megabytes / 512) + "g"));
        }
        return CommandException.failure(
                "internal error: " + problem + "; see where with " + JavaOption.describe("-Dsacn.debug=true"));
    }

    /** Says why input or output failed, without the file's name. */
    public static String cause(IOException problem) {
        if (!(problem instanceof FileSystemException e)) {
            return message(problem);
        } else if (e.getReason() != null) {
            return e.getReason();
        } else if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return e instanceof FileAlreadyExistsException ? "it exists already" : "it cannot be opened";
    }

    private static String message(Throwable problem) {
        return Objects.requireNonNullElse(problem.getMessage(), problem.toString());
    }
}
