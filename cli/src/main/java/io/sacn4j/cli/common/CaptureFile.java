package io.sacn4j.cli.common;

import io.sacn4j.tools.capture.CaptureReader;
import io.sacn4j.tools.words.Words;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A capture that a command reads: with a progress bar, its name in every error, and an end when asked to stop. */
public final class CaptureFile implements AutoCloseable {
    /** Thrown by the reader once the command is to stop. Left uncaught, it ends the command quietly with status 0. */
    public static final class StoppedException extends InterruptedIOException {
        private static final long serialVersionUID = 1;

        private StoppedException() {
            super("stopped");
        }
    }

    private final Context context;
    private final Path path;
    private final ProgressBar progress;
    private final CaptureReader reader;

    private CaptureFile(Context context, Path path) throws IOException {
        this.context = context;
        boolean stdin = FileKinds.isStandardStream(path);
        this.path = stdin ? Path.of("stdin") : path;
        if (!stdin && Files.isDirectory(path)) {
            throw new IOException("it is a folder, not a capture file");
        }
        long size = stdin ? 0 : Files.size(path);
        progress = new ProgressBar(context, "Reading");
        InputStream in = stdin ? context.in() : Files.newInputStream(path);
        reader = CaptureReader.open(new StoppableStream(in, size, progress, context));
    }

    /** Opens a file, or stdin for {@code -}. */
    public static CaptureFile open(Context context, Path path) {
        try {
            return new CaptureFile(context, path);
        } catch (IOException e) {
            throw CommandException.file(path, e);
        }
    }

    public CaptureReader reader() {
        return reader;
    }

    /** Says how far the reading got before a {@link StoppedException}, unless nobody reads the output. */
    public static void warnOfStop(Context context, long nanos) {
        if (!context.out().isClosed()) {
            context.messages().warn("stopped " + Words.seconds(nanos) + " into the capture");
        }
    }

    /** Names the file in what its reader threw. */
    public CommandException failure(IOException cause) {
        return CommandException.file(path, cause);
    }

    /** Removes the progress bar, prints the reader's warnings and closes it. */
    @Override
    public void close() {
        progress.close();
        reader.warnings().forEach(warning -> context.messages().warn(path + ": " + warning));
        try {
            reader.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static final class StoppableStream extends FilterInputStream {
        private final long size;
        private final ProgressBar progress;
        private final Context context;
        private long done;

        StoppableStream(InputStream in, long size, ProgressBar progress, Context context) {
            super(in);
            this.size = size;
            this.progress = progress;
            this.context = context;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (done > 0 && context.stop().isRequested()) {
                throw new StoppedException();
            }
            int count = in.read(bytes, offset, length);
            done += Math.max(0, count);
            progress.update(done, size, () -> Words.number(done / 1_000_000) + " MB");
            return count;
        }

        @Override
        public long skip(long count) throws IOException {
            long skipped = in.skip(count);
            done += skipped;
            return skipped;
        }
    }
}
