package io.sacn4j.cli.common;

import io.sacn4j.tools.capture.CaptureReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Tells what a word of the command line is the name of. */
public final class FileKinds {
    private FileKinds() {}

    /** Tells whether a name is {@code -}, which stands for stdin or stdout. */
    public static boolean isStandardStream(Path file) {
        return file.toString().equals("-");
    }

    /** Tells whether a word ends as the name of a capture does, or names a file whose content is one. */
    public static boolean isCapture(String word) {
        if (word.matches("(?i).+\\.(pcap|pcapng|cap)(\\.gz)?")) {
            return true;
        } else if (!isFile(word)) {
            return false;
        }
        try {
            CaptureReader.open(Path.of(word)).close();
            return true;
        } catch (IOException somethingElse) {
            return false;
        }
    }

    /** Tells whether a word ends as the name of a look does. */
    public static boolean isLook(String word) {
        return word.matches("(?i).+\\.csv");
    }

    /** Tells whether a word names a regular file. */
    public static boolean isFile(String word) {
        try {
            return Files.isRegularFile(Path.of(word));
        } catch (InvalidPathException notAPath) {
            return false;
        }
    }
}
