package io.sacn4j.cli.send;

import io.sacn4j.SourceSettings;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.UniverseSet;
import io.sacn4j.protocol.merge.MergeInput;
import io.sacn4j.protocol.merge.Merger;
import io.sacn4j.protocol.packet.Packet;
import io.sacn4j.tools.stream.StreamId;
import io.sacn4j.tools.words.Words;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The other sources on the universes that are sent, and whether one outranks this source. Not thread-safe. */
final class Rivals {
    private static final int MAX_RIVALS = 1024;

    /** As long as a receiver waits for the per-address priorities that may show a source to leave our slots alone. */
    private static final long PRIORITIES_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

    private static final class Rival {
        final MergeInput<String> offer = new Merger<String>().add("rival");
        final long foundNanos;
        String description = "";

        Rival(long foundNanos) {
            this.foundNanos = foundNanos;
        }
    }

    private final UUID ownCid;
    private final Map<Integer, MergeInput<String>> own = new HashMap<>();
    private final Map<StreamId, Rival> rivals = new LinkedHashMap<>();

    Rivals(UUID ownCid, SendContent content, SourceSettings settings, Optional<byte[]> addressPriorities) {
        this.ownCid = ownCid;
        for (int universe : content.universes()) {
            MergeInput<String> offer = new Merger<String>().add("own");
            offer.setPriority(settings.universeDefaults().priority());
            offer.setLevels(new int[settings.padTo512() ? E131.SLOTS : content.slotCount(universe)]);
            addressPriorities.ifPresent(slots -> offer.setAddressPriorities(slots, 0, slots.length));
            own.put(universe, offer);
        }
    }

    void hear(Packet packet, InetSocketAddress sender, long nanos) {
        if (!own.containsKey(packet.universe()) || packet.cid().equals(ownCid)) {
            return;
        }
        StreamId id = StreamId.of(packet);
        if (packet.isTerminated()) {
            rivals.remove(id);
        } else if (!packet.isPreview() && (rivals.size() < MAX_RIVALS || rivals.containsKey(id))) {
            Rival rival = rivals.computeIfAbsent(id, unknown -> new Rival(nanos));
            if (packet.startCode() == E131.START_CODE_LEVELS) {
                rival.description = Words.name(packet.sourceName()) + " at " + Words.host(sender.getAddress());
                rival.offer.setPriority(packet.priority());
                rival.offer.setLevels(packet.slots(), 0, packet.slotCount());
            } else if (packet.startCode() == E131.START_CODE_PRIORITIES) {
                rival.offer.setAddressPriorities(packet.slots(), 0, packet.slotCount());
            }
        }
    }

    /** Describes the first source that is known by now to outrank this one. */
    Optional<String> outranking(long nanos) {
        return first(rival -> rival.offer.hasAddressPriorities() || nanos - rival.foundNanos >= PRIORITIES_WAIT_NANOS);
    }

    /** Like {@link #outranking}, when no more will be heard. */
    Optional<String> outrankingAtEnd() {
        return first(rival -> true);
    }

    private Optional<String> first(Predicate<Rival> known) {
        return rivals.entrySet().stream()
                .filter(entry -> known.test(entry.getValue()))
                .flatMap(entry -> describe(entry.getKey().number(), entry.getValue()).stream())
                .findFirst();
    }

    private Optional<String> describe(int universe, Rival rival) {
        MergeInput<String> ours = Objects.requireNonNull(own.get(universe));
        int[] lost = IntStream.rangeClosed(1, ours.slotCount())
                .filter(address ->
                        ours.priority(address) >= 0 && rival.offer.priority(address) > ours.priority(address))
                .toArray();
        if (lost.length == 0) {
            return Optional.empty();
        }
        int highest = IntStream.of(lost).map(rival.offer::priority).max().orElseThrow();
        boolean perAddress = rival.offer.hasAddressPriorities();
        String raise = ours.hasAddressPriorities() ? "--address-priorities" : "--priority";
        return Optional.of(rival.description + " outranks this source on universe " + universe + ", "
                + (lost.length == 1 ? "slot " : "slots ") + Words.ranges(UniverseSet.of(lost)) + ", with "
                + (perAddress ? "per-address priority " : "priority ") + highest
                + ", so the lights follow it. If it is running a show, leave it so"
                + (highest < E131.MAX_PRIORITY
                        ? ": " + raise + " above " + highest + " would take those slots from it at once"
                        : ""));
    }
}
