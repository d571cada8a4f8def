package io.sacn4j.monitor.state;

import io.sacn4j.monitor.levels.Ranges;
import io.sacn4j.protocol.DiscoveredSource;
import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.Frame;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.SourceStatus;
import io.sacn4j.protocol.SourceStatus.SyncState;
import io.sacn4j.tools.event.EventStore;
import io.sacn4j.tools.receive.SyncStates;
import io.sacn4j.tools.words.Words;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Every device that is heard, lost or only announced, summed over its universes.
 *
 * @param count how many there are, of which the rows hold the lost ones and then the oldest
 */
public record DeviceList(int count, List<Row> rows) {
    public static final int MAX_ROWS = 256;

    private static final int MAX_ADDRESSES = 4;
    private static final int MAX_OWNED_GROUPS = 4;

    /**
     * One device. Text that does not apply is empty.
     *
     * @param universes those on which it is heard
     * @param unheard those that it announces and on which it is neither heard nor lost
     * @param priorities those of its packets, as in "100" or "90 to 100"
     * @param rate frames a second on its fastest universe
     * @param sync the worst {@link SyncState} among its universes
     * @param owned which slots it owns, as in "1-512 on 1-4; 1-32 on 5"
     */
    public record Row(
            SourceLabel source,
            UUID cid,
            List<String> addresses,
            String universes,
            String previewUniverses,
            String lostUniverses,
            String unheard,
            String priorities,
            boolean addressPriorities,
            long rate,
            String sync,
            String syncAddresses,
            int ownedSlots,
            String owned) {}

    /** Reads every slot's owner in every universe, so it is for once a second. */
    public static DeviceList of(ReceivedState state, List<EventStore.Loss> losses) {
        Map<UUID, Sums> devices = new LinkedHashMap<>();
        for (int universe : state.universes()) {
            Map<UUID, BitSet> owned = owned(state.receiver().frame(universe).orElse(null));
            for (SourceStatus status : state.sources(universe)) {
                RemoteSource source = status.source();
                sums(devices, state, source.cid(), source.name(), source.address())
                        .add(status, owned.get(source.cid()));
            }
        }
        for (EventStore.Loss loss : losses) {
            RemoteSource source = loss.source();
            loss.universes().forEach(sums(devices, state, source.cid(), source.name(), source.address()).lost::set);
        }
        for (DiscoveredSource source : state.announced().get()) {
            Sums sums = sums(devices, state, source.cid(), source.name(), source.address());
            source.universes().forEach(sums.unheard::set);
        }
        return new DeviceList(
                devices.size(),
                devices.values().stream()
                        .sorted(Comparator.comparing((Sums sums) -> sums.lost.isEmpty())
                                .thenComparing(sums -> sums.label.tag()))
                        .limit(MAX_ROWS)
                        .map(Sums::row)
                        .toList());
    }

    private static Sums sums(
            Map<UUID, Sums> devices, ReceivedState state, UUID cid, String name, InetSocketAddress address) {
        Sums sums = devices.computeIfAbsent(
                cid, unused -> new Sums(cid, state.sourceNumbers().label(cid, name)));
        if (sums.addresses.size() < MAX_ADDRESSES) {
            sums.addresses.add(Words.host(address.getAddress()));
        }
        return sums;
    }

    private static Map<UUID, BitSet> owned(@Nullable Frame frame) {
        Map<UUID, BitSet> owned = new HashMap<>();
        for (int address = 1; frame != null && address <= E131.SLOTS; address++) {
            RemoteSource owner = frame.owner(address);
            if (owner != null) {
                owned.computeIfAbsent(owner.cid(), unused -> new BitSet()).set(address);
            }
        }
        return owned;
    }

    private static final class Sums {
        final UUID cid;
        final SourceLabel label;
        final SortedSet<String> addresses = new TreeSet<>();
        final BitSet heard = new BitSet();
        final BitSet previews = new BitSet();
        final BitSet lost = new BitSet();
        final BitSet unheard = new BitSet();
        final BitSet priorities = new BitSet();
        final BitSet syncAddresses = new BitSet();
        final Map<BitSet, BitSet> universesByOwnedSlots = new LinkedHashMap<>();
        boolean addressPriorities;
        double rate;
        SyncState sync = SyncState.NONE;
        int ownedSlots;

        Sums(UUID cid, SourceLabel label) {
            this.cid = cid;
            this.label = label;
        }

        void add(SourceStatus status, @Nullable BitSet owned) {
            int universe = status.source().universe();
            heard.set(universe);
            previews.set(universe, status.isPreview());
            priorities.set(status.source().priority());
            syncAddresses.set(status.syncAddress(), status.syncAddress() != 0);
            addressPriorities |= status.hasAddressPriorities();
            rate = Math.max(rate, status.framesPerSecond());
            sync = SyncStates.worse(sync, status.syncState());
            if (owned != null) {
                ownedSlots += owned.cardinality();
                universesByOwnedSlots
                        .computeIfAbsent(owned, unused -> new BitSet())
                        .set(universe);
            }
        }

        Row row() {
            List.of(heard, lost, syncAddresses).forEach(unheard::andNot);
            List<String> owned = new ArrayList<>();
            universesByOwnedSlots.entrySet().stream()
                    .limit(MAX_OWNED_GROUPS)
                    .forEach(group -> owned.add(Ranges.text(group.getKey()) + " on " + Ranges.text(group.getValue())));
            if (universesByOwnedSlots.size() > MAX_OWNED_GROUPS) {
                owned.add("…");
            }
            int lowest = priorities.nextSetBit(0);
            int highest = priorities.length() - 1;
            return new Row(
                    label,
                    cid,
                    List.copyOf(addresses),
                    Ranges.text(heard),
                    Ranges.text(previews),
                    Ranges.text(lost),
                    Ranges.text(unheard),
                    lowest < 0 ? "" : lowest == highest ? String.valueOf(lowest) : lowest + " to " + highest,
                    addressPriorities,
                    Math.round(rate),
                    Words.code(sync),
                    Ranges.text(syncAddresses),
                    ownedSlots,
                    String.join("; ", owned));
        }
    }
}
