package io.sacn4j.platform.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BinarySignalTest {
    private final BinarySignal signal = new BinarySignal();

    @Test
    void startsUnsignalled() throws Exception {
        assertThat(signal.await(Duration.ZERO)).isFalse();
    }

    @Test
    void postsDoNotAddUp() throws Exception {
        signal.post();
        signal.post();
        assertThat(signal.await()).isTrue();
        assertThat(signal.await(Duration.ZERO)).isFalse();
    }

    @Test
    void aPostWakesOnlyTheLongestWaiter() throws Exception {
        List<Background<Boolean>> waiters = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            waiters.add(Background.blocked(() -> signal.await()));
        }
        while (!waiters.isEmpty()) {
            signal.post();
            assertThat(signal.await(Duration.ZERO)).as("a latecomer").isFalse();
            assertThat(waiters.remove(0).get()).isTrue();
            assertThat(waiters).noneMatch(Background::isDone);
        }
    }

    @Test
    void aTimedWaitGivesUpOrSucceeds() throws Exception {
        assertThat(signal.await(Duration.ofMillis(2))).isFalse();
        var waiter = Background.blocked(() -> signal.await(Duration.ofDays(1)));
        signal.post();
        assertThat(waiter.get()).isTrue();
    }

    @Test
    void anInterruptedWaiterGivesUpItsPlace() throws Exception {
        var first = Background.blocked(() -> signal.await());
        var second = Background.blocked(() -> signal.await());
        first.interrupt();
        assertThatThrownBy(first::get).hasCauseInstanceOf(InterruptedException.class);
        signal.post();
        assertThat(second.get()).isTrue();
    }

    @Test
    void closingWakesEveryWaiterEmptyHanded() throws Exception {
        var untimed = Background.blocked(() -> signal.await());
        var timed = Background.blocked(() -> signal.await(Duration.ofDays(1)));
        signal.close();
        signal.post();
        assertThat(List.of(untimed.get(), timed.get(), signal.await())).containsOnly(false);
        assertThat(signal.isClosed()).isTrue();
    }

    @Test
    void aPostFromBeforeClosingCanStillBeTaken() throws Exception {
        signal.post();
        signal.close();
        assertThat(List.of(signal.await(), signal.await())).containsExactly(true, false);
    }
}
