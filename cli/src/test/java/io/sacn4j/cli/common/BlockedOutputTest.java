package io.sacn4j.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.Universe;
import io.sacn4j.cli.Cli;
import io.sacn4j.cli.Shell;
import io.sacn4j.cli.TestCapture;
import io.sacn4j.protocol.LossReason;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.packet.Packet;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A command whose terminal is paused, or whose pipe is full, must still give the lights back. */
class BlockedOutputTest {
    private final CountDownLatch terminated = new CountDownLatch(1);
    private volatile boolean sending;
    private Context context;
    private boolean terminatedWhileBlocked;

    @ParameterizedTest
    @ValueSource(strings = {"send -u 2 --levels 1", "route --map 1=2 --plain"})
    void theDurationTerminatesTheStreams(String command) {
        Shell shell = new Shell();
        shell.network.open().source("Desk").universe(1).setLevels(1);
        Universe panel = shell.network.open().source("Panel").universe(1);
        shell.network.tap(datagram -> {
            if (datagram.packet().kind() == Packet.Kind.DATA
                    && datagram.packet().universe() == 2) {
                sending = true;
                // A second source gives the router a line to print.
                panel.setLevels(2);
                if (datagram.packet().isTerminated()) {
                    terminated.countDown();
                }
            }
        });
        runBlocked(
                shell.engines,
                () -> shell.network.advance(Duration.ofSeconds(30)),
                (command + " --duration 20s").split(" "));
        assertThat(terminatedWhileBlocked).isTrue();
    }

    /** A stopped player leaves the last packets to its engine's thread, so this needs real engines. */
    @Test
    void aSignalTerminatesAPlayback(@TempDir Path folder) throws IOException {
        TestCapture capture = new TestCapture();
        capture.levels(0, "239.255.0.1", 0, 1);
        capture.levels(100, "239.255.0.1", 1, 2);
        capture.levels(1000, "239.255.0.1", 2, 3);
        SacnSettings loopback = SacnSettings.builder()
                .unicastOnly(true)
                .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .build();
        try (Sacn gateway = Sacn.open(loopback)) {
            gateway.receiver(1).onPacket((source, packet) -> sending = true).onEvent(event -> {
                if (event instanceof ReceiverEvent.SourceLost lost && lost.reason() == LossReason.TERMINATED) {
                    terminated.countDown();
                }
            });
            String to = "127.0.0.1:" + gateway.localAddress().orElseThrow().getPort();
            runBlocked(
                    Sacn::open,
                    () -> context.stop().request(),
                    "play",
                    capture.save(folder).toString(),
                    "--loop",
                    "--to",
                    to);
        }
        assertThat(terminatedWhileBlocked).isTrue();
    }

    /** Blocks the first write after a packet has gone out, until the streams are terminated. */
    private void runBlocked(Function<SacnSettings, Sacn> engines, Runnable onceBlocked, String... arguments) {
        OutputStream terminal = new OutputStream() {
            private boolean blocked;

            @Override
            public void write(int b) throws IOException {
                if (sending && !blocked && terminated.getCount() > 0) {
                    blocked = true;
                    onceBlocked.run();
                    try {
                        terminatedWhileBlocked = terminated.await(30, TimeUnit.SECONDS);
                    } catch (InterruptedException e) {
                        throw new InterruptedIOException();
                    }
                }
            }
        };
        Terminals terminals = new Terminals(false, false, true, false, StandardCharsets.UTF_8);
        context = new Context(InputStream.nullInputStream(), terminal, terminal, terminals, engines);
        assertThat(Cli.run(context, arguments)).isZero();
    }
}
