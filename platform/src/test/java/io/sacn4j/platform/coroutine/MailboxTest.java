package io.sacn4j.platform.coroutine;

import static org.assertj.core.api.Assertions.assertThat;

import io.sacn4j.platform.sync.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MailboxTest extends OnVirtualTime {
    private final Mailbox<Integer> box = scheduler.newMailbox(2);

    @Test
    void aFullMailboxSuspendsTheSenderAndKeepsTheOrder() throws Exception {
        waiter("sent", () -> {
            try (box) {
                for (int i = 1; i <= 3; i++) {
                    box.send(i);
                }
            }
        });
        after(5, () -> {
            for (Integer message = box.receive(); message != null; message = box.receive()) {
                note(message);
            }
        });
        scheduler.run();
        assertThat(events).containsExactly("1@5", "2@5", "sent@5", "3@5");
    }

    @Test
    void receiversAreServedInTheOrderTheyCame() throws Exception {
        List.of("a", "b").forEach(name -> scheduler.spawn(() -> note(name + box.receive())));
        run(() -> assertThat(List.of(box.trySend(1), box.trySend(2), box.trySend(3)))
                .containsExactly(true, true, false));
        assertThat(events).containsExactly("a1@0", "b2@0");
    }

    @Test
    void aTimedReceiveGivesUpOrSucceeds() throws Exception {
        after(3, () -> box.send(7));
        run(() -> {
            note(box.receive(seconds(2)));
            note(box.receive(seconds(2)));
        });
        assertThat(events).containsExactly("null@2", "7@3");
    }

    @Test
    void aCancelledReceiverLeavesItsMessageToTheNext() throws Exception {
        var first = scheduler.spawn(() -> note("first" + box.receive()));
        scheduler.spawn(() -> note("second" + box.receive()));
        run(() -> {
            box.send(1);
            first.cancel();
        });
        assertThat(events).containsExactly("second1@0");
    }

    @Test
    void closingWakesEveryWaiter() throws Exception {
        Mailbox<Integer> full = scheduler.newMailbox(1);
        full.send(1);
        for (int i = 0; i < 2; i++) {
            scheduler.spawn(() -> note(box.receive()));
            scheduler.spawn(() -> note(full.send(2)));
        }
        run(() -> List.of(box, full).forEach(Mailbox::close));
        assertThat(events).containsExactly("null@0", "null@0", "false@0", "false@0");
        assertThat(full.tryReceive()).isEqualTo(1);
    }

    @Test
    void closingTheSchedulerReleasesABlockedThread() throws Exception {
        box.send(1);
        box.send(2);
        var sender = Background.blocked(() -> box.send(3));
        scheduler.close();
        assertThat(sender.get()).isFalse();
        assertThat(box.isClosed()).isTrue();
    }

    @Test
    void manyPlainThreadsLoseAndRepeatNothing() throws Exception {
        int total = 4_000;
        AtomicInteger numbers = new AtomicInteger();
        List<Integer> received = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            scheduler.spawn(() -> {
                for (int n = 0; n < total / 8; n++) {
                    received.add(box.receive());
                }
            });
            var keepAlive = scheduler.keepAlive();
            var unused = Background.start(() -> {
                try (keepAlive) {
                    for (int n = numbers.getAndIncrement(); n < total; n = numbers.getAndIncrement()) {
                        box.send(n);
                    }
                    return null;
                }
            });
        }
        scheduler.run();
        assertThat(received.stream().sorted().toList())
                .isEqualTo(IntStream.range(0, total).boxed().toList());
    }
}
