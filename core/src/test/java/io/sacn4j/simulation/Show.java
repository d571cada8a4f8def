package io.sacn4j.simulation;

import io.sacn4j.IpVersions;
import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SacnException;
import io.sacn4j.SacnSettings;
import io.sacn4j.protocol.OnLoss;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.simulation.Tally.Count;
import io.sacn4j.testkit.Faults;
import io.sacn4j.testkit.VirtualClock;
import io.sacn4j.testkit.VirtualHost;
import io.sacn4j.testkit.VirtualInterface;
import io.sacn4j.testkit.VirtualNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** One seed's rig: several desks and a receiver, which go through storms and calms while every check watches. */
final class Show {
    /** Never 0, so that all the datagrams of an instant are there before the receiver's timers run. */
    private static final Faults HEALTHY = Faults.NONE.withDelay(Duration.ofNanos(100_000));

    /** Longer than a relink, a timeout, a keep-alive, a wait for priorities and two loss delays, one after another. */
    private static final Duration RECOVERY = Duration.ofSeconds(8);

    private final SplittableRandom random;
    private final Tally tally;
    private final VirtualNetwork network;
    private final VirtualHost stage;
    private final List<Desk> desks = new ArrayList<>();
    private final Transcript output = new Transcript();
    private final ReceiverSettings settings;
    private final Sacn sacn;
    private final Receiver receiver;
    private final Model model;
    private final Invariants invariants;
    private Throwable failure;
    private boolean calm;

    /** The frames and events so far. */
    private long changes;

    Show(long seed, VirtualClock clock, Tally tally) {
        this.random = new SplittableRandom(seed);
        this.tally = tally;
        network = new VirtualNetwork(clock, random.nextLong());
        network.setFaults(HEALTHY);
        SacnSettings engine = SacnSettings.builder()
                .ipVersions(random.nextInt(5) == 0 ? IpVersions.BOTH : IpVersions.IPV4)
                .build();
        for (int number = 0, count = random.nextInt(3, Desk.MOST + 1); number < count; number++) {
            desks.add(new Desk(number, network.addHost(), engine, random, tally));
        }
        settings = ReceiverSettings.builder(1, 2, 300, 301)
                .sampling(Duration.ofMillis(random.nextInt(4) == 0 ? 0 : 1500))
                .lossDelay(Duration.ofMillis(random.nextInt(4) == 0 ? 470 : 0))
                .onLoss(random.nextBoolean() ? OnLoss.HOLD : OnLoss.BLACKOUT)
                .addressPriorities(random.nextInt(5) != 0)
                .build();
        model = new Model(settings, tally);
        invariants = new Invariants(output, settings.sampling().toNanos(), tally);
        stage = network.addHost();
        sacn = stage.open(engine);
        receiver = sacn.receiver(settings);
        watchWire();
        watchReceiver();
    }

    /** About 12 s of faults and operators, then 8 s to recover, and a few frames on the healthy network. */
    void runEpisode() {
        calm = false;
        for (int step = 0; step < 40; step++) {
            advance(Duration.ofNanos(random.nextLong(1, random.nextInt(3) == 0 ? 1_700_000_000 : 50_000_000)));
            if (random.nextInt(16) == 0) {
                stall();
            } else if (random.nextInt(5) == 0) {
                disturb();
            } else {
                desks.get(random.nextInt(desks.size())).act();
            }
        }
        network.setFaults(HEALTHY);
        plugIn();
        advance(RECOVERY);
        calm = true;
        for (int frame = 0; frame < 3; frame++) {
            desks.get(Desk.WALL).drawWall();
            advance(Duration.ofMillis(41));
        }
        settings.universes().forEach(this::requireConverged);
        desks.forEach(desk -> desk.requireAtRest(now()));
        if (random.nextInt(3) == 0) {
            requireAStallChangesNothing();
        }
    }

    /** Stops the receiver for 50 ms to 6 s, often with a buffer that overflows. */
    private void stall() {
        Duration time = Duration.ofMillis(random.nextLong(50, random.nextBoolean() ? 1250 : 6000));
        advance(Duration.ZERO);
        long from = now();
        long dropsBefore = sacn.statistics().kernelDrops().orElseThrow();
        stage.limitReceiveBuffer(random.nextBoolean() ? random.nextInt(1, 30) : Integer.MAX_VALUE);
        stage.stall(time);
        stage.limitReceiveBuffer(Integer.MAX_VALUE);
        boolean overflowed = sacn.statistics().kernelDrops().orElseThrow() > dropsBefore;
        tally.add(overflowed ? Count.STALLS_WITH_OVERFLOW : Count.STALLS);
        model.stalled(from, now());
        network.advance(Duration.ZERO);
        model.caughtUp(overflowed);
        advance(Duration.ZERO);
    }

    /** While every desk holds its look on a healthy network, a stall of the receiver causes no frame and no event. */
    private void requireAStallChangesNothing() {
        long before = changes;
        stall();
        advance(Duration.ofSeconds(3));
        Invariants.require(changes == before, "deaf: a stall of the receiver changed its output or lost a source");
        tally.add(Count.CALM_STALLS_CHECKED);
    }

    private void disturb() {
        int dice = random.nextInt(10);
        if (dice < 4) {
            network.setFaults(HEALTHY.withLoss(random.nextDouble(0.6) * random.nextInt(2))
                    .withDuplication(random.nextDouble(0.3) * random.nextInt(2))
                    .withJitter(Duration.ofMillis(random.nextLong(120) * random.nextInt(2))));
        } else if (dice < 6) {
            plugIn();
        } else {
            tally.add(Count.CABLES_PULLED);
            Desk desk = desks.get(random.nextInt(desks.size()));
            VirtualInterface end = (random.nextInt(3) == 0 ? stage : desk.host).eth0();
            if (dice < 9) {
                end.setFaults(Faults.NONE.withLoss(1));
            } else {
                end.setLinkUp(false);
                desk.stopAudit();
            }
        }
    }

    private void plugIn() {
        desks.forEach(desk -> plugIn(desk.host.eth0()));
        plugIn(stage.eth0());
    }

    private static void plugIn(VirtualInterface end) {
        end.setFaults(Faults.NONE);
        if (!end.isUp()) {
            end.setLinkUp(true);
        }
    }

    private void requireConverged(int universe) {
        Look wanted = new Look();
        int sending = 0;
        for (Desk desk : desks) {
            sending += desk.offerTo(wanted, universe, settings.addressPriorities()) ? 1 : 0;
        }
        Invariants.require(receiver.sources(universe).size() == sending, "not converged: the number of sources");
        if (sending > 0) {
            invariants.requireConverged(universe, wanted);
        }
    }

    private void advance(Duration time) {
        network.advance(time);
        if (failure != null) {
            throw new AssertionError(failure.getMessage(), failure);
        }
        model.runUntil(now());
        output.requireSameAs(model.transcript, tally);
    }

    private void watchWire() {
        network.tap(datagram -> {
            Message message = new Message(datagram.bytes());
            invariants.sent(message);
            desks.get(message.desk()).sent(now(), message, datagram.destination());
        });
        sacn.onDatagram(datagram -> {
            tally.add(Count.DATAGRAMS);
            Message message = new Message(Arrays.copyOf(datagram.bytes(), datagram.length()));
            model.receive(now(), message, datagram.sender().getAddress());
            output.nextDatagram();
            invariants.delivered(now(), message);
            if (calm) {
                invariants.requireWallIsWhole();
            }
        });
        // The engine catches what a callback throws, so a failed check comes back this way.
        sacn.onError(error -> {
            if (failure == null && error.code() == SacnException.Code.CALLBACK_FAILED) {
                failure = error.getCause();
            }
        });
    }

    private void watchReceiver() {
        receiver.onLevels(frame -> {
                    changes++;
                    Look look = Look.of(frame);
                    output.frame(now(), frame.universe(), look);
                    invariants.frame(now(), frame, look);
                })
                .onPacket((source, packet) -> {
                    if (packet.startCode() == 0) {
                        int first = packet.slotCount() == 0 ? 0 : packet.slot(1);
                        invariants.levelsAccepted(now(), packet.universe(), Desk.numberOf(source), first);
                    }
                })
                .onEvent(event -> changes++)
                .onEvent(ReceiverEvent.SamplingEnded.class, ended -> invariants.samplingEnded(now()))
                .onSync(address -> invariants.synced(now(), address))
                .onEvent(
                        ReceiverEvent.SourceFound.class,
                        found -> output.event(now(), found.universe(), Desk.numberOf(found.source()), "FOUND"))
                .onEvent(ReceiverEvent.SourceLost.class, lost -> {
                    int desk = Desk.numberOf(lost.source());
                    output.event(now(), lost.universe(), desk, lost.reason().name());
                    invariants.lost(lost.universe(), desk);
                });
    }

    private long now() {
        return network.clock().elapsed().toNanos();
    }
}
