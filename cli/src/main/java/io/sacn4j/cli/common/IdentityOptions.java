package io.sacn4j.cli.common;

import io.sacn4j.SourceSettings;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --name}, {@code --cid} and {@code --cid-file}. */
public final class IdentityOptions {
    @Option(
            names = "--name",
            paramLabel = "TEXT",
            description = "The source's name, up to 63 bytes of UTF-8. Default: sacn4j.")
    private String name = "sacn4j";

    @Option(names = "--cid", paramLabel = "UUID", description = "The source's identity. Default: random.")
    private @Nullable UUID cid;

    @Option(
            names = "--cid-file",
            paramLabel = "FILE",
            description = "Keep the CID across runs in this file, which is made if need be.")
    private @Nullable Path cidFile;

    public String name() {
        return name;
    }

    /** Adds the CID. This may make the CID file, so it comes after every other check. */
    public SourceSettings applyTo(SourceSettings settings) {
        if (cid != null && cidFile != null) {
            throw CommandException.usage("give --cid or --cid-file, not both");
        }
        UUID chosen = cidFile == null ? cid : CidFile.load(cidFile);
        return chosen == null ? settings : settings.toBuilder().cid(chosen).build();
    }
}
