package io.sacn4j.tools.receive;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.Receiver;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.testkit.VirtualNetwork;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UniverseAdderTest {
    private final Receiver receiver = new VirtualNetwork().open().receiver(1);

    @Test
    void twoThreadsLoseNoneOfEachOthersUniverses() throws InterruptedException {
        Thread survey = new Thread(() -> addEach(2, 300));
        survey.start();
        addEach(301, 600);
        survey.join();
        assertThat(receiver.universes()).isEqualTo(UniverseSet.range(1, 600));
    }

    private void addEach(int first, int last) {
        IntStream.rangeClosed(first, last)
                .forEach(universe -> UniverseAdder.add(receiver, UniverseSet.of(universe), 600));
    }
}
