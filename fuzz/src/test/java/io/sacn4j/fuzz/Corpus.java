package io.sacn4j.fuzz;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A target's seeds and kept inputs, and their way to and from the folder in which the fuzzer works. */
public final class Corpus {
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private Corpus() {}

    /** Takes {@code unpack TARGET FOLDER} or {@code pack FOLDER ZIP}. */
    public static void main(String[] args) throws IOException {
        switch (args[0]) {
            case "unpack" -> unpack(Target.valueOf(args[1].toUpperCase(Locale.ROOT)), Path.of(args[2]));
            case "pack" -> pack(Path.of(args[1]), Path.of(args[2]));
            default -> throw new IllegalArgumentException(args[0] + " is neither pack nor unpack");
        }
    }

    static Map<String, byte[]> inputs(Target target) throws IOException {
        Map<String, byte[]> inputs = new LinkedHashMap<>();
        target.seeds().forEach(seed -> inputs.put("seed-" + inputs.size(), seed));
        InputStream kept = Corpus.class.getResourceAsStream("/" + target.id() + ".zip");
        try (ZipInputStream zip = new ZipInputStream(Objects.requireNonNullElse(kept, InputStream.nullInputStream()))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                inputs.put("kept-" + entry.getName(), zip.readAllBytes());
            }
        }
        return inputs;
    }

    private static void unpack(Target target, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, byte[]> input : inputs(target).entrySet()) {
            Files.write(folder.resolve(input.getKey()), input.getValue());
        }
    }

    private static void pack(Path folder, Path file) throws IOException {
        List<Path> inputs;
        try (Stream<Path> listing = Files.list(folder)) {
            inputs = listing.sorted().toList();
        }
        if (inputs.isEmpty()) {
            throw new IOException(folder + " holds no inputs, so " + file + " was left alone");
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < inputs.size(); i++) {
                ZipEntry entry = new ZipEntry(Integer.toString(i));
                entry.setTimeLocal(FIXED_TIME);
                zip.putNextEntry(entry);
                Files.copy(inputs.get(i), zip);
            }
        }
    }
}
