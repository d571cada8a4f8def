package io.sacn4j.tools.route;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualNetwork;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class HostNamesTest {
    private final VirtualNetwork network = new VirtualNetwork();
    private final Map<String, InetAddress> known = new ConcurrentHashMap<>();
    private final Semaphore lookUps = new Semaphore(0);

    @Test
    void aMapStartsWhenItsNameResolvesAndFollowsItsAddress() throws InterruptedException {
        VirtualHost first = network.addHost();
        VirtualHost second = network.addHost();
        Receiver atFirst = first.open().receiver(9, 10);
        Receiver atSecond = second.open().receiver(9);
        network.open().source("Desk").universe(1).setLevels(7);
        List<SacnException> errors = new ArrayList<>();
        try (Sacn engine = network.open()) {
            engine.onError(errors::add);
            Router.open(
                    engine,
                    RouterSettings.builder("1=9@Node.test, 1=10").build(),
                    new HostNames.Resolver(this::lookUp, Duration.ofMillis(1)));
            settle();
            assertThat(RoutedNetwork.offer(atFirst, 10)).isEqualTo("1=7@100");
            assertThat(atFirst.sources(9)).isEmpty();

            known.put("node.test", first.address().getAddress());
            settle();
            assertThat(RoutedNetwork.offer(atFirst, 9)).isEqualTo("1=7@100");

            known.clear();
            settle();
            assertThat(atFirst.sources(9)).as("while the name server is away").hasSize(1);

            known.put("node.test", second.address().getAddress());
            settle();
            assertThat(atFirst.sources(9)).isEmpty();
            assertThat(RoutedNetwork.offer(atSecond, 9)).isEqualTo("1=7@100");
        }
        assertThat(errors).singleElement().satisfies(error -> {
            assertThat(error.code()).isEqualTo(SacnException.Code.SEND_FAILED);
            assertThat(error).hasMessageContaining("\"node.test\" is not known yet");
        });
    }

    /** The second look-up from now starts after the router has acted on the first. */
    private void settle() throws InterruptedException {
        lookUps.drainPermits();
        lookUps.acquire(2);
        network.advance(Duration.ofSeconds(2));
    }

    private InetAddress[] lookUp(String name) throws UnknownHostException {
        lookUps.release();
        InetAddress address = known.get(name);
        if (address == null) {
            throw new UnknownHostException(name);
        }
        return new InetAddress[] {address};
    }
}
