package io.sacn4j.cli.common;

import io.sacn4j.tools.file.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** {@code --force}, and the checks that keep a command from destroying a file. */
public final class Overwrite {
    @Option(names = "--force", order = 10, description = "Overwrite FILE if it exists.")
    private boolean force;

    /** Other commands take a bare {@code 1} for a universe, but here it has always been the file. */
    public static void noteIfUniverses(Context context, Path file, UniverseOption universes) {
        if (universes.get().isEmpty() && file.toString().matches("\\d{1,5}([,-]\\d{1,5})*")) {
            context.messages().warn(file + " is taken as the name of the file; to choose universes, write -u " + file);
        }
    }

    public boolean isForced() {
        return force;
    }

    /** Refuses before any work is done. The file must still be created exclusively, since it may appear meanwhile. */
    public void check(Path file, Optional<Path> input) throws IOException {
        if (FileKinds.isStandardStream(file)) {
            return;
        }
        Optional<Path> source = input.map(path -> FileKinds.isStandardStream(path) ? Path.of("/dev/stdin") : path)
                .filter(Files::exists);
        if (source.isPresent() && Files.exists(file) && Files.isSameFile(file, source.get())) {
            throw CommandException.usage(file + " is the capture that --from reads; choose another name");
        }
        if (Files.isDirectory(file)) {
            throw CommandException.failure(file + " is a folder; give the name of a file");
        }
        if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw CommandException.failure(file + " exists already; choose another name, or add --force to overwrite it"
                    + (input.isEmpty() && FileKinds.isCapture(file.toString())
                            ? ". To read it, name it with --from"
                            : ""));
        }
    }

    /** Writes a file whole or not at all, and over another only with {@code --force}. */
    public void save(Path file, AtomicFile.Content content) {
        try {
            if (force) {
                AtomicFile.replace(file, content);
            } else {
                AtomicFile.create(file, content);
            }
        } catch (IOException e) {
            throw CommandException.file(file, e);
        }
    }
}
