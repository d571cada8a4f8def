package io.sacn4j.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.cli.Cli;
import io.sacn4j.cli.Shell;
import io.sacn4j.cli.TestCapture;
import io.sacn4j.protocol.packet.Packet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A paused terminal, a full pipe, a closed pipe or a full disk holds up neither the lights nor a command's end. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BlockedOutputTest {
    private static final List<String> SENDERS = List.of(
            "send -u 2 --effect ramp --json --duration 3s",
            "route --map 1=2 --json --duration 3s",
            "play FILE --map 1=2 --duration 3s");

    private final Shell shell = new Shell();
    private final CompletableFuture<Void> blocked = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    /** For each packet on universe 2, whether it terminates the stream. */
    private final List<Boolean> sent = new ArrayList<>();

    private volatile Context context;
    private Path file;

    static List<String> senders() {
        return SENDERS;
    }

    @BeforeEach
    void setUp(@TempDir Path folder) throws IOException {
        TestCapture capture = new TestCapture();
        for (int frame = 0; frame < 8000; frame++) {
            capture.levels(25 * frame, "239.255.0.1", frame, frame);
        }
        file = capture.save(folder);
        var desk = shell.network.open().source("Desk");
        desk.onFrame((frame, nanos) -> desk.universe(1).setLevels((int) frame & 0xFF));
        shell.network.tap(datagram -> {
            if (datagram.packet().kind() == Packet.Kind.DATA
                    && datagram.packet().universe() == 2) {
                sent.add(datagram.packet().isTerminated());
            }
        });
    }

    @AfterEach
    void release() {
        released.complete(null);
    }

    @ParameterizedTest
    @MethodSource("senders")
    void aSenderOnAPausedTerminalSendsAndEndsOnTime(String command) {
        OutputStream terminal = stuck();

        assertThat(run(command, terminal, terminal)).isZero();
        assertSentForThreeSeconds();
    }

    @ParameterizedTest
    @MethodSource("senders")
    void aSenderOutlivesBothOfItsPipes(String command) {
        assertThat(run(command, failing("Broken pipe"), failing("Broken pipe"))).isZero();
        assertSentForThreeSeconds();
    }

    @Test
    void aRouterOutlivesAFullDiskAndSaysSo() {
        shell.network.tap(datagram -> {
            // Virtual time would otherwise run out before the writing thread has had a turn.
            while (!sent.isEmpty() && !err.toString(UTF_8).contains("sending goes on")) {
                LockSupport.parkNanos(1_000_000);
            }
        });
        assertThat(run(SENDERS.get(1), failing("No space left on device"), err)).isOne();
        assertSentForThreeSeconds();
        assertThat(err.toString(UTF_8)).containsOnlyOnce("No space left on device; sending goes on");
    }

    @Test
    void aLogGoesOnWithAFreshLineWhenThereIsRoomAgain() {
        ByteArrayOutputStream disk = new ByteArrayOutputStream();
        OutputStream fullOnce = new OutputStream() {
            private int writes;

            @Override
            public void write(int b) throws IOException {
                if (++writes == 3) {
                    throw new IOException("No space left on device");
                }
                disk.write(b);
            }
        };
        StandardOutput log = new StandardOutput(fullOnce, err, Terminals.NONE, new StopRequest());
        log.useAsLog();
        log.line("first");
        assertThat(log.finish()).isPresent();
        log.line("second");
        assertThat(log.finish()).isPresent();

        assertThat(disk.toString(UTF_8).lines()).containsExactly("fi", "second");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "listen -u 1",
                "decode -u 1 --slots",
                "record - -u 1",
                "discover --scan --json",
                "decode --from FILE",
                "listen --json --from FILE",
                "record - --from FILE"
            })
    void aSignalEndsACommandWhoseResultsAreNotRead(String command) {
        var unused = blocked.thenRun(() -> context.stop().request());

        assertThat(run(command, stuck(), err)).isOne();
        assertThat(err.toString(UTF_8)).contains("cannot write the output: it was not read in time");
    }

    @Test
    void aStuckStderrHoldsUpNoResults() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        assertThat(run("listen -u 1 --duration 2s", out, stuck())).isZero();
        assertThat(out.toString(UTF_8)).containsSubsequence("ready", "from \"Desk\"", "summary t=2.000");
    }

    @Test
    void messagesThatCannotBeWrittenDoNotEndARecording() {
        OutputStream both = failing("No space left on device");

        assertThat(run("record -u 1 --duration 60s " + file.resolveSibling("new.pcapng"), both, both))
                .isZero();
        assertThat(context.stop().isRequested()).isFalse();
    }

    @Test
    void whatWaitsIsBoundedAndTheRestIsCounted() {
        StandardOutput out = new StandardOutput(stuck(), err, Terminals.NONE, new StopRequest());
        out.useAsLog();
        out.line("ready");
        blocked.join();
        for (int i = 0; i < 15; i++) {
            out.later(OutputWriter.MAX_BYTES / 10, () -> {});
        }
        assertThat(out.skipped()).isEqualTo(5);
        for (int i = 0; i < OutputWriter.MAX_STATES + 10; i++) {
            out.laterState(i % 2, () -> {});
        }
        assertThat(out.skipped()).isEqualTo(5 + 8);

        out.close();
        assertThat(err.toString(UTF_8)).containsOnlyOnce("lines are skipped");
    }

    private void assertSentForThreeSeconds() {
        // The router is silent for its first 1.5 s.
        assertThat(sent).hasSizeBetween(60, 140).endsWith(false, true, true, true);
    }

    private int run(String command, OutputStream out, OutputStream errors) {
        Terminals terminals = new Terminals(false, false, true, false, UTF_8);
        context = new Context(InputStream.nullInputStream(), out, errors, terminals, shell.engines);
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.replaceAll(word -> word.equals("FILE") ? file.toString() : word);
        return Cli.run(context, words.toArray(String[]::new));
    }

    private OutputStream stuck() {
        return new OutputStream() {
            @Override
            public void write(int b) {
                blocked.complete(null);
                released.join();
            }
        };
    }

    private static OutputStream failing(String message) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(message);
            }
        };
    }
}
