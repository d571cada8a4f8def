package io.sacn4j.cli.route;

import io.sacn4j.cli.common.CommandException;
import io.sacn4j.tools.route.RouteMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The maps of the command line and of its files, and whether a file has been saved since. It looks at each file by its path, since
 * editors replace a file and shared folders send no notice of a change.
 */
final class MapFiles {
    /** An editor empties a file and then fills it, and half of it may be valid. So it is read only once it has stood this long. */
    private static final long SETTLE_NANOS = 400_000_000;

    private record Version(
            FileTime modified, long size, @Nullable Object identity) {}

    private final List<RouteMap> typed;
    private final List<Path> files;

    /** The maps of pipes and devices, which can be read only once. */
    private final Map<Path, List<RouteMap>> readOnce = new HashMap<>();

    private List<Optional<Version>> read = List.of();
    private List<Optional<Version>> seen = List.of();
    private long seenSinceNanos;

    MapFiles(List<RouteMap> typed, List<Path> files) {
        this.typed = typed;
        this.files = files;
    }

    boolean hasFiles() {
        return !files.isEmpty();
    }

    /** Reads them all. A refusal counts as a reading, so a bad file is reported once. */
    List<RouteMap> read() {
        read = versions();
        List<RouteMap> maps = new ArrayList<>(typed);
        for (Path file : files) {
            try {
                List<RouteMap> more = readOnce.containsKey(file) ? readOnce.get(file) : RouteMap.read(file);
                if (Files.exists(file) && !Files.isRegularFile(file)) {
                    readOnce.put(file, more);
                }
                maps.addAll(more);
            } catch (IOException e) {
                throw CommandException.file(file, e);
            } catch (IllegalArgumentException e) {
                throw CommandException.usage(file + ": " + e.getMessage());
            }
        }
        return maps;
    }

    /** Tells whether a file differs from what was read, and has stopped changing. */
    boolean wasSaved(long nowNanos) {
        List<Optional<Version>> present = versions();
        if (!present.equals(seen)) {
            seen = present;
            seenSinceNanos = nowNanos;
        }
        return !present.equals(read) && nowNanos - seenSinceNanos >= SETTLE_NANOS;
    }

    private List<Optional<Version>> versions() {
        return files.stream().map(MapFiles::version).toList();
    }

    private static Optional<Version> version(Path file) {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            return now.isRegularFile()
                    ? Optional.of(new Version(now.lastModifiedTime(), now.size(), now.fileKey()))
                    : Optional.empty();
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
