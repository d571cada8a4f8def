package io.sacn4j;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.protocol.packet.PacketParser;
import java.io.File;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Programs that end without waiting for their engine to close, each in a JVM of its own. */
class ExitTest {
    enum Ending {
        MAIN_RETURNS,
        EXIT_IN_UPDATE,
        EXIT_IN_RENDERER,
        EXIT_AFTER_CLOSING_IN_UPDATE
    }

    public static void main(String[] arguments) {
        Sacn sacn = Sacn.open(Loopback.any()
                .settings()
                .daemonThreads(true)
                .terminateOnExit(true)
                .build());
        Source source = sacn.source("Desk");
        Universe universe = source.universe(1);
        universe.addDestination(new InetSocketAddress(Loopback.any().address(), Integer.parseInt(arguments[1])));
        universe.setLevels(1);
        Runnable exit = () -> {
            universe.setLevels(2);
            System.exit(0);
        };
        switch (Ending.valueOf(arguments[0])) {
            case MAIN_RETURNS -> {}
            case EXIT_IN_UPDATE -> source.update(exit);
            case EXIT_AFTER_CLOSING_IN_UPDATE -> {
                source.update(sacn::close);
                System.exit(0);
            }
            case EXIT_IN_RENDERER -> {
                source.onFrame((frame, nanos) -> exit.run());
                new CompletableFuture<Void>().join();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theJvmEndsAndTheStreamIsTerminatedWithItsLastWholeLook(Ending ending)
            throws IOException, InterruptedException {
        try (DatagramSocket rig = new DatagramSocket(0, Loopback.any().address())) {
            Process program = new ProcessBuilder(
                            new File(System.getProperty("java.home"), "bin/java").getPath(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            ExitTest.class.getName(),
                            ending.name(),
                            Integer.toString(rig.getLocalPort()))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                assertThat(program.waitFor(Loopback.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                        .isTrue();
            } finally {
                program.destroyForcibly();
            }

            rig.setSoTimeout((int) Loopback.PATIENCE.toMillis());
            DatagramPacket datagram = new DatagramPacket(new byte[1500], 1500);
            PacketParser parser = new PacketParser();
            for (int terminated = 0;
                    terminated < 3;
                    terminated += parser.packet().isTerminated() ? 1 : 0) {
                rig.receive(datagram);
                assertThat(parser.parse(datagram.getData(), datagram.getLength()))
                        .isNull();
                assertThat(parser.packet().slots()).containsExactly(1);
            }
        }
    }
}
