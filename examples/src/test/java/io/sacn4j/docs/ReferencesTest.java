package io.sacn4j.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the pages true to the tree that they describe. */
class ReferencesTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern TEST = Pattern.compile("\\b([A-Z]\\w*Test)[.#](?!java\\b)([a-z]\\w*)");
    private static final Pattern METHOD = Pattern.compile("\\b(?:void|boolean) (\\w+)\\(");
    private static final Pattern CODE = Pattern.compile("(?s)```.*?```|`[^`\\n]*`");
    private static final Pattern LINK =
            Pattern.compile("(?m)(?:]\\(|^\\[[^]]+]: )(?![a-z]+:)([^)#\\s]*)(?:#([^)\\s]*))?");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*)$");

    @Test
    void everyTestThatAPageNamesExists() {
        Set<String> tests = list(ROOT, 1)
                .flatMap(module -> list(module.resolve("src/test/java"), Integer.MAX_VALUE))
                .filter(file -> file.toString().endsWith("Test.java"))
                .flatMap(file -> METHOD.matcher(read(file))
                        .results()
                        .map(method -> file.getFileName().toString().replace("java", "") + method.group(1)))
                .collect(Collectors.toSet());
        Map<String, Path> named = new TreeMap<>();
        pages().forEach(page -> TEST.matcher(read(page))
                .results()
                .forEach(test -> named.put(test.group(1) + "." + test.group(2), ROOT.relativize(page))));
        assertThat(named).isNotEmpty();
        named.keySet().removeAll(tests);
        assertThat(named)
                .as("tests that do not exist, with the page that names each")
                .isEmpty();
    }

    @Test
    void everyRelativeLinkLeadsToAFileAndItsHeading() {
        assertThat(pages()).isNotEmpty();
        assertThat(pages().flatMap(page -> LINK.matcher(CODE.matcher(read(page)).replaceAll(""))
                        .results()
                        .filter(link -> !resolves(page, link.group(1), link.group(2)))
                        .map(link -> ROOT.relativize(page) + ": " + link.group())))
                .isEmpty();
    }

    private static boolean resolves(Path page, String file, String anchor) {
        Path target = file.isEmpty() ? page : page.resolveSibling(URLDecoder.decode(file, StandardCharsets.UTF_8));
        if (anchor == null || !target.toString().endsWith(".md") || !Files.exists(target)) {
            return Files.exists(target);
        }
        return HEADING.matcher(read(target))
                .results()
                .map(heading -> heading.group(1)
                        .strip()
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .anyMatch(anchor::equals);
    }

    private static Stream<Path> pages() {
        return Stream.concat(list(ROOT, 1), list(ROOT.resolve("docs"), Integer.MAX_VALUE))
                .filter(file -> file.toString().endsWith(".md"));
    }

    private static Stream<Path> list(Path folder, int depth) {
        if (!Files.isDirectory(folder)) {
            return Stream.empty();
        }
        try (Stream<Path> files = Files.walk(folder, depth)) {
            return files.toList().stream();
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }
}
