package io.sacn4j.tools.look;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sacn4j.tools.file.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Saves and loads a {@link Look} as CSV with the columns universe, address and level. Reading takes what spreadsheets
 * make of such a file, and refuses what it would have to guess at. Thread-safe.
 */
public final class LookCsv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private LookCsv() {}

    /**
     * Loads a look.
     *
     * @throws LookFormatException if the file is wrong, ambiguous, without levels, or larger than 512 MiB
     */
    public static Look read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new FileSystemException(file.toString(), null, "is a folder, not a CSV file");
        }
        if (Files.size(file) > BoundedReader.MAX_FILE_SIZE) {
            throw BoundedReader.tooLarge();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        }
    }

    /** Like {@link #read(Path)}. The stream is left open. */
    public static Look read(InputStream in) throws IOException {
        return LookReader.read(in);
    }

    /**
     * Saves a look as a new file, which appears whole or not at all.
     *
     * @throws java.nio.file.FileAlreadyExistsException if the file exists; it is left alone
     */
    public static void create(Path file, Look look) throws IOException {
        AtomicFile.create(file, out -> write(out, look));
    }

    /** Saves a look over whatever the file held, which is kept if writing fails. */
    public static void replace(Path file, Look look) throws IOException {
        AtomicFile.replace(file, out -> write(out, look));
    }

    /** Writes the header and a row for each address that is set, in order. The stream is flushed and left open. */
    public static void write(OutputStream out, Look look) throws IOException {
        CSVPrinter printer = new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)), FORMAT);
        printer.printRecord(LookColumn.UNIVERSE.heading(), LookColumn.ADDRESS.heading(), LookColumn.LEVEL.heading());
        for (Map.Entry<Integer, Levels> universe : look.universes().entrySet()) {
            for (int address : universe.getValue().addresses().toArray()) {
                printer.printRecord(
                        universe.getKey(), address, universe.getValue().level(address));
            }
        }
        printer.flush();
    }
}
