package io.sacn4j.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.tools.file.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A file that holds one CID as text, so that receivers know a restarted sender for the same source. */
final class CidFile {
    private static final int MAX_BYTES = 256;

    private CidFile() {}

    /** Reads the CID, first making the file with a random one if there is none. */
    static UUID load(Path file) {
        try {
            createIfAbsent(file);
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
    private static void createIfAbsent(Path file) throws IOException {
        try {
            AtomicFile.create(file, out -> out.write((UUID.randomUUID() + "\n").getBytes(UTF_8)));
        } catch (FileAlreadyExistsException existingOrRaced) {
            // The caller reads that one.
        }
    }
}
