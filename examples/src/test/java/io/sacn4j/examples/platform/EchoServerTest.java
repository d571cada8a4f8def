package io.sacn4j.examples.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.sacn4j.platform.socket.Backend;
import io.sacn4j.platform.socket.Family;
import io.sacn4j.platform.socket.TcpSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EchoServerTest {
    @ParameterizedTest
    @EnumSource
    void eachClientGetsItsOwnBytesBackWhileAnotherStalls(Backend backend) throws Exception {
        assumeTrue(backend.isAvailable());
        byte[] flood = new byte[12_000_000];
        new Random(1).nextBytes(flood);
        try (TcpSocket listener = backend.openTcp(Family.IPV4);
                Socket stalled = new Socket();
                Socket polite = new Socket()) {
            listener.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            listener.listen(4);
            FutureTask<Boolean> server = new FutureTask<>(() -> {
                EchoServer.serve(listener);
                return true;
            });
            Thread serving = new Thread(server);
            serving.start();
            try {
                stalled.connect(listener.localAddress());
                FutureTask<Boolean> writer = new FutureTask<>(() -> {
                    stalled.getOutputStream().write(flood);
                    stalled.shutdownOutput();
                    return true;
                });
                new Thread(writer).start();

                polite.connect(listener.localAddress());
                polite.getOutputStream().write(new byte[] {1, 2, 3});
                assertThat(polite.getInputStream().readNBytes(3)).containsExactly(1, 2, 3);

                assertThat(stalled.getInputStream().readAllBytes()).isEqualTo(flood);
                assertThat(writer.get()).isTrue();
            } finally {
                serving.interrupt();
            }
            assertThat(server.get()).isTrue();
            assertThat(polite.getInputStream().read()).isEqualTo(-1);
        }
    }
}
