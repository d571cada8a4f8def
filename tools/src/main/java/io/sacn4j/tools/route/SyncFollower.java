package io.sacn4j.tools.route;

import io.sacn4j.protocol.E131;
import io.sacn4j.protocol.RemoteSource;
import io.sacn4j.protocol.wire.UniverseTable;
import java.util.List;
import java.util.UUID;

/** Works out which inputs are synchronized, and the sync address that their outputs get. */
final class SyncFollower {
    private static final long TIMEOUT_NANOS = E131.LOSS_TIMEOUT.toNanos();

    private static final class Address {
        final int forOutputs;
        long activeUntilNanos;

        Address(int forOutputs) {
            this.forOutputs = forOutputs;
        }
    }

    /** Of a universe's sources, the one that counts is the first to name a sync address. */
    private record NamedAddress(UUID cid, int address) {}

    final int forArtNetInput;

    private final int chosen;
    private final List<RouteMap> renumberings;
    private final UniverseTable<Address> addresses = new UniverseTable<>();
    private final UniverseTable<NamedAddress> namings = new UniverseTable<>();

    SyncFollower(RouterSettings settings) {
        chosen = settings.syncAddress;
        List<RouteMap> toSacn =
                settings.maps.stream().filter(map -> !map.to().artNet()).toList();
        renumberings = toSacn.stream()
                .filter(map -> !map.from().artNet() && map.slotCount() == E131.SLOTS)
                .toList();
        forArtNetInput = chosen != 0
                ? chosen
                : toSacn.stream()
                        .filter(map -> map.from().artNet())
                        .mapToInt(map -> map.to().universe())
                        .min()
                        .orElse(1);
    }

    /** Takes the sync address of a source's levels, and returns that of the universe's outputs, or 0. */
    int levelsHeard(long now, RemoteSource source, int named) {
        NamedAddress naming = namings.get(source.universe());
        if (naming == null ? named != 0 : naming.address != named && naming.cid.equals(source.cid())) {
            naming = named == 0 ? null : new NamedAddress(source.cid(), named);
            namings.put(source.universe(), naming);
        }
        Address address = naming == null ? null : addresses.get(naming.address);
        return address != null && now < address.activeUntilNanos ? address.forOutputs : 0;
    }

    void syncHeard(long now, int number) {
        Address address = addresses.get(number);
        if (address == null) {
            address = new Address(chosen != 0 ? chosen : renumber(number));
            addresses.put(number, address);
        }
        address.activeUntilNanos = now + TIMEOUT_NANOS;
    }

    void sourceLost(RemoteSource source) {
        levelsHeard(0, source, 0);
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
