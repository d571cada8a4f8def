package consumer;

import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.Universe;
import io.sacn4j.platform.socket.Backend;
import io.sacn4j.protocol.Frame;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.NullMarked;

/** Sends to itself by unicast on 127.0.0.1. */
@NullMarked
public final class Main {
    private Main() {}

    public static void main(String[] args) throws Exception {
        SacnSettings loopback = SacnSettings.builder()
                .unicastOnly(true)
                .bind(new InetSocketAddress("127.0.0.1", 0))
                .build();
        try (Sacn sacn = Sacn.open(loopback)) {
            CompletableFuture<Frame> first = new CompletableFuture<>();
            sacn.receiver(1).onLevels(frame -> first.complete(frame.copy()));
            Universe universe = sacn.source("Consumer").universe(1);
            universe.addDestination(sacn.localAddress().orElseThrow());
            universe.setLevels(255, 128, 0);
            Frame frame = first.get(30, TimeUnit.SECONDS);
            System.out.printf(
                    "received %d %d %d by %s%n", frame.level(1), frame.level(2), frame.level(3), Backend.preferred());
        }
    }
}
