package io.sacn4j.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConformanceTableTest {
    @Test
    void everyTestThatTheTableNamesExists() throws IOException {
        List<String> tests = new ArrayList<>();
        for (String module : List.of("protocol", "core", "testkit")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "test"))) {
                for (Path file : files.filter(path -> path.toString().endsWith("Test.java"))
                        .toList()) {
                    String prefix = file.getFileName().toString().replace(".java", ".");
                    find("void (\\w+)\\(", file).forEach(method -> tests.add(prefix + method));
                }
            }
        }

        assertThat(find("`(\\w+Test\\.\\w+)`", Path.of("..", "docs", "conformance.md")))
                .isNotEmpty()
                .isSubsetOf(tests);
    }

    private static List<String> find(String pattern, Path file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
