package io.sacn4j.fuzz;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.ReceiverEvent;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.protocol.receiver.ReceiveMachine;
import io.sacn4j.protocol.receiver.ReceiverListener;
import io.sacn4j.protocol.receiver.ReceiverRules;
import io.sacn4j.protocol.receiver.Subscription;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** A subscription, and a listener that holds it to its contract. */
final class ReceiverWatch implements ReceiverListener {
    private record Sender(int universe, UUID cid) {
        Sender(RemoteSource source) {
            this(source.universe(), source.cid());
        }
    }

    private record Offer(Sender sender, int address, int level) {}

    private final ReceiverRules rules;
    private final Subscription subscription;
    private final int[] probes;
    private final Set<Offer> offers = new HashSet<>();
    private final Set<Sender> present = new HashSet<>();
    private final Set<Integer> sampling = new HashSet<>();
    private final Set<Integer> syncAddresses = new HashSet<>();
    private final Map<Integer, byte[]> shown = new HashMap<>();
    private UniverseSet listed;

    ReceiverWatch(ReceiveMachine machine, ReceiverRules rules, UniverseSet universes, long now) {
        this.rules = rules;
        int last = rules.firstAddress() + rules.slotCount() - 1;
        probes = new int[] {rules.firstAddress(), Math.min(rules.firstAddress() + 1, last), last};
        listed = universes;
        subscription = new Subscription(machine, rules, this);
        subscription.open(universes, now);
    }

    /** Notes a packet before the machine gets it. */
    void sent(Packet packet) {
        if (packet.startCode() != 0 || packet.isTerminated() || (packet.isPreview() && !rules.preview())) {
            return;
        }
        for (int address : probes) {
            if (address <= packet.slotCount()) {
                offers.add(new Offer(new Sender(packet.universe(), packet.cid()), address, packet.slot(address)));
            }
        }
    }

    void setUniverses(UniverseSet next, long now) {
        UniverseSet gone = listed.minus(next);
        present.removeIf(sender -> gone.contains(sender.universe()));
        sampling.removeIf(gone::contains);
        shown.keySet().removeIf(gone::contains);
        listed = next;
        subscription.setUniverses(next, now);
    }

    /** Checks that what a query finds is what the listener was told. */
    void inspect(long now) {
        Set<Sender> replayed = new HashSet<>();
        subscription.replayEvents(event -> {
            if (event instanceof ReceiverEvent.SourceFound found) {
                replayed.add(new Sender(found.source()));
            }
        });
        Checks.same(replayed, present, "the set of sources");
        subscription.replayFrames(frame -> Checks.that(
                Arrays.equals(levelsOf(frame), shown.get(frame.universe())), "each change of a level is delivered"));
        int total = 0;
        for (int universe : subscription.activeUniverses()) {
            List<SourceStatus> statuses = subscription.sources(universe, now);
            Checks.within(statuses.size(), 0, rules.maxSourcesPerUniverse(), "the number of sources on a universe");
            statuses.forEach(this::checkStatus);
            total += statuses.size();
        }
        Checks.that(rules.maxSources() == 0 || total <= rules.maxSources(), "the overall limit on sources");
    }

    /** Checks the state in which the last timer leaves it. */
    void checkAbandoned(long now) {
        inspect(now);
        Checks.that(present.isEmpty() && sampling.isEmpty() && syncAddresses.isEmpty(), "all that began has ended");
        shown.forEach((universe, levels) -> {
            Checks.same(subscription.sources(universe, now), List.of(), "the list of sources after silence");
            Checks.that(!fades() || Arrays.equals(levels, new byte[levels.length]), "a fade ends in black");
        });
    }

    void close() {
        subscription.close();
        Checks.same(syncAddresses, Set.of(), "the set of sync groups after closing");
    }

    @Override
    public boolean hears(int interfaceIndex) {
        return interfaceIndex != PacketsTarget.UNHEARD_INTERFACE;
    }

    @Override
    public void levels(Frame frame) {
        Checks.that(rules.unlisted() || listed.contains(frame.universe()), "frames are of listed universes");
        Checks.that(!sampling.contains(frame.universe()), "no output during sampling");
        byte[] before = shown.put(frame.universe(), levelsOf(frame));
        for (int address : probes) {
            RemoteSource owner = frame.owner(address);
            int level = frame.level(address);
            Checks.within(frame.priority(address), owner == null ? -1 : 0, owner == null ? -1 : 200, "a priority");
            boolean offered = owner != null && offers.contains(new Offer(new Sender(owner), address, level));
            boolean fading = fades() && before != null && level <= (before[address - rules.firstAddress()] & 0xff);
            Checks.that(level == 0 || offered || fading, "a level is one that its owner sent");
            Checks.that(owner == null || frame.sources().contains(owner), "an owner is among the frame's sources");
        }
    }

    @Override
    public void packet(RemoteSource source, Packet packet) {
        Checks.same(new Sender(source), new Sender(packet.universe(), packet.cid()), "a packet's source");
        Checks.that(!packet.isTerminated() && (rules.preview() || !packet.isPreview()), "only live data is passed on");
        Checks.that(!rules.strict() || packet.anomalies().isEmpty(), "a strict receiver passes no anomaly");
    }

    @Override
    public void event(ReceiverEvent event) {
        boolean inOrder = true;
        if (event instanceof ReceiverEvent.SamplingStarted) {
            inOrder = sampling.add(event.universe());
        } else if (event instanceof ReceiverEvent.SamplingEnded) {
            inOrder = sampling.remove(event.universe());
        } else if (event instanceof ReceiverEvent.SourceFound found) {
            inOrder = present.add(new Sender(found.source()));
        } else if (event instanceof ReceiverEvent.SourceLost lost) {
            inOrder = present.remove(new Sender(lost.source()));
        } else if (event instanceof ReceiverEvent.AddressPrioritiesLost lost) {
            inOrder = present.contains(new Sender(lost.source()));
        } else if (event instanceof ReceiverEvent.SyncLost lost) {
            inOrder = present.contains(new Sender(lost.source()));
        }
        if (!inOrder) {
            throw new AssertionError("out of order: " + event);
        }
    }

    @Override
    public void synced(int address) {
        Checks.that(syncAddresses.contains(address), "only a sync address that data names releases anything");
    }

    @Override
    public void syncAddressNeeded(int address, boolean needed) {
        Checks.within(address, 1, E131.MAX_UNIVERSE, "a sync address");
        Checks.that(needed ? syncAddresses.add(address) : syncAddresses.remove(address), "joins and leaves alternate");
    }

    private void checkStatus(SourceStatus status) {
        Checks.within(status.slotCount(), 0, rules.slotCount(), "a source's slot count");
        Checks.within(status.level(probes[0]), 0, 255, "a source's level");
        Checks.within(status.priority(probes[0]), -1, E131.MAX_PRIORITY, "a source's priority");
        Checks.that(Double.isFinite(status.framesPerSecond()) && status.framesPerSecond() >= 0, "a rate is a number");
        Checks.that(!status.silence().isNegative() && status.missed() >= 0, "no count is negative");
    }

    private boolean fades() {
        return rules.onLoss().fadeTime().isPresent();
    }

    private static byte[] levelsOf(Frame frame) {
        byte[] levels = new byte[frame.slotCount()];
        frame.copyLevels(levels, 0);
        return levels;
    }
}
