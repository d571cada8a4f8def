package io.sacn4j.tools.route;

import static java.util.Objects.requireNonNull;

import io.sacn4j.EventTimer;
import io.sacn4j.Sacn;
import io.sacn4j.Source;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.artnet.ArtNetEvent;
import io.sacn4j.artnet.ArtNetFrame;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.packet.Packet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes what each input hears to its outputs. Both protocols' threads and the timer call it, one at a time. */
final class Forwarder {
    private final RouterSettings settings;
    private final Clock clock;
    private final long startNanos;
    private final EventTimer timer;
    private final OutputScheduler scheduler;
    private final SyncFollower syncs;
    private final PatchTable table;
    private final byte[] scratch = new byte[E131.SLOTS];
    private long turn;
    private boolean closed;

    Forwarder(Sacn sacn, RouterSettings settings, @Nullable Source source, @Nullable ArtNet artNet) {
        this.settings = settings;
        this.clock = sacn.clock();
        this.startNanos = clock.nanoTime();
        this.syncs = new SyncFollower(settings);
        this.table = new PatchTable(
                settings,
                universe -> new SacnOutputWriter(requireNonNull(source), universe),
                portAddress -> new ArtNetOutputWriter(requireNonNull(artNet), portAddress));
        this.timer = sacn.timer(this::timerRan);
        this.scheduler = new OutputScheduler(
                timer, source == null ? Runnable::run : source::update, settings.source.frameRate());
    }

    synchronized void packet(RemoteSource source, Packet packet) {
        if (!closed && packet.startCode() == E131.START_CODE_LEVELS) {
            long now = now();
            RouteInput input = table.input(false, source.universe());
            int syncAddress = syncs.levelsHeard(now, source, packet.syncAddress());
            if (syncAddress != input.syncAddress) {
                input.syncAddress = syncAddress;
                // The levels that come with this packet may follow, and the old ones need not go out before them.
                input.outputs.forEach(output -> scheduler.changedInRelease(now, output));
            }
            heard(now, input);
        }
    }

    synchronized void levels(Frame frame) {
        if (!closed) {
            RouteInput input = table.input(false, frame.universe());
            changed(now(), input, input.take(frame, scratch));
        }
    }

    synchronized void sync(int address) {
        if (!closed) {
            syncs.syncHeard(now(), address);
            scheduler.releaseIsComplete(now());
        }
    }

    synchronized void event(ReceiverEvent event) {
        if (event instanceof ReceiverEvent.SourceLost lost) {
            syncs.sourceLost(lost.source());
        } else if (event instanceof ReceiverEvent.SamplingEnded) {
            RouteInput input = table.input(false, event.universe());
            input.sampling = false;
            input.outputs.forEach(output -> scheduler.start(now(), output));
        }
    }

    synchronized void noSource(int universe) {
        lost(table.input(false, universe));
    }

    synchronized void artNetLevels(ArtNetFrame frame) {
        if (!closed) {
            long now = now();
            RouteInput input = table.input(true, frame.portAddress());
            input.syncAddress = frame.isSynchronized() ? syncs.forArtNetInput : 0;
            if (frame.isSynchronized()) {
                scheduler.setArtNetIsReleasing(true);
            }
            changed(now, input, input.take(frame, settings.artNetPriority, scratch));
            heard(now, input);
        }
    }

    synchronized void artNetSync() {
        if (!closed) {
            scheduler.setArtNetIsReleasing(false);
            scheduler.releaseIsComplete(now());
        }
    }

    synchronized void artNetEvent(ArtNetEvent event) {
        if (event.senders() == 0 && table.hasArtNetInput(event.portAddress())) {
            lost(table.input(true, event.portAddress()));
        }
    }

    synchronized List<RouteStatus> status() {
        return settings.maps.stream().map(table::status).toList();
    }

    /** Sends the changes that are waiting, so that a blackout just before the end arrives. */
    synchronized void close() {
        if (!closed) {
            closed = true;
            timer.close();
            scheduler.hurryAll(now());
        }
    }

    private synchronized void timerRan() {
        if (!closed) {
            scheduler.run(now());
        }
    }

    private void changed(long now, RouteInput input, boolean ranksChanged) {
        boolean arriving = !input.live;
        input.live = true;
        for (int i = 0; i < input.outputs.size(); i++) {
            RouteOutput output = input.outputs.get(i);
            if (arriving) {
                output.merge.admit(input);
            }
            output.ranksStale |= arriving || ranksChanged;
            if (input.syncAddress == 0) {
                scheduler.changed(now, output);
            } else {
                scheduler.changedInRelease(now, output);
            }
        }
    }

    private void heard(long now, RouteInput input) {
        input.received++;
        input.heardTurn = ++turn;
        removeLost(now, input);
    }

    private void lost(RouteInput input) {
        if (!closed && input.live) {
            input.live = false;
            input.lostTurn = ++turn;
            input.outputs.forEach(output -> output.hasLostInput = true);
            removeLost(now(), input);
        }
    }

    private void removeLost(long now, RouteInput input) {
        for (int i = 0; i < input.outputs.size(); i++) {
            RouteOutput output = input.outputs.get(i);
            if (output.hasLostInput && output.canRemoveLost()) {
                scheduler.hurry(now, output);
                output.removeLost();
                scheduler.changed(now, output);
            }
        }
    }

    private long now() {
        return clock.nanoTime() - startNanos;
    }
}
