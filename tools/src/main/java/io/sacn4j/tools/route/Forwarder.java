package io.sacn4j.tools.route;

import static java.util.Objects.requireNonNull;

import io.sacn4j.EventTimer;
import io.sacn4j.Sacn;
import io.sacn4j.artnet.ArtNetEvent;
import io.sacn4j.artnet.ArtNetFrame;
import io.sacn4j.platform.Clock;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.route.OutputMerge.Feed;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes what each input hears to its outputs.
 *
 * <p>Its monitor guards every input, output and schedule. <b>Whoever holds it waits for nothing:</b> it runs no user code, joins no
 * group and asks no name server, and the outputs have sources of their own, which no update of the program holds. Other threads
 * take it only to swap the table and to close. The status is read without it.
 */
final class Forwarder {
    /** An Art-Net sender may repeat an unchanged frame as seldom as every 4 s. */
    private static final long FIRST_ART_NET_FRAME_NANOS = 4_200_000_000L;

    /** How long the old stream of a {@link Handover} outlasts the new one's start, unless a frame takes longer. */
    private static final long OVERLAP_NANOS = 100_000_000;

    /** The new Art-Net inputs of one change of maps, and when their time for a first frame is over. */
    private record Awaited(List<RouteInput> inputs, long endNanos) {}

    private final Queue<Awaited> awaited = new ArrayDeque<>();
    private final RouterSettings settings;
    private final Clock clock;
    private final long startNanos;
    private final EventTimer timer;
    private final OutputScheduler scheduler;
    private final SyncFollower syncs;
    private final byte[] scratch = new byte[E131.SLOTS];
    private volatile PatchTable table = new PatchTable();

    /** The table that is about to be used. Its new inputs are heard already, so that none of their frames is missed. */
    private PatchTable coming = table;

    /**
     * The input whose packet was the last thing heard. The receiver follows a packet with its frame only if that has changed, so
     * the packet is passed on at its frame, at whatever comes next, or by the timer.
     */
    private @Nullable RouteInput arriving;

    /** Outputs that are gone, whose sources repeat their last frame until the overlap ends. */
    private Set<RouteOutput> overlapping = Set.of();

    private long overlapEndNanos;
    private boolean timerIsDue;
    private long turn;
    private boolean closed;

    Forwarder(Sacn sacn, RouterSettings settings) {
        this.settings = settings;
        this.clock = sacn.clock();
        this.startNanos = clock.nanoTime();
        this.syncs = new SyncFollower(settings.syncAddress);
        this.timer = sacn.timer(this::timerRan);
        this.scheduler = new OutputScheduler(timer, settings);
    }

    PatchTable table() {
        return table;
    }

    /** Starts to hear a table's inputs. Given the present one, it gives up a change. */
    synchronized void expect(PatchTable next) {
        coming = next;
    }

    /** Changes to a table between two frames. The work that needs no lock comes first, since routing stops for the rest. */
    void use(PatchTable next, Handover handover) {
        PatchTable before = table;
        Map<RouteInput, List<RouteOutput>> fed = next.outputsByInput();
        Map<RouteOutput, List<Feed>> changed = new LinkedHashMap<>();
        next.feeds.forEach((target, feeds) -> {
            if (!feeds.equals(before.feeds.get(target))) {
                changed.put(requireNonNull(next.outputs.get(target)), feeds);
            }
        });
        List<RouteInput> newArtNet = next.inputs.stream()
                .filter(input -> input.artNet && before.input(true, input.universe) == null)
                .toList();
        synchronized (this) {
            if (closed) {
                return;
            }
            long now = passOnArrival();
            handover.gone.forEach(output -> scheduler.hurry(now, output));
            handover.predecessors.forEach(RouteOutput::takeOver);
            handover.gone.forEach(RouteOutput::retire);
            before.inputs.stream().filter(input -> !fed.containsKey(input)).forEach(this::forget);
            fed.forEach((input, outputs) -> input.outputs = outputs.toArray(RouteOutput[]::new));
            syncs.setMaps(next.maps);
            table = next;
            // No output is sent until all have their maps, since one may take the others of a release with it.
            changed.forEach(RouteOutput::setFeeds);
            for (RouteOutput output : handover.successors) {
                output.sendAgain();
                scheduler.hurry(now, output);
            }
            for (RouteOutput output : changed.keySet()) {
                removeLost(now, output);
                scheduler.start(now, output);
            }
            overlapping = handover.overlapping;
            overlapEndNanos =
                    now + Math.max(OVERLAP_NANOS, settings.source.framePeriod().toNanos());
            if (!overlapping.isEmpty()) {
                timer.runWithin(overlapEndNanos - now);
            }
            if (!newArtNet.isEmpty()) {
                awaited.add(new Awaited(newArtNet, now + FIRST_ART_NET_FRAME_NANOS));
                timer.runWithin(FIRST_ART_NET_FRAME_NANOS);
            }
        }
    }

    /** Terminates the streams that the last change of maps left running. Their writers are not called after this. */
    synchronized void endOverlap() {
        if (!closed) {
            overlapping.forEach(output -> output.writer.end(false));
            overlapping.forEach(output -> output.writer.commit());
        }
        overlapping = Set.of();
    }

    synchronized void packet(RemoteSource source, Packet packet) {
        RouteInput input = input(false, source.universe());
        if (input != null && packet.startCode() == E131.START_CODE_LEVELS) {
            long now = passOnArrival();
            setSyncAddress(input, syncs.levelsHeard(now, input, source, packet.syncAddress()));
            arriving = input;
            if (!timerIsDue) {
                timerIsDue = true;
                timer.runWithin(0);
            }
        }
    }

    synchronized void levels(Frame frame) {
        RouteInput input = input(false, frame.universe());
        if (input != null && !input.sampling && !input.deserted) {
            long now = input == arriving ? now() : passOnArrival();
            changed(input, input.take(frame, scratch));
            if (input == arriving) {
                arriving = null;
                arrived(now, input, true);
            } else {
                offer(now, input);
            }
        }
    }

    synchronized void sync(int address) {
        if (!closed) {
            long now = passOnArrival();
            completeRelease(now, syncs.syncHeard(now, address));
        }
    }

    synchronized void event(ReceiverEvent event) {
        RouteInput input = input(false, event.universe());
        if (input != null && event instanceof ReceiverEvent.SourceFound) {
            input.deserted = false;
        } else if (input != null && event instanceof ReceiverEvent.SourceLost lost) {
            syncs.sourceLost(lost.source());
        }
    }

    /** Ends an input's sampling with its first frame, if it has one, so that no output starts between the two. */
    synchronized void samplingEnded(int universe, @Nullable Frame first) {
        RouteInput input = input(false, universe);
        if (input != null) {
            long now = passOnArrival();
            input.sampling = false;
            if (first != null && !input.deserted) {
                changed(input, input.take(first, scratch));
            }
            admit(now, input);
        }
    }

    synchronized void noSource(int universe) {
        lost(input(false, universe));
    }

    synchronized void artNetLevels(ArtNetFrame frame) {
        RouteInput input = input(true, frame.portAddress());
        if (input != null && !input.deserted) {
            long now = passOnArrival();
            // A timeout makes a frame too, when ArtSync or one of two senders has stopped. That shows nobody to be
            // alive.
            boolean heard = !input.senderLeft && (input.syncAddress == 0 || frame.isSynchronized());
            input.senderLeft = false;
            scheduler.setArtNetIsReleasing(frame.isSynchronized());
            input.syncAddress = frame.isSynchronized() ? syncs.artNetReleased(input) : 0;
            changed(input, input.take(frame, settings.artNetPriority, scratch));
            arrived(now, input, heard);
        }
    }

    synchronized void artNetSync() {
        if (!closed) {
            long now = passOnArrival();
            scheduler.setArtNetIsReleasing(false);
            completeRelease(now, syncs.artSyncHeard());
        }
    }

    synchronized void artNetEvent(ArtNetEvent event) {
        RouteInput input = input(true, event.portAddress());
        if (event.senders() == 0) {
            lost(input);
        } else if (input != null) {
            input.deserted = false;
            input.senderLeft = event.lost();
        }
    }

    /** Sends the changes that are waiting, so that a blackout just before the end arrives. No writer is called after this. */
    synchronized void close() {
        if (!closed) {
            closed = true;
            timer.close();
            scheduler.hurryAll(passOnArrival());
        }
    }

    private synchronized void timerRan() {
        if (!closed) {
            timerIsDue = false;
            long now = passOnArrival();
            stopAwaiting(now);
            if (!overlapping.isEmpty() && now < overlapEndNanos) {
                timer.runWithin(overlapEndNanos - now);
            } else if (!overlapping.isEmpty()) {
                endOverlap();
            }
            scheduler.run(now);
        }
    }

    /** Lets the outputs go on without the new Art-Net inputs that have stayed silent. */
    private void stopAwaiting(long now) {
        while (!awaited.isEmpty() && awaited.element().endNanos <= now) {
            for (RouteInput input : awaited.remove().inputs) {
                if (input.awaited) {
                    input.awaited = false;
                    admit(now, input);
                }
            }
        }
        if (!awaited.isEmpty()) {
            timer.runWithin(awaited.element().endNanos - now);
        }
    }

    private void admit(long now, RouteInput input) {
        for (RouteOutput output : input.outputs) {
            output.admit();
            scheduler.start(now, output);
        }
    }

    /** Returns null for what is no longer routed, which listeners may still be told of for a moment. */
    private @Nullable RouteInput input(boolean artNet, int universe) {
        RouteInput input = table.input(artNet, universe);
        return closed ? null : input != null ? input : coming.input(artNet, universe);
    }

    private void forget(RouteInput input) {
        input.outputs = new RouteOutput[0];
        if (!input.artNet) {
            syncs.forget(input.universe);
        }
    }

    /** Passes on a packet that changed nothing, if one waits, and returns the time. */
    private long passOnArrival() {
        long now = now();
        RouteInput input = arriving;
        if (input != null) {
            arriving = null;
            arrived(now, input, true);
        }
        return now;
    }

    private void setSyncAddress(RouteInput input, int syncAddress) {
        if (syncAddress != input.syncAddress) {
            input.syncAddress = syncAddress;
            for (RouteOutput output : input.outputs) {
                output.stale = true;
            }
        }
    }

    private void changed(RouteInput input, boolean ranksChanged) {
        boolean starting = !input.live;
        if (starting) {
            input.live = true;
            input.awaited = false;
        }
        for (RouteOutput output : input.outputs) {
            if (starting) {
                output.admit();
            }
            output.stale = true;
            output.ranksStale |= ranksChanged;
        }
    }

    /** A frame has arrived, changed or not. If it is synchronized and unchanged, its sync packet passes it on. */
    private void arrived(long now, RouteInput input, boolean heard) {
        input.received.lazySet(input.received.getPlain() + 1);
        input.heardTurn = heard ? ++turn : input.heardTurn;
        for (RouteOutput output : input.outputs) {
            output.arrived |= input.live && input.syncAddress == 0;
        }
        offer(now, input);
        for (RouteOutput output : input.outputs) {
            removeLost(now, output);
        }
    }

    private void offer(long now, RouteInput input) {
        for (RouteOutput output : input.outputs) {
            if (input.syncAddress != 0 && output.stale) {
                scheduler.offerInRelease(now, output);
            } else if (output.stale || output.arrived) {
                scheduler.offer(now, output);
            }
        }
    }

    private void completeRelease(long now, List<RouteInput> arrived) {
        scheduler.completeRelease(now, arrived);
        syncs.released(arrived);
    }

    private void lost(@Nullable RouteInput input) {
        if (input == null) {
            return;
        }
        long now = passOnArrival();
        input.deserted = true;
        if (input.live) {
            input.live = false;
            turn++;
            for (RouteOutput output : input.outputs) {
                output.merge.lose(input, turn);
                output.hasLostInput = true;
                removeLost(now, output);
            }
        }
    }

    private void removeLost(long now, RouteOutput output) {
        if (output.hasLostInput) {
            if (output.merge.canRemoveLost()) {
                scheduler.hurry(now, output);
                output.removeLost();
                scheduler.offer(now, output);
            }
            output.hasLostInput = output.merge.hasLost();
        }
    }

    private long now() {
        return clock.nanoTime() - startNanos;
    }
}
