package io.sacn4j.platform.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

class BoundedQueueTest {
    private static final Duration BRIEF = Duration.ofMillis(2);
    private final BoundedQueue<String> queue = new BoundedQueue<>(2);

    private void fill() {
        assertThat(queue.trySend("a") && queue.trySend("b")).isTrue();
    }

    private List<String> closeAndDrain() {
        queue.close();
        List<String> items = new ArrayList<>();
        queue.forEach(items::add);
        return items;
    }

    @Test
    void holdsItsCapacityInOrder() {
        fill();
        assertThat(queue.size()).isEqualTo(queue.capacity()).isEqualTo(2);
        assertThat(closeAndDrain()).containsExactly("a", "b");
    }

    @Test
    void refusesNoCapacityAndNullItems() {
        assertThatThrownBy(() -> new BoundedQueue<String>(0)).hasMessage("Queue capacity is 0; it must be at least 1");
        fill();
        assertThatThrownBy(() -> queue.sendEvicting(null)).isInstanceOf(NullPointerException.class);
        assertThatThrownBy(() -> queue.send(null)).isInstanceOf(NullPointerException.class);
        assertThat(closeAndDrain()).containsExactly("a", "b");
    }

    @Test
    void sendWaitsForRoom() throws Exception {
        fill();
        var sender = Background.blocked(() -> queue.send("c"));
        assertThat(queue.receive()).isEqualTo("a");
        assertThat(sender.get()).isTrue();
        assertThat(closeAndDrain()).containsExactly("b", "c");
    }

    @Test
    void receiveWaitsForAnItem() throws Exception {
        var receiver = Background.blocked(() -> queue.receive());
        queue.send("a");
        assertThat(receiver.get()).isEqualTo("a");
    }

    @Test
    void timedSendGivesUpOrSucceeds() throws Exception {
        fill();
        assertThat(queue.send("x", BRIEF)).isFalse();
        assertThat(queue.send("x", Duration.ofDays(-1))).isFalse();
        var sender = Background.blocked(() -> queue.send("c", Duration.ofDays(1)));
        assertThat(queue.tryReceive()).isEqualTo("a");
        assertThat(sender.get()).isTrue();
        assertThat(closeAndDrain()).containsExactly("b", "c");
    }

    @Test
    void timedReceiveGivesUpOrSucceeds() throws Exception {
        assertThat(queue.receive(BRIEF)).isNull();
        var receiver = Background.blocked(() -> queue.receive(ChronoUnit.FOREVER.getDuration()));
        queue.sendEvicting("a");
        assertThat(receiver.get()).isEqualTo("a");
    }

    @Test
    void trySendNeverBlocksEvenOnAnInterruptedThread() {
        Thread.currentThread().interrupt();
        fill();
        assertThat(queue.trySend("c")).isFalse();
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void emptinessFollowsTheItems() {
        assertThat(queue.isEmpty()).isTrue();
        queue.trySend("a");
        assertThat(queue.isEmpty()).isFalse();
        queue.tryReceive();
        assertThat(queue.isEmpty()).isTrue();
        assertThat(queue.tryReceive()).isNull();
    }

    @Test
    void anEvictingSendReturnsWhatNoConsumerWillSee() {
        assertThat(queue.sendEvicting("a")).isNull();
        assertThat(queue.sendEvicting("b")).isNull();
        assertThat(queue.sendEvicting("c")).isEqualTo("a");
        queue.close();
        assertThat(queue.sendEvicting("d")).isEqualTo("d");
        assertThat(closeAndDrain()).containsExactly("b", "c");
    }

    @Test
    void closingWakesEverySenderAndKeepsWhatWasQueued() throws Exception {
        fill();
        var untimed = Background.blocked(() -> queue.send("c"));
        var timed = Background.blocked(() -> queue.send("d", Duration.ofDays(1)));
        queue.close();
        assertThat(List.of(untimed.get(), timed.get())).containsOnly(false);
        assertThat(queue.isClosed()).isTrue();
        assertThat(closeAndDrain()).containsExactly("a", "b");
        assertThat(queue.trySend("e")).isFalse();
    }

    @Test
    void closingWakesEveryReceiver() throws Exception {
        var untimed = Background.blocked(() -> queue.receive());
        var timed = Background.blocked(() -> queue.receive(Duration.ofDays(1)));
        queue.close();
        assertThat(untimed.get()).isNull();
        assertThat(timed.get()).isNull();
        assertThatThrownBy(() -> queue.iterator().next()).isInstanceOf(NoSuchElementException.class);
    }

    @Test
    void anInterruptedSenderAddsNothing() throws Exception {
        fill();
        var sender = Background.blocked(() -> queue.send("c"));
        sender.interrupt();
        assertThatThrownBy(sender::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(closeAndDrain()).containsExactly("a", "b");
    }

    @Test
    void anInterruptEndsAForEachLoopAndStaysSet() throws Exception {
        fill();
        List<String> seen = new ArrayList<>();
        var consumer = Background.blocked(() -> {
            for (String item : queue) {
                seen.add(item);
            }
            return Thread.interrupted();
        });
        consumer.interrupt();
        assertThat(consumer.get()).isTrue();
        assertThat(seen).containsExactly("a", "b");
    }
}
