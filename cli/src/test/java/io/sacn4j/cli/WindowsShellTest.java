package io.sacn4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;

/** What a Windows user types or starts must mean the same in cmd.exe as in a Unix shell. */
class WindowsShellTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern EXAMPLE = Pattern.compile("(?m)(?:^ *|`)(?:\\./)?(sacn [a-z].*?)(?:`|  | #|$)");

    @Test
    void examplesInHelpWorkInCmd() {
        Shell shell = new Shell();
        List<String> examples = new ArrayList<>(examples(shell.run("--help").out()));
        for (Class<?> command : Commands.all()) {
            examples.addAll(examples(
                    shell.run("help", command.getAnnotation(Command.class).name())
                            .out()));
        }
        assertThat(examples)
                .hasSizeGreaterThan(20)
                .anyMatch(line -> line.contains("50%"))
                .noneMatch(WindowsShellTest::breaksInCmd);
    }

    @Test
    void examplesInTheDocsWorkInCmd() throws IOException {
        List<String> examples = new ArrayList<>(examples(Files.readString(ROOT.resolve("README.md"))));
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            for (Path page :
                    files.filter(file -> file.toString().endsWith(".md")).toList()) {
                examples.addAll(examples(Files.readString(page)));
            }
        }
        assertThat(examples).hasSizeGreaterThan(20).noneMatch(WindowsShellTest::breaksInCmd);
    }

    @Test
    void theRuleKnowsWhatCmdDoesDifferently() {
        assertThat(List.of(
                        "sacn send --name 'A B'",
                        "sacn send --levels 1@5%,2@6%",
                        "sacn play ~/a",
                        "sacn play $F",
                        "sacn send \\"))
                .allMatch(WindowsShellTest::breaksInCmd);
        assertThat(breaksInCmd("sacn send --levels \"1@50% 2@full\"")).isFalse();
    }

    @Test
    void bothLaunchersPassTheSameOptionsToJava() throws IOException {
        List<String> portable = javaOptions("sacn", "#").stream()
                .filter(option -> !option.equals("-XX:+UseTransparentHugePages"))
                .toList();
        assertThat(javaOptions("sacn.cmd", "rem "))
                .contains("-XX:+UseSerialGC", "-XX:SharedArchiveFile", "-Xlog:cds*=off")
                .isEqualTo(portable);
    }

    /** Completion is for bash and zsh alone. */
    private static List<String> examples(String text) {
        return EXAMPLE.matcher(text)
                .results()
                .map(found -> found.group(1))
                .filter(line -> !line.startsWith("sacn completion"))
                .toList();
    }

    /** In cmd.exe a single quote is an ordinary character, and text between two percent signs is a variable. */
    private static boolean breaksInCmd(String example) {
        return Pattern.compile("['$^]| ~|\\\\$|%[^%]+%").matcher(example).find();
    }

    private static List<String> javaOptions(String launcher, String comment) throws IOException {
        Pattern option = Pattern.compile(
                "(?<=[ =]|[ =][\"'])(-XX:[+-]?\\w+|-X[a-z][\\w:*]+|--(enable|add)-[\\w-]+|-D\\w+\\.[\\w.]+)(=[^ \"'$%]+)?");
        return Files.readAllLines(ROOT.resolve(launcher)).stream()
                .filter(line -> !line.strip().startsWith(comment))
                .flatMap(line -> option.matcher(line).results())
                .map(MatchResult::group)
                .sorted()
                .toList();
    }
}
