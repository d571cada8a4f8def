package io.sacn4j.cli.startup;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Writes the classes that a {@link TrainingRun} loads into an archive for this Java's class data sharing.
 *
 * <p>picocli's class files are of a version so old that Java 17 archives them only if it need not link them, and a lambda
 * for one of its interfaces makes it do so.
 */
public final class ClassArchive {
    private static final int PATIENCE_SECONDS = 60;

    private ClassArchive() {}

    /** Takes the archive's path. The file appears whole or not at all, since half an archive can crash Java. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path archive = Path.of(arguments[0]);
        String draft = archive + "." + ProcessHandle.current().pid();
        Path classList = Path.of(draft + ".classes");
        Path dump = Path.of(draft);
        classList.toFile().deleteOnExit();
        dump.toFile().deleteOnExit();
        runJava("-XX:DumpLoadedClassList=" + classList, "-XX:TieredStopAtLevel=1", TrainingRun.class.getName());
        runJava("-Xshare:dump", "-XX:SharedClassListFile=" + classList, "-XX:SharedArchiveFile=" + dump);
        Files.move(dump, archive, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void runJava(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        Process java = new ProcessBuilder(command)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.INHERIT)
                .start();
        if (!java.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || java.exitValue() != 0) {
            java.destroyForcibly().waitFor();
            throw new IOException("this failed: " + String.join(" ", command));
        }
    }
}
