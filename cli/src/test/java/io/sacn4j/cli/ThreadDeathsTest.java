package io.sacn4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThreadDeathsTest {
    /** Runs the command, with a thread beside it that dies. */
    public static final class WithADyingThread {
        public static void main(String[] arguments) {
            new Thread(() -> {
                        while (Thread.getDefaultUncaughtExceptionHandler() == null) {
                            LockSupport.parkNanos(1_000_000);
                        }
                        throw new OutOfMemoryError("planted");
                    })
                    .start();
            Main.main(arguments);
        }
    }

    @Test
    void aThreadThatDiesEndsTheCommandWithItsCause(@TempDir Path folder) throws Exception {
        Path said = folder.resolve("said.txt");
        Process monitor = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path")
                                + File.pathSeparator
                                + System.getProperty("jdk.module.path", ""),
                        WithADyingThread.class.getName(),
                        "monitor",
                        "--unicast",
                        "--bind",
                        "127.0.0.1:0",
                        "--http",
                        "0")
                .redirectErrorStream(true)
                .redirectOutput(said.toFile())
                .start();
        try {
            assertThat(monitor.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(Files.readString(said))
                    .containsOnlyOnce("sacn: out of memory")
                    .contains("-Xmx", "before -jar if you run java yourself", "JAVA_OPTS for the sacn launcher")
                    .doesNotContain("\tat ");
            assertThat(monitor.exitValue()).isOne();
        } finally {
            monitor.destroyForcibly();
        }
    }
}
