package io.sacn4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;

class CliTest {
    private final Shell shell = new Shell();

    @Test
    void everyCommandHasHelpThatFits() {
        for (Class<?> command : Commands.all()) {
            String name = command.getAnnotation(Command.class).name();
            if (!name.equals("help")) {
                Shell.Result help = shell.run(name, "--help");
                assertThat(help.status()).isZero();
                assertThat(help.out()).contains("Usage: sacn " + name);
                assertThat(help.lines()).allMatch(line -> line.length() <= 80);
                assertThat(shell.run("help", name).out()).isEqualTo(help.out());
            }
        }
    }

    @Test
    void helpHasExamples() {
        for (String name : List.of(
                "demo",
                "send",
                "listen",
                "discover",
                "interfaces",
                "doctor",
                "decode",
                "record",
                "play",
                "snapshot",
                "monitor",
                "route")) {
            assertThat(shell.run(name, "--help").out()).contains("Examples:", "  sacn " + name);
        }
    }

    @Test
    void noCommandIsAUsageErrorThatListsThem() {
        Shell.Result result = shell.run();
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("send", "listen", "demo");
    }

    @Test
    void aMisspeltCommandGetsASuggestion() {
        Shell.Result result = shell.run("lisen");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("Did you mean", "listen");
    }

    @Test
    void theVersionGoesToStdout() {
        assertThat(shell.run("--version").out()).startsWith("sacn ");
    }

    @Test
    void completionCoversEveryCommandsOptions() {
        assertThat(shell.run("completion", "zsh").out()).contains("--address-priorities", "--footprint", "ZSH_VERSION");
        assertThat(shell.run("completion", "fish").status()).isEqualTo(2);
    }

    @Test
    void anArgumentThatTheLocaleMangledIsRefused() {
        Shell.Result result = shell.run("send", "--levels", "1", "--name", "R\uFFFDgie");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("LC_ALL=C.UTF-8");
    }

    @Test
    void aClosedPipeEndsAnEndlessCommandQuietly() {
        Shell.Result result = shell.runInto(failing("Broken pipe"), "listen", "-u", "1");
        assertThat(result.status()).isZero();
        assertThat(result.err()).doesNotContain("sacn:", "Nothing");
    }

    @Test
    void aFullDiskIsAFailure() {
        Shell.Result result = shell.runInto(failing("No space left on device"), "listen", "-u", "1");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("cannot write the output: No space left");
    }

    @Test
    void aBugIsOneLineWithoutAStackTrace() {
        shell.engines = settings -> {
            throw new ArithmeticException("oops");
        };
        Shell.Result result = shell.run("listen");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err().lines()).singleElement().asString().contains("internal error", "oops");
    }

    private static OutputStream failing(String message) {
        return new ByteArrayOutputStream() {
            @Override
            public void flush() throws IOException {
                throw new IOException(message);
            }
        };
    }
}
