package io.sacn4j.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.sacn4j.OnVirtualNetwork;
import io.sacn4j.SacnException.Code;
import io.sacn4j.protocol.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Flow;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FramePublisherTest extends OnVirtualNetwork {
    private final FramePublisher publisher =
            FramePublisher.open(rig, atOnce(1, 2).build(), Runnable::run);
    private int sequence;

    @Test
    void framesFollowDemandAndTheLatestOfEachUniverseWaits() {
        Probe slow = subscribe(publisher);
        Probe fast = subscribe(publisher);
        fast.subscription.request(Long.MAX_VALUE);
        fast.subscription.request(Long.MAX_VALUE);
        show(1, 1);
        show(2, 5);
        show(1, 2);
        show(1, 3);
        assertThat(slow.signals).containsExactly("subscribed");
        slow.subscription.request(1);
        assertThat(slow.signals).containsExactly("subscribed", "1=3 missed 2");
        slow.subscription.request(5);
        assertThat(slow.signals).endsWith("2=5 missed 0").hasSize(3);
        assertThat(fast.signals).hasSize(5).allMatch(signal -> signal.matches("subscribed|.* missed 0"));
    }

    @Test
    void aLateSubscriberGetsTheCurrentFramesWithoutNestedCalls() {
        show(1, 1);
        show(2, 2);
        Probe probe = new Probe(subscription -> subscription.request(1));
        publisher.subscribe(probe);
        assertThat(probe.signals).containsExactly("subscribed", "1=1 missed 0", "2=2 missed 0");
        assertThat(probe.deepest).isEqualTo(1);
    }

    @Test
    void nothingFollowsACancel() {
        Probe probe = subscribe(publisher);
        probe.subscription.request(5);
        probe.subscription.cancel();
        probe.subscription.cancel();
        probe.subscription.request(0);
        show(1, 1);
        publisher.close();
        assertThat(probe.signals).containsExactly("subscribed");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -1, Long.MIN_VALUE})
    void aRequestBelowOneIsAnErrorThatEndsTheSubscription(long count) {
        Probe probe = subscribe(publisher);
        probe.subscription.request(count);
        probe.subscription.request(1);
        show(1, 1);
        publisher.close();
        assertThat(probe.signals).containsExactly("subscribed", "IllegalArgumentException");
        assertThatNullPointerException().isThrownBy(() -> publisher.subscribe(null));
    }

    @Test
    void closingTheEngineCompletesAfterTheFramesThatWait() {
        Probe idle = subscribe(publisher);
        Probe behind = subscribe(publisher);
        idle.subscription.request(1);
        show(1, 1);
        rig.close();
        assertThat(idle.signals).endsWith("complete");
        assertThat(behind.signals).containsExactly("subscribed");
        behind.subscription.request(1);
        assertThat(behind.signals).containsExactly("subscribed", "1=1 missed 0", "complete");
        assertThat(subscribe(publisher).signals).containsExactly("subscribed", "complete");
    }

    @Test
    void aSubscriberThatThrowsIsCancelledAndTheOthersGoOn() {
        AtomicInteger calls = new AtomicInteger();
        Probe broken = new Probe(subscription -> subscription.request(2 / (1 - calls.getAndIncrement())));
        publisher.subscribe(broken);
        Probe sound = subscribe(publisher);
        sound.subscription.request(2);
        show(1, 1);
        show(1, 2);
        assertThat(takeError(Code.CALLBACK_FAILED)).hasCauseInstanceOf(ArithmeticException.class);
        assertThat(broken.signals).hasSize(2);
        assertThat(sound.signals).containsExactly("subscribed", "1=1 missed 0", "1=2 missed 0");
    }

    @Test
    void aBusyExecutorHasOneTaskAndDelaysNothing() {
        Queue<Runnable> tasks = new ArrayDeque<>();
        Probe probe = new Probe(subscription -> subscription.request(1));
        FramePublisher.open(rig, atOnce(1).build(), tasks::add).subscribe(probe);
        IntStream.rangeClosed(1, 50).forEach(level -> show(1, level));
        assertThat(tasks).hasSize(1);
        tasks.remove().run();
        assertThat(probe.signals).containsExactly("subscribed", "1=50 missed 49");
    }

    @Test
    void anExecutorThatRefusesEndsTheSubscription() {
        Probe probe = subscribe(FramePublisher.open(rig, atOnce(1).build(), task -> {
            throw new RejectedExecutionException();
        }));
        assertThat(probe.signals).containsExactly("subscribed", "RejectedExecutionException");
    }

    private void show(int universe, int level) {
        inject(levels(CID, sequence++, level).setUniverse(universe));
    }

    private static Probe subscribe(FramePublisher to) {
        Probe probe = new Probe(subscription -> {});
        to.subscribe(probe);
        return probe;
    }

    private static final class Probe implements Flow.Subscriber<Latest<Frame>> {
        final List<String> signals = new ArrayList<>();
        final Consumer<Flow.Subscription> reaction;
        Flow.Subscription subscription;
        int depth;
        int deepest;

        Probe(Consumer<Flow.Subscription> reaction) {
            this.reaction = reaction;
        }

        @Override
        public void onSubscribe(Flow.Subscription given) {
            subscription = given;
            react("subscribed");
        }

        @Override
        public void onNext(Latest<Frame> latest) {
            react(latest.value().universe() + "=" + latest.value().level(1) + " missed " + latest.missed());
        }

        @Override
        public void onError(Throwable error) {
            signals.add(error.getClass().getSimpleName());
        }

        @Override
        public void onComplete() {
            signals.add("complete");
        }

        private void react(String signal) {
            signals.add(signal);
            deepest = Math.max(deepest, ++depth);
            reaction.accept(subscription);
            depth--;
        }
    }
}
