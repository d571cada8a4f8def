package io.sacn4j.cli.replay;

import io.sacn4j.cli.common.CommandException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** {@code --force}, and the checks that keep a command from destroying a file. */
final class Overwrite {
    @Option(names = "--force", order = 10, description = "Overwrite FILE if it exists.")
    private boolean force;

    static boolean isStandardStream(Path file) {
        return file.toString().equals("-");
    }

    boolean isForced() {
        return force;
    }

    /** Refuses before any work is done. The file must still be created exclusively, since it may appear meanwhile. */
    void check(Path file, Optional<Path> input) throws IOException {
        if (isStandardStream(file)) {
            return;
        }
        Optional<Path> source = input.map(path -> isStandardStream(path) ? Path.of("/dev/stdin") : path)
                .filter(Files::exists);
        if (source.isPresent() && Files.exists(file) && Files.isSameFile(file, source.get())) {
            throw CommandException.usage(file + " is the capture that --from reads; choose another name");
        }
        if (Files.isDirectory(file)) {
            throw CommandException.failure(file + " is a folder; give the name of a file");
        }
        if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw CommandException.failure(
                    file + " exists already; choose another name, or add --force to overwrite it");
        }
    }
}
