package io.sacn4j.lab;

import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What this process holds once the garbage is gone. */
final class Resources {
    private Resources() {}

    static Map<String, ?> measure() throws IOException, InterruptedException {
        // Direct buffers are freed by another thread, some time after the collection that finds them.
        long before;
        do {
            before = directBytes();
            System.gc();
            Thread.sleep(150);
        } while (directBytes() < before);
        long heapBytes = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .mapToLong(usage -> usage.getUsed())
                .sum();
        // Listing the interfaces opens a socket for an instant, and Java reads its limits from files. Neither is a
        // leak.
        Set<String> descriptors = descriptors();
        Thread.sleep(250);
        descriptors.retainAll(descriptors());
        return Map.of(
                "heap_kb", heapBytes >> 10,
                "direct_kb", directBytes() >> 10,
                "descriptors", descriptors.size(),
                "threads", ManagementFactory.getThreadMXBean().getThreadCount(),
                "rss_kb", residentKilobytes());
    }

    /** Returns each descriptor's number and what it is open on, without those of this listing. */
    private static Set<String> descriptors() throws IOException {
        Path folder = Path.of("/proc/self/fd").toRealPath();
        Set<String> open = new HashSet<>();
        try (Stream<Path> links = Files.list(folder)) {
            for (Path link : links.toList()) {
                try {
                    Path target = Files.readSymbolicLink(link);
                    if (!target.equals(folder)) {
                        open.add(link.getFileName() + " " + target);
                    }
                } catch (NoSuchFileException e) {
                    // Another thread has closed it since the listing.
                }
            }
        }
        return open;
    }

    private static long directBytes() {
        return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
    }

    private static long residentKilobytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }
}
