package io.sacn4j.cli.send;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.cli.common.CommandException;
import io.sacn4j.cli.common.Converters;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A file that holds one CID as text, so that receivers know a restarted sender for the same source. */
final class CidFile {
    private static final int MAX_BYTES = 256;

    private CidFile() {}

    /** Reads the CID, first making the file with a random one if there is none. */
    static UUID load(Path file) {
        try {
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                create(file);
            }
            return read(file);
        } catch (IOException e) {
            throw CommandException.file(file, e);
        }
    }

    private static UUID read(Path file) throws IOException {
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(MAX_BYTES), UTF_8).replace("\uFEFF", "");
        }
        try {
            UUID cid = Converters.cid(text.strip());
            if (cid.equals(new UUID(0, 0))) {
                throw new IOException("its CID is all zero; remove the file to get a new one");
            }
            return cid;
        } catch (IllegalArgumentException e) {
            throw new IOException(
                    "it does not hold a CID of 32 hex digits; restore it, or remove it to get a new one", e);
        }
    }

    /** The file appears whole or not at all, and of two senders that start at once the first one's stays. */
    private static void create(Path file) throws IOException {
        UUID cid = UUID.randomUUID();
        Path draft = file.resolveSibling(".sacn-" + cid + ".tmp");
        try {
            Files.writeString(draft, cid + "\n", StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            try {
                Files.createLink(file, draft);
            } catch (UnsupportedOperationException | FileSystemException takenOrNoLinks) {
                Files.move(draft, file);
            }
        } catch (FileAlreadyExistsException lostTheRace) {
            // The caller reads the winner's.
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
