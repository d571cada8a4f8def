package io.sacn4j.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.tools.file.AtomicFile;
import io.sacn4j.tools.file.TextEncodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.regex.Pattern;

/** A file that holds one CID as text, so that receivers know a restarted sender for the same source. */
final class CidFile {
    private static final int MAX_BYTES = 4096;

    /** What editors, shells and spreadsheets put around a value: a byte-order mark, any space, quotes, braces and DOS's end of file. */
    private static final Pattern AROUND =
            Pattern.compile("^%1$s|%1$s$".formatted("[\\s\\p{Z}\\p{Cf}\\x00\\x1A\"'{}]++"));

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
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        }
        if (bytes.length > MAX_BYTES) {
            throw refusal("it is over " + MAX_BYTES + " bytes long, so it is no CID file");
        }
        String text =
                AROUND.matcher(new String(bytes, TextEncodings.detect(bytes))).replaceAll("");
        UUID cid;
        try {
            cid = Converters.cid(text);
        } catch (IllegalArgumentException e) {
            throw refusal(text.isEmpty() ? "it is empty" : "it does not hold just a CID of 32 hex digits");
        }
        if (cid.equals(new UUID(0, 0))) {
            throw refusal("its CID is all zero");
        }
        return cid;
    }

    /** The file may be another one by mistake, or the only record of an identity, so the advice is never to delete it. */
    private static IOException refusal(String problem) {
        return new IOException(problem + "; write the CID into it, or name a new file to get a new CID, which gear"
                + " that is locked to the old one will ignore");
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
