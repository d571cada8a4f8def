package io.sacn4j.cli.demo;

import static java.time.Duration.ofMillis;

import io.sacn4j.Receiver;
import io.sacn4j.ReceiverSettings;
import io.sacn4j.Sacn;
import io.sacn4j.SacnSettings;
import io.sacn4j.Source;
import io.sacn4j.SourceSettings;
import io.sacn4j.UniverseSettings;
import io.sacn4j.cli.common.Context;
import io.sacn4j.cli.common.Converters;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.tools.cue.Show;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/** The demo's receiver and desks: three engines that join no group and use only 127.0.0.1. */
final class DemoEngines implements AutoCloseable {
    /** Both desks start at once, so the usual 1.5 s of sampling would only hide the first fade. */
    static final ReceiverSettings RECEIVING =
            ReceiverSettings.builder().sampling(ofMillis(600)).build();

    private static final Duration TURN = Duration.ofMillis(5);

    private final Deque<Sacn> engines = new ArrayDeque<>();
    private final Context context;
    private final SacnSettings settings;
    private final Sacn receiving;
    private final Receiver receiver;
    private final Sacn mainEngine;
    private final Source main;
    private final Source backup;
    private boolean plugged = true;

    DemoEngines(Context context, SacnSettings.Builder base) {
        this.context = context;
        settings =
                base.unicastOnly(true).bind(Converters.address("127.0.0.1", 0)).build();
        try {
            receiving = open();
            receiver = receiving.receiver(RECEIVING);
            mainEngine = open();
            // It sends only while it is given turns, so it can fall silent without terminating its stream.
            main = mainEngine.source(desk(DemoShow.MAIN, address()).manual(true).build());
            backup = open().source(desk(DemoShow.BACKUP, address()).build());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Starts a desk's settings. The short keep-alive has the backup heard from soon after the main desk is lost. */
    static SourceSettings.Builder desk(String name, InetSocketAddress receiver) {
        return SourceSettings.builder(name)
                .keepAlive(ofMillis(100))
                .universeDefaults(UniverseSettings.builder()
                        .unicastOnly(true)
                        .destinations(receiver)
                        .build());
    }

    /** Returns the engine that receives. */
    Sacn sacn() {
        return receiving;
    }

    Receiver receiver() {
        return receiver;
    }

    /** Returns where the desks send to. */
    InetSocketAddress address() {
        return receiving.localAddress().orElseThrow();
    }

    /** Starts the show's cues. */
    void start(Show show, Narrator narrator) {
        // Sampling begins only once both desks are sending. One that missed it would be kept waiting as a newcomer.
        main.universe(DemoShow.UNIVERSE).setLevels(0);
        backup.universe(DemoShow.UNIVERSE).setLevels(0);
        mainEngine.process();
        show.start("receiver", () -> receiver.setUniverses(UniverseSet.of(DemoShow.UNIVERSE)));
        show.start("script", new DemoShow(show, main, backup, now -> plugged = now, narrator)::play);
        show.start("cable", () -> {
            while (true) {
                if (plugged) {
                    mainEngine.process();
                }
                show.pause(TURN);
            }
        });
    }

    /** Closes the receiver first, so that the show does not end on a report of lost desks. */
    @Override
    public void close() {
        engines.forEach(Sacn::close);
    }

    private Sacn open() {
        engines.add(context.open(settings));
        return engines.getLast();
    }
}
