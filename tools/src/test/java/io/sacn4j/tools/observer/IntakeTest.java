package io.sacn4j.tools.observer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.wire.Layout;
import io.sacn4j.protocol.wire.PacketWriter;
import io.sacn4j.tools.doctor.DoctorSettings;
import io.sacn4j.tools.doctor.FindingCode;
import io.sacn4j.tools.history.HistoryLimits;
import io.sacn4j.tools.history.LogEntry;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class IntakeTest {
    private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @Test
    void aFullQueueRefusesAndKeepsWhatItHas() {
        IntakeQueue queue = new IntakeQueue(2048);
        LogEntry in = new LogEntry();
        LogEntry out = new LogEntry();
        in.set(0, 638, LOOPBACK, null, 0);
        int added = 0;
        int taken = 0;
        for (int round = 0; round < 10; round++) {
            for (; queue.refused() == round; added++) {
                Arrays.fill(in.bytes(), (byte) added);
                queue.add(added, in);
            }
            added--;
            for (int i = 0; i < 2; i++, taken++) {
                queue.take(out);
                assertThat(out.nanos).isEqualTo(taken);
                assertThat(out.bytes()).hasSize(638).containsOnly(taken);
            }
        }
        assertThat(queue.refused()).isEqualTo(10);
    }

    @Test
    @Timeout(60)
    void receptionGoesOnWhileTheObserverIsStuckAndWhatOverflowsIsItsOwnLoss() throws Exception {
        Semaphore heard = new Semaphore(0);
        Semaphore stuck = new Semaphore(0);
        Semaphore freed = new Semaphore(0);
        try (Sacn sacn = open();
                Observer observer = observe(sacn);
                DatagramSocket desk = new DatagramSocket(LOOPBACK)) {
            sacn.onDatagram(datagram -> heard.release());
            // It holds every lock that the observer has.
            observer.present().onEvent(ReceiverEvent.SourceFound.class, found -> {
                stuck.release();
                freed.acquireUninterruptibly();
            });
            for (int sequence = 0; sequence < 500; sequence++) {
                send(desk, sacn, sequence);
                heard.acquire();
                stuck.acquire(sequence == 0 ? 1 : 0);
            }
            freed.release(500);
            observer.catchUp();
            send(desk, sacn, 500);
            heard.acquire();
            // The observer's listener comes before the test's, so that datagram is in the queue.
            observer.finish();
            long examined = observer.streams().get(0).packets();
            assertThat(examined).isLessThan(300);
            assertThat(observer.findings())
                    .filteredOn(finding -> finding.code() != FindingCode.LOCAL_PAUSE)
                    .singleElement()
                    .matches(finding -> finding.code() == FindingCode.LOCAL_DROPS && finding.count() == 501 - examined);
        }
    }

    @Test
    @Timeout(60)
    void aFailureEndsItsThreadAndAnswersEveryLaterQuestion() throws Exception {
        CompletableFuture<Throwable> died = new CompletableFuture<>();
        Error failure = new OutOfMemoryError("planted");
        try (Sacn sacn = open();
                Observer observer = observe(sacn);
                DatagramSocket desk = new DatagramSocket(LOOPBACK)) {
            observer.present().onEvent(ReceiverEvent.SourceFound.class, found -> {
                Thread.currentThread().setUncaughtExceptionHandler((thread, cause) -> died.complete(cause));
                throw failure;
            });
            send(desk, sacn, 0);
            assertThat(died.get()).isSameAs(failure);
            assertThatThrownBy(observer::findings).isSameAs(failure);
        }
    }

    private static Sacn open() {
        return Sacn.open(SacnSettings.builder().unicastOnly(true).bind(LOOPBACK).build());
    }

    /** Its queue has 256 places. */
    private static Observer observe(Sacn sacn) throws IOException {
        ReceiverSettings settings = ReceiverSettings.builder(1).build();
        return Observer.live(
                sacn,
                DoctorSettings.builder().build(),
                sacn.receiver(settings),
                settings,
                new HistoryLimits(Duration.ofMinutes(1), 1 << 20));
    }

    private static void send(DatagramSocket desk, Sacn to, int sequence) throws IOException {
        byte[] packet = PacketWriter.data(new UUID(1, 1), "Desk", 1, 0);
        PacketWriter.setSlotCount(packet, 0);
        packet[Layout.SEQUENCE] = (byte) sequence;
        desk.send(new DatagramPacket(packet, Layout.SLOTS, to.localAddress().orElseThrow()));
    }
}
