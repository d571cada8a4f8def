package io.sacn4j.tools.route;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Works out which inputs are synchronized, and the sync address that their outputs get. */
final class SyncFollower {
    static final int NONE = -1;

    private static final long TIMEOUT_NANOS = E131.LOSS_TIMEOUT.toNanos();

    private static final class Address {
        final int number;

        /** The inputs that have had a frame since its last sync packet. */
        final List<RouteInput> arrived = new ArrayList<>();

        int forOutputs;
        long activeUntilNanos;

        Address(int number) {
            this.number = number;
        }
    }

    /** Of a universe's sources, the one that counts is the first to name a sync address. */
    private record NamedAddress(UUID cid, int address) {}

    private final int chosen;
    private final UniverseTable<Address> addresses = new UniverseTable<>();
    private final UniverseTable<NamedAddress> namings = new UniverseTable<>();

    /** ArtSync has no address, so one stands for all of it. */
    private final Address artSync = new Address(0);

    private List<RouteMap> renumberings = List.of();

    /** Takes the sync address that all outputs get, or 0 if they follow their inputs. */
    SyncFollower(int chosen) {
        this.chosen = chosen;
    }

    void setMaps(List<RouteMap> maps) {
        List<RouteMap> toSacn = maps.stream().filter(map -> !map.to().artNet()).toList();
        renumberings = toSacn.stream()
                .filter(map -> !map.from().artNet() && map.slotCount() == E131.SLOTS)
                .toList();
        addresses.forEach(address -> address.forOutputs = forOutputs(address.number));
        artSync.forOutputs = chosen != 0
                ? chosen
                : toSacn.stream()
                        .filter(map -> map.from().artNet())
                        .mapToInt(map -> map.to().universe())
                        .min()
                        .orElse(1);
    }

    /** Takes the sync address of a source's levels, and returns that of the input's outputs, or 0. */
    int levelsHeard(long now, RouteInput input, RemoteSource source, int named) {
        NamedAddress naming = name(source, named);
        Address address = naming == null ? null : addresses.get(naming.address);
        return address != null && now < address.activeUntilNanos ? await(address, input) : 0;
    }

    /** Takes a frame that an ArtSync has released, and returns the sync address of the input's outputs. */
    int artNetReleased(RouteInput input) {
        return await(artSync, input);
    }

    /** Takes a sync packet. Returns the inputs that it has a frame for, which must then go to {@link #released}. */
    List<RouteInput> syncHeard(long now, int number) {
        Address address = addresses.get(number);
        if (address == null) {
            address = new Address(number);
            address.forOutputs = forOutputs(number);
            addresses.put(number, address);
        }
        address.activeUntilNanos = now + TIMEOUT_NANOS;
        return address.arrived;
    }

    /** Like {@link #syncHeard}. */
    List<RouteInput> artSyncHeard() {
        return artSync.arrived;
    }

    void released(List<RouteInput> arrived) {
        for (int i = 0; i < arrived.size(); i++) {
            arrived.get(i).awaitedSync = NONE;
        }
        arrived.clear();
    }

    void sourceLost(RemoteSource source) {
        name(source, 0);
    }

    /** Forgets a universe that is no longer received, since its sources go without events. */
    void forget(int universe) {
        namings.put(universe, null);
    }

    private @Nullable NamedAddress name(RemoteSource source, int named) {
        NamedAddress naming = namings.get(source.universe());
        if (naming == null ? named != 0 : naming.address != named && naming.cid.equals(source.cid())) {
            naming = named == 0 ? null : new NamedAddress(source.cid(), named);
            namings.put(source.universe(), naming);
        }
        return naming;
    }

    private static int await(Address address, RouteInput input) {
        if (input.awaitedSync != address.number) {
            input.awaitedSync = address.number;
            address.arrived.add(input);
        }
        return address.forOutputs;
    }

    private int forOutputs(int number) {
        return chosen != 0 ? chosen : renumber(number);
    }

    private int renumber(int number) {
        for (RouteMap map : renumberings) {
            int offset = number - map.from().universe();
            if (offset >= 0 && offset < map.universeCount()) {
                return map.to().universe() + offset;
            }
        }
        return number;
    }
}
