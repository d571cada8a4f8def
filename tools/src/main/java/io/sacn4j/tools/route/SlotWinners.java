package io.sacn4j.tools.route;

import io.sacn4j.Receiver;
import io.sacn4j.artnet.ArtNet;
import io.sacn4j.tools.route.OutputMerge.Feed;
import io.sacn4j.tools.words.Words;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the desks whose levels a map's outputs show. It reads the inputs without a lock, so a takeover may show a moment late. */
final class SlotWinners {
    private SlotWinners() {}

    static List<String> of(RouteMap map, PatchTable table, @Nullable Receiver receiver, @Nullable ArtNet artNet) {
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < map.universeCount(); i++) {
            RouteOutput output = table.output(map, i);
            if (output != null) {
                slotsWon(map, output.merge.contenders())
                        .forEach((input, slots) -> owners(input, slots.stream().map(slot -> slot + 1), receiver, artNet)
                                .forEach(names::add));
            }
        }
        return List.copyOf(names);
    }

    /** Returns each input that wins any of the slots that the map fills, with those slots as the input counts them. */
    private static Map<RouteInput, BitSet> slotsWon(RouteMap map, List<Feed> contenders) {
        Map<RouteInput, BitSet> won = new LinkedHashMap<>();
        int first = map.to().address() - 1;
        for (int slot = first; slot < first + map.slotCount(); slot++) {
            Feed winner = null;
            int best = 0;
            for (Feed feed : contenders) {
                int offer = feed.offer(slot);
                if (offer > best) {
                    best = offer;
                    winner = feed;
                }
            }
            if (winner != null && winner.input().live) {
                won.computeIfAbsent(winner.input(), unused -> new BitSet()).set(slot - winner.to() + winner.from());
            }
        }
        return won;
    }

    private static Stream<String> owners(
            RouteInput input, IntStream addresses, @Nullable Receiver receiver, @Nullable ArtNet artNet) {
        if (!input.artNet) {
            return Objects.requireNonNull(receiver).frame(input.universe).stream()
                    .flatMap(frame -> addresses.mapToObj(frame::owner))
                    .filter(Objects::nonNull)
                    .distinct()
                    .map(source -> Words.name(source.name()) + " "
                            + Words.host(source.address().getAddress()));
        }
        try {
            return Objects.requireNonNull(artNet).frame(input.universe).stream()
                    .flatMap(frame -> addresses.mapToObj(frame::owner))
                    .filter(Objects::nonNull)
                    .distinct()
                    .map(Words::host);
        } catch (IllegalStateException noLongerReceived) {
            return Stream.of();
        }
    }
}
