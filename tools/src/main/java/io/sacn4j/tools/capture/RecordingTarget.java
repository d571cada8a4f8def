package io.sacn4j.tools.capture;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;

/**
 * Where a recording goes. It is opened only once the input works, so an early failure leaves all files as they were.
 * Those that the methods here return are immutable.
 */
@FunctionalInterface
public interface RecordingTarget {
    /** Opens a blocking channel, which the caller closes. */
    WritableByteChannel open() throws IOException;

    /** A new file. Opening it throws {@link java.nio.file.FileAlreadyExistsException} if there is one. */
    static RecordingTarget create(Path file) {
        return () -> FileChannel.open(file, WRITE, CREATE_NEW);
    }

    /** A file whose content, if it has any, is discarded. */
    static RecordingTarget replace(Path file) {
        return () -> FileChannel.open(file, WRITE, CREATE, TRUNCATE_EXISTING);
    }
}
