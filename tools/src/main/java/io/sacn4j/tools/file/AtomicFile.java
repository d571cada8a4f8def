package io.sacn4j.tools.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** Writes a file under another name and then puts it in place, so that it is never seen half written. Thread-safe. */
public final class AtomicFile {
    /** What goes in the file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Throws {@link FileAlreadyExistsException} if the name is taken, even by another writer meanwhile. */
    public static void create(Path file, Content content) throws IOException {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(file.toString());
        }
        Path draft = draftOf(file);
        try {
            write(draft, file, content);
            publishAsNew(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Keeps the old content if writing fails, and otherwise its permissions and any link to it. */
    public static void replace(Path file, Content content) throws IOException {
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            // A rename would put a plain file in the place of a device or a pipe.
            try (OutputStream out = Files.newOutputStream(file)) {
                content.writeTo(out);
            }
            return;
        }
        Path target = exists ? file.toRealPath() : file;
        Path draft = draftOf(target);
        try {
            write(draft, file, content);
            PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (exists
                    && old != null
                    && !old.readAttributes().permissions().equals(Files.getPosixFilePermissions(draft))) {
                Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static Path draftOf(Path file) {
        return file.resolveSibling(".sacn-" + UUID.randomUUID() + ".tmp");
    }

    private static void write(Path draft, Path file, Content content) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, WRITE, CREATE_NEW)) {
            content.writeTo(Channels.newOutputStream(channel));
            channel.force(true);
        } catch (NoSuchFileException e) {
            throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
        } catch (AccessDeniedException e) {
            throw new AccessDeniedException(file.toString(), null, "its folder is not writable");
        }
    }

    // A link fails if the name was taken meanwhile, where a rename would overwrite. FAT has no links.
    private static void publishAsNew(Path draft, Path file) throws IOException {
        try {
            Files.createLink(file, draft);
        } catch (UnsupportedOperationException | FileSystemException e) {
            Files.move(draft, file);
        }
    }
}
