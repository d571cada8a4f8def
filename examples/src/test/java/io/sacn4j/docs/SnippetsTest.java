package io.sacn4j.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles, and never runs, every Java block of the README and the docs. A block that starts with a package is a whole
 * file, and any other is a method body on the exported API.
 */
class SnippetsTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("(?s)```java\n(.*?)```");
    private static final Pattern WHOLE_FILE = Pattern.compile("(?sm)\\Apackage .*?^[a-z ]*class (\\w+)");
    private static final String USUAL_IMPORTS = """
            import java.io.*; import java.net.*; import java.nio.*; import java.nio.file.*; import java.time.*;
            import java.util.*; import java.util.concurrent.*; import java.util.function.*;
            import static org.assertj.core.api.Assertions.assertThat;
            """;

    /** What the text around a block may take as given. */
    private static final String GIVEN = "Sacn sacn; Source source; Universe universe; Receiver receiver;";

    @Test
    void everyJavaBlockCompiles(@TempDir Path classes) throws IOException {
        String imports = USUAL_IMPORTS.replace('\n', ' ') + exportedPackages();
        List<JavaFileObject> sources = new ArrayList<>();
        for (Path page : pages()) {
            String name = page.getFileName().toString().replaceAll("\\W", "_");
            for (MatchResult block :
                    BLOCK.matcher(Files.readString(page)).results().toList()) {
                String code = block.group(1);
                Matcher file = WHOLE_FILE.matcher(code);
                sources.add(
                        file.find()
                                ? source(file.group(1), code)
                                : methodBody(name + "_" + sources.size(), imports, code));
            }
        }
        StringWriter errors = new StringWriter();
        List<String> options = List.of("-proc:none", "-d", classes.toString());

        boolean compiled = ToolProvider.getSystemJavaCompiler()
                .getTask(errors, null, null, options, null, sources)
                .call();

        assertThat(sources).anyMatch(source -> source.getName().contains("README"));
        assertThat(compiled).as(errors.toString()).isTrue();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static String exportedPackages() {
        Path[] modules = Stream.of("platform", "protocol", "core", "testkit", "artnet", "tools")
                .map(folder -> ROOT.resolve(folder).resolve("target/classes"))
                .toArray(Path[]::new);
        return ModuleFinder.of(modules).findAll().stream()
                .flatMap(module -> module.descriptor().exports().stream())
                .filter(exports -> !exports.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .map(name -> "import " + name + ".*;")
                .collect(Collectors.joining());
    }

    private static JavaFileObject methodBody(String name, String imports, String body) {
        return source(
                name, imports + "class " + name + " { " + GIVEN + " void run() throws Exception {\n" + body + "}}");
    }

    private static JavaFileObject source(String name, String code) {
        return new SimpleJavaFileObject(URI.create("string:///" + name + ".java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return code;
            }
        };
    }
}
